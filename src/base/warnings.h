/* Doubts about input that is accepted all the same. The library never prints, so an object keeps
 * the warnings of its making, and the caller shows them. */
#ifndef KERF_BASE_WARNINGS_H
#define KERF_BASE_WARNINGS_H

#include "base/pool.h"

/* A zeroed list is empty. */
typedef struct {
    const char **texts;
    int count;
} kerf_warnings;

/* Adds a warning, unless the list has it. The pool remembers a lack of memory. */
__attribute__((format(printf, 3, 4))) void kerf_warn(kerf_warnings *list, kerf_pool *pool,
                                                     const char *format, ...);

#endif
