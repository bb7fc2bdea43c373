/* Wall-clock time, for reports only. */
#ifndef KERF_BASE_CLOCK_H
#define KERF_BASE_CLOCK_H

#include <time.h>

static inline double kerf_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Adds the time since `*since` to `*total`, and starts the next lap. */
static inline void kerf_lap(double *since, double *total)
{
    const double now = kerf_seconds();
    *total += now - *since;
    *since = now;
}

#endif
