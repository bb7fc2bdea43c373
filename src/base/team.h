/* The processes that share a solve: this one alone, or all ranks of an MPI run. Each holds the
 * whole problem, works on its share of the cells, and adds its results to the others'. */
#ifndef KERF_BASE_TEAM_H
#define KERF_BASE_TEAM_H

#include "kerf/base.h"

typedef struct {
    int rank, size;
    int communicator;                          /* as MUMPS wants it */
    void (*sum)(double *values, size_t count); /* leaves the sums on every rank */
    void (*share_failure)(bool *ok, kerf_error *error);
} kerf_team;

const kerf_team *kerf_current_team(void);

/* At first this process works alone. */
void kerf_set_team(const kerf_team *team);

static inline bool kerf_team_owns(int index)
{
    const kerf_team *team = kerf_current_team();
    return index % team->size == team->rank;
}

/* Starts a shared loop, in which each rank sets only its own part of `values`. */
void kerf_team_clear(double *values, size_t count);

/* Ends a shared loop. If any rank failed, all fail with its error; otherwise all get the sums. */
bool kerf_team_gather(bool ok, double *values, size_t count, kerf_error *error);

#endif
