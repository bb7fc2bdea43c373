/* Filling in errors. */
#ifndef KERF_BASE_ERROR_H
#define KERF_BASE_ERROR_H

#include "kerf/base.h"

#include <stdarg.h>

__attribute__((format(printf, 3, 4))) void kerf_set_error(kerf_error *error, kerf_status status,
                                                          const char *format, ...);

/* Sets the error and is false. A macro, so that the static analyser sees the value. */
#define kerf_fail(...) (kerf_set_error(__VA_ARGS__), kerf_failure())

static inline bool kerf_failure(void)
{
    return false;
}

/* Adds text to the end of an error's message. */
__attribute__((format(printf, 2, 3))) void kerf_append_error(kerf_error *error, const char *format,
                                                             ...);
__attribute__((format(printf, 2, 0))) void kerf_vappend_error(kerf_error *error, const char *format,
                                                              va_list arguments);

/* Ends the message with the one of `names` that `wrong` misspells, or else with a list of them. */
void kerf_suggest(kerf_error *error, const char *wrong, const char *const *names, int count);

/* Whether the user has asked to stop. */
bool kerf_is_interrupted(void);

/* False, with the error set, once the user has asked to stop. */
bool kerf_may_continue(kerf_error *error);

#endif
