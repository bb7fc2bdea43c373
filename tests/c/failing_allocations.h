/* For one file of a test program, which defines _GNU_SOURCE: fails a chosen allocation. */
#ifndef KERF_TESTS_FAILING_ALLOCATIONS_H
#define KERF_TESTS_FAILING_ALLOCATIONS_H

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

static long countdown;        /* the allocation that brings it to zero fails */
static bool (*chooser)(void); /* if set, it says instead whether an allocation fails */

static bool refuses(void)
{
    if (chooser ? !chooser() : countdown <= 0 || --countdown > 0)
        return false;
    errno = ENOMEM;
    return true;
}

/* Hidden, these take the calls of this program's own code, and not those of shared libraries. */
#define OWN __attribute__((visibility("hidden")))
#define FORWARD(name, ...)                            \
    static __typeof__(name) *real;                    \
    if (!real)                                        \
        *(void **)&real = dlsym(RTLD_DEFAULT, #name); \
    return refuses() ? NULL : real(__VA_ARGS__)

OWN void *malloc(size_t size);
OWN void *calloc(size_t count, size_t size);
OWN void *realloc(void *memory, size_t size);

void *malloc(size_t size)
{
    FORWARD(malloc, size);
}

void *calloc(size_t count, size_t size)
{
    FORWARD(calloc, count, size);
}

void *realloc(void *memory, size_t size)
{
    FORWARD(realloc, memory, size);
}

#endif
