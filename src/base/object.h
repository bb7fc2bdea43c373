/* The head of every counted object: its first member. */
#ifndef KERF_BASE_OBJECT_H
#define KERF_BASE_OBJECT_H

#include "base/warnings.h"

typedef struct kerf_object {
    struct kerf_object *self; /* through which a holder of a const object may count */
    int references;
    void (*finish)(void *object); /* releases the objects it refers to; may be NULL */
    kerf_pool pool;               /* all of its memory */
    kerf_warnings warnings;
} kerf_object;

/* Returns a zeroed object of `size` bytes with one reference. */
void *kerf_object_new(size_t size, void (*finish)(void *object), kerf_error *error);

/* For interfaces that take any pointer as `void *`, and only read through it. */
static inline void *kerf_unqualified(const void *pointer)
{
    return (union {
               const void *in;
               void *out;
           }){pointer}
        .out;
}

/* Ends a constructor: returns the object if `ok`, and otherwise releases it and returns NULL. */
void *kerf_object_or_null(void *object, bool ok);

#endif
