#include "linear/workspace.h"

#include "base/pool.h"

#include <stdlib.h>

/* OpenBLAS exports these without declaring them. A buffer that is freed stays mapped. */
void *blas_memory_alloc(int position);
void blas_memory_free(void *buffer);

/* A little more than its buffer on any processor. */
enum { BUFFER_BYTES = 130 << 20, MOST_BUFFERS = 64 };

static bool buffer_fits(void)
{
    void *volatile trial = malloc(BUFFER_BYTES);
    const bool found = trial != NULL;
    free(trial);
    return found;
}

bool kerf_reserve_blas_workspace(kerf_error *error)
{
    static int mapped; /* like the buffers, it belongs to the process */
    const int wanted = kerf_threads() < MOST_BUFFERS ? kerf_threads() : MOST_BUFFERS;
    void *buffers[MOST_BUFFERS];
    int held = 0;
    while (mapped < wanted && (held < mapped || buffer_fits())) {
        buffers[held++] = blas_memory_alloc(0);
        mapped = held > mapped ? held : mapped;
    }
    while (held > 0)
        blas_memory_free(buffers[--held]);
    return mapped >= wanted || kerf_out_of_memory(error);
}
