/* Numbers as text, with a decimal point whatever the locale. */
#ifndef KERF_BASE_TEXT_H
#define KERF_BASE_TEXT_H

#include <stdarg.h>
#include <stddef.h>

/* Like snprintf, vsnprintf and strtod. */
__attribute__((format(printf, 3, 4))) int kerf_format(char *text, size_t size, const char *format,
                                                      ...);
__attribute__((format(printf, 3, 0))) int kerf_vformat(char *text, size_t size, const char *format,
                                                       va_list arguments);
double kerf_parse_number(const char *text, char **end);

#endif
