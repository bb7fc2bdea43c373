/* The ranks of an MPI run. All run the same script, and the first speaks and writes for them. */
#ifndef KERF_CLI_MPI_RANKS_H
#define KERF_CLI_MPI_RANKS_H

#include <stdbool.h>

/* Starts MPI and makes the ranks a team. */
void ranks_start(int *argc, char ***argv);

/* A rank that works alone solves, prints and writes for itself. */
void ranks_work_alone(bool alone);

/* Ends MPI and returns. If this rank failed, `message` is printed unless an earlier rank's is, and
 * ranks that do not come to their end as well are aborted. */
void ranks_finish(int status, const char *message);

#endif
