/* A pool owns blocks of memory and frees them together. It remembers a failed allocation, so that
 * a run of them needs one check. A zeroed pool is empty. */
#ifndef KERF_BASE_POOL_H
#define KERF_BASE_POOL_H

#include "base/error.h"

typedef struct {
    struct kerf_block *blocks;
    size_t bytes;
    bool failed;
} kerf_pool;

/* Returns zeroed memory, or NULL. */
void *kerf_pool_array(kerf_pool *pool, size_t count, size_t size);
#define KERF_ARRAY(pool, type, count) ((type *)kerf_pool_array(pool, (size_t)(count), sizeof(type)))

/* Copies an array or a string into the pool. A NULL string stays NULL. */
void *kerf_pool_copy(kerf_pool *pool, const void *array, size_t count, size_t size);
char *kerf_pool_string(kerf_pool *pool, const char *string);

/* Makes room for `count` items in `*array_address`, which is NULL or came from this pool. The
 * array may move; new room is not zeroed. On failure it stays as it was. */
bool kerf_pool_reserve(kerf_pool *pool, void *array_address, size_t count, size_t size);
#define KERF_RESERVE(pool, array, count) \
    kerf_pool_reserve(pool, &(array), (size_t)(count), sizeof *(array))

/* Gives all of a pool's memory to another, and leaves it empty. */
void kerf_pool_move(kerf_pool *from, kerf_pool *to);

void kerf_pool_free(kerf_pool *pool);

static inline bool kerf_out_of_memory(kerf_error *error)
{
    return kerf_fail(error, KERF_NO_MEMORY, "there is not enough memory");
}

/* False, with the error set, if any allocation has failed. */
static inline bool kerf_pool_ok(const kerf_pool *pool, kerf_error *error)
{
    return !pool->failed || kerf_out_of_memory(error);
}

#endif
