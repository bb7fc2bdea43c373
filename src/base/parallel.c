#include "base/parallel.h"

#include "base/pool.h"

#include <stdatomic.h>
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

typedef struct {
    const kerf_loop *loop;
    int batch;
    atomic_int next, first_failure;
    kerf_error *error;
} progress;

static void record_failure(progress *shared, int index, const kerf_error *error)
{
#pragma omp critical(kerf_failure)
    if (index < shared->first_failure) {
        shared->first_failure = index;
        *shared->error = *error;
    }
}

static void take_turns(progress *shared)
{
    const kerf_loop *loop = shared->loop;
    kerf_error error;
    void *scratch = malloc(loop->scratch_bytes + 1);
    if (!scratch && !kerf_out_of_memory(&error))
        record_failure(shared, 0, &error);
    for (int first;
         (first = atomic_fetch_add(&shared->next, shared->batch)) < shared->first_failure;)
        for (int i = first; i < first + shared->batch && i < shared->first_failure; i++)
            if (!kerf_may_continue(&error) || !loop->turn(loop->context, i, scratch, &error))
                record_failure(shared, i, &error);
    free(scratch);
}

bool kerf_run_loop(const kerf_loop *loop, kerf_error *error)
{
    const int batch = 1 + loop->count / (thread_count * TURNS_PER_THREAD);
    progress shared = {loop, batch, 0, loop->count, error};
    /* One thread never enters OpenMP, whose pool does not survive a fork. */
    if (thread_count == 1 || loop->calls_back) {
        take_turns(&shared);
    } else {
#pragma omp parallel num_threads(thread_count)
        take_turns(&shared);
    }
    return shared.first_failure == loop->count;
}
