/* A sparse direct solver: MUMPS's multifrontal LDL^T or LU of a matrix given by elements. */
#include "linear/sparse.h"

#include "base/team.h"

#include <dmumps_c.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* MUMPS's manual counts from 1. */
#define ICNTL(i) icntl[(i)-1]
#define INFOG(i) infog[(i)-1]

enum { START = -1, END = -2, ANALYSE = 1, FACTORISE = 2, SOLVE = 3 };
enum { MOST_EXTRA_PERCENT = 5000 };

struct sparse_solver {
    kerf_object object;
    DMUMPS_STRUC_C mumps;
    bool started;
};

static atomic_int calls_in_progress; /* like exit, it belongs to the process */

/* Sequential MUMPS aborts with Fortran's STOP, which is exit(0). No error can be returned from
 * there, so this is the one place where the library prints and exits. The second exit changes the
 * status and still runs the other handlers, one of which writes out MUMPS's own message. */
static void fail_if_mumps_exits(void)
{
    if (calls_in_progress == 0)
        return;
    fflush(stdout);
    fputs("kerf: the sparse solver MUMPS aborted the process; the results are incomplete\n",
          stderr);
    exit(EXIT_FAILURE);
}

static void watch_exit(void)
{
    atexit(fail_if_mumps_exits);
}

static int run(sparse_solver *solver, int job)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_exit);
    solver->mumps.job = job;
    calls_in_progress++;
    dmumps_c(&solver->mumps);
    calls_in_progress--;
    return solver->mumps.INFOG(1);
}

static bool check(const sparse_solver *solver, kerf_error *error)
{
    const int status = solver->mumps.INFOG(1);
    if (status >= 0)
        return true;
    if (status == -5 || status == -7 || status == -13 || status == -19)
        return kerf_fail(error, KERF_NO_MEMORY,
                         "there is not enough memory to factorise %d equations", solver->mumps.n);
    if (status == -6 || status == -10 || status == -40)
        return kerf_fail(error, KERF_NO_SOLUTION, "the stiffness matrix is singular");
    return kerf_fail(error, KERF_PAST_LIMIT,
                     "the sparse solver MUMPS failed on %d equations, with status %d and detail %d",
                     solver->mumps.n, status, solver->mumps.INFOG(2));
}

static void finish_solver(void *object)
{
    sparse_solver *solver = object;
    if (solver->started)
        run(solver, END);
}

static void describe_matrix(DMUMPS_STRUC_C *mumps, const sparse_matrix *matrix)
{
    mumps->ICNTL(1) = mumps->ICNTL(2) = mumps->ICNTL(3) = mumps->ICNTL(4) = 0; /* silence */
    mumps->ICNTL(5) = 1;                                                       /* elements */
    mumps->ICNTL(7) = 1;  /* our order: Debian's sequential MUMPS has no METIS of its own */
    mumps->ICNTL(8) = 0;  /* no scaling */
    mumps->ICNTL(13) = 1; /* no ScaLAPACK, which would not count negative pivots */
    mumps->n = matrix->order;
    mumps->nelt = matrix->element_count;
    mumps->eltptr = matrix->first_unknown;
    mumps->eltvar = matrix->unknowns;
    mumps->a_elt = matrix->values;
    mumps->perm_in = matrix->turns;
}

sparse_solver *kerf_sparse_new(const sparse_matrix *matrix, kerf_error *error)
{
    sparse_solver *solver = kerf_object_new(sizeof *solver, finish_solver, error);
    if (!solver)
        return NULL;
    solver->mumps.comm_fortran = kerf_current_team()->communicator;
    solver->mumps.par = 1;
    solver->mumps.sym = matrix->symmetric;
    solver->started = run(solver, START) >= 0;
    if (solver->started) {
        describe_matrix(&solver->mumps, matrix);
        run(solver, ANALYSE);
    }
    return kerf_object_or_null(solver, check(solver, error));
}

static bool needs_more_workspace(int status)
{
    return status == -8 || status == -9 || status == -17 || status == -20;
}

bool kerf_sparse_factorise(sparse_solver *solver, kerf_error *error)
{
    DMUMPS_STRUC_C *mumps = &solver->mumps;
    while (needs_more_workspace(run(solver, FACTORISE)) && mumps->ICNTL(14) < MOST_EXTRA_PERCENT)
        mumps->ICNTL(14) = 2 * mumps->ICNTL(14) + 20;
    if (!check(solver, error))
        return false;
    return !mumps->sym || mumps->INFOG(12) == 0 ||
           kerf_fail(error, KERF_NO_SOLUTION, "the stiffness matrix is not positive definite");
}

bool kerf_sparse_solve(sparse_solver *solver, double *vector, kerf_error *error)
{
    const size_t order = (size_t)solver->mumps.n;
    solver->mumps.rhs = vector;
    run(solver, SOLVE);
    if (kerf_current_team()->rank > 0) /* the solution comes back on the first rank alone */
        memset(vector, 0, order * sizeof *vector);
    return kerf_team_gather(check(solver, error), vector, order, error);
}

double kerf_sparse_entries(const sparse_solver *solver)
{
    const double count = solver->mumps.INFOG(29);
    return count < 0 ? -1e6 * count : count;
}

double kerf_sparse_bytes(const sparse_solver *solver)
{
    return 1e6 * solver->mumps.INFOG(22);
}
