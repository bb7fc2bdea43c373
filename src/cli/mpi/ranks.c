#include "cli/mpi/ranks.h"

#include "base/clock.h"
#include "base/team.h"
#include "base/text.h"

#include <fcntl.h>
#include <mpi.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern char **environ;

enum { LONGEST_SUM = 1 << 22, PATIENCE_SECONDS = 3, NAP_MS = 2 };

/* Like MPI's own state, these belong to the process. */
static kerf_team together, by_itself;
static MPI_Comm farewell; /* its own communicator, so that it never meets a solve's collective */
static int own_output, own_errors, silence;

static void sum(double *values, size_t count)
{
    for (size_t done = 0; done < count; done += LONGEST_SUM)
        MPI_Allreduce(MPI_IN_PLACE, values + done,
                      count - done < LONGEST_SUM ? (int)(count - done) : LONGEST_SUM, MPI_DOUBLE,
                      MPI_SUM, MPI_COMM_WORLD);
}

static void share_failure(bool *ok, kerf_error *error)
{
    int first = *ok ? together.size : together.rank;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    *ok = first == together.size;
    if (!*ok)
        MPI_Bcast(error, sizeof *error, MPI_BYTE, first, MPI_COMM_WORLD);
}

void ranks_work_alone(bool alone)
{
    kerf_set_team(alone ? &by_itself : &together);
    fflush(stdout);
    if (together.rank > 0) {
        dup2(alone ? own_output : silence, STDOUT_FILENO);
        dup2(alone ? own_errors : silence, STDERR_FILENO);
    }
}

/* Gmsh may be built with MPI too, and would then take itself for one of the ranks. */
static void hide_run_from_other_programs(void)
{
    for (int i = 0; environ[i];) {
        char name[256];
        kerf_format(name, sizeof name, "%.*s", (int)strcspn(environ[i], "="), environ[i]);
        const bool is_of_run = strncmp(name, "OMPI_", 5) == 0 || strncmp(name, "PMIX_", 5) == 0;
        if (!is_of_run || !getenv(name) || unsetenv(name) != 0)
            i++;
    }
}

void ranks_start(int *argc, char ***argv)
{
    int support;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &support);
    MPI_Comm_dup(MPI_COMM_WORLD, &farewell);
    together = (kerf_team){
        .communicator = MPI_Comm_c2f(MPI_COMM_WORLD), .sum = sum, .share_failure = share_failure};
    by_itself = (kerf_team){.size = 1, .communicator = MPI_Comm_c2f(MPI_COMM_SELF)};
    MPI_Comm_rank(MPI_COMM_WORLD, &together.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &together.size);
    own_output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    own_errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    silence = open("/dev/null", O_WRONLY | O_CLOEXEC);
    hide_run_from_other_programs();
    ranks_work_alone(false);
}

/* Returns the first rank that failed, or -1 if this one did and the others kept it waiting. */
static int meet(bool failed)
{
    int first = failed ? together.rank : together.size, met = false;
    const double start = kerf_seconds();
    MPI_Request meeting;
    MPI_Iallreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, farewell, &meeting);
    while (!met && !(failed && kerf_seconds() > start + PATIENCE_SECONDS)) {
        poll(NULL, 0, NAP_MS);
        MPI_Test(&meeting, &met, MPI_STATUS_IGNORE);
    }
    return met ? first : -1;
}

void ranks_finish(int status, const char *message)
{
    ranks_work_alone(true);
    const int first = meet(status != EXIT_SUCCESS);
    if (*message && (first < 0 || first == together.rank))
        fprintf(stderr, "%s\n", message);
    if (first < 0)
        MPI_Abort(MPI_COMM_WORLD, status);
    MPI_Finalize();
}
