/* Dynamic scheduling: each thread claims batches of turns until none is left below the first
 * failure. */
#define _GNU_SOURCE

#include "base/parallel.h"

#include "base/pool.h"

#include <omp.h>
#include <sched.h>
#include <stdlib.h>

enum { TURNS_PER_THREAD = 16 };

static int thread_count = 1;

void kerf_set_threads(int count)
{
    thread_count = count < 1 ? 1 : count > KERF_MAX_THREADS ? KERF_MAX_THREADS : count;
}

int kerf_threads(void)
{
    return thread_count;
}

/* Under OMP_PROC_BIND the calling thread is bound to one place, so the others are added. */
static bool find_cores(cpu_set_t *cores)
{
    if (sched_getaffinity(0, sizeof *cores, cores) != 0)
        return false;
    for (int place = 0; place < omp_get_num_places(); place++) {
        int ids[CPU_SETSIZE];
        const int count = omp_get_place_num_procs(place);
        if (count > CPU_SETSIZE)
            return false;
        omp_get_place_proc_ids(place, ids);
        for (int i = 0; i < count; i++)
            CPU_SET((size_t)ids[i], cores);
    }
    return true;
}

int kerf_cores(void)
{
    cpu_set_t cores;
    return find_cores(&cores) ? CPU_COUNT(&cores) : 1;
}

void kerf_forget_threads(void)
{
    kerf_set_threads(1);
    omp_set_num_threads(1);
    omp_set_max_active_levels(0); /* also for a region that names its number of threads */
    cpu_set_t cores;
    if (find_cores(&cores))
        sched_setaffinity(0, sizeof cores, &cores);
}

typedef struct {
    const kerf_loop *loop;
    int batch;
    int next, first_failure; /* shared between threads */
    kerf_error *error;
} progress;

static void record_failure(progress *shared, int index, const kerf_error *error)
{
#pragma omp critical(kerf_progress)
    if (index < shared->first_failure) {
        shared->first_failure = index;
        *shared->error = *error;
    }
}

/* Claims the next batch of turns, and says whether there is one. */
static bool claim(progress *shared, int *first, int *end)
{
#pragma omp critical(kerf_progress)
    {
        *first = shared->next;
        shared->next += shared->batch;
        *end = shared->next < shared->first_failure ? shared->next : shared->first_failure;
    }
    return *first < *end;
}

static void take_turns(progress *shared)
{
    const kerf_loop *loop = shared->loop;
    kerf_error error;
    void *scratch = malloc(loop->scratch_bytes + 1);
    if (!scratch && !kerf_out_of_memory(&error))
        record_failure(shared, 0, &error);
    for (int turn, end; claim(shared, &turn, &end);) {
        while (turn < end && kerf_may_continue(&error) &&
               loop->turn(loop->context, turn, scratch, &error))
            turn++;
        if (turn < end)
            record_failure(shared, turn, &error);
    }
    free(scratch);
}

static void take_turns_on_threads(progress *shared)
{
#pragma omp parallel num_threads(thread_count)
    take_turns(shared);
}

bool kerf_run_loop(const kerf_loop *loop, kerf_error *error)
{
    const int batch = 1 + loop->count / (thread_count * TURNS_PER_THREAD);
    progress shared = {loop, batch, 0, loop->count, error};
    if (thread_count == 1 || loop->calls_back)
        take_turns(&shared);
    else
        take_turns_on_threads(&shared);
    return shared.first_failure == loop->count;
}
