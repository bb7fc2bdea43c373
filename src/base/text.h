/* Text: numbers with a decimal point whatever the locale, lists of names, and file names. */
#ifndef KERF_BASE_TEXT_H
#define KERF_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Like snprintf, vsnprintf and strtod. */
__attribute__((format(printf, 3, 4))) int kerf_format(char *text, size_t size, const char *format,
                                                      ...);
__attribute__((format(printf, 3, 0))) int kerf_vformat(char *text, size_t size, const char *format,
                                                       va_list arguments);
double kerf_parse_number(const char *text, char **end);

/* Adds name number `place` to a quoted list in a message, which ends in "and more" after `most`. */
void kerf_list_name(char *text, size_t size, int place, int most, const char *name);

/* Whether a path ends in an extension such as ".png", in any case of letters. */
bool kerf_has_extension(const char *path, const char *extension);

#endif
