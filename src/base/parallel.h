/* Loops whose turns are independent, run on threads. */
#ifndef KERF_BASE_PARALLEL_H
#define KERF_BASE_PARALLEL_H

#include "kerf/base.h"

/* Compiles a kernel for wide vectors too; the loader picks what the processor can run. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define KERF_VECTORISED __attribute__((target_clones("default", "arch=x86-64-v3")))
#else
#define KERF_VECTORISED
#endif

typedef struct {
    /* A turn writes only its own results, so the result does not depend on the threads. */
    bool (*turn)(void *context, int index, void *scratch, kerf_error *error);
    void *context;
    int count;
    size_t scratch_bytes; /* for each thread; not zeroed */
    bool calls_back;      /* keeps the loop on the calling thread */
} kerf_loop;

/* On failure, the error is that of the lowest index that failed. */
bool kerf_run_loop(const kerf_loop *loop, kerf_error *error);

/* How many cores the process may use. */
int kerf_cores(void);

/* For the child of a fork, which has none of OpenMP's threads: from here on every parallel region,
 * of any library, runs on the calling thread, which may run on any of the process's cores. */
void kerf_forget_threads(void);

#endif
