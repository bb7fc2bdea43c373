#include "mesh/build/match.h"

#include <string.h>

/* A stable counting sort of `order` by one column of the keys. */
static void sort_column(const int *column, size_t width, int count, int limit, int *starts,
                        const int *order, int *sorted)
{
    memset(starts, 0, ((size_t)limit + 2) * sizeof *starts);
    for (size_t i = 0; i < (size_t)count; i++)
        starts[column[i * width] + 1]++;
    for (int value = 0; value < limit; value++)
        starts[value + 1] += starts[value];
    for (int i = 0; i < count; i++)
        sorted[starts[column[(size_t)order[i] * width]]++] = order[i];
}

int *kerf_match_keys(kerf_pool *pool, const int *keys, int width, int count, int limit)
{
    kerf_pool scratch = {0};
    const size_t stride = (size_t)width;
    int *first = KERF_ARRAY(pool, int, count), *order = KERF_ARRAY(&scratch, int, count);
    int *starts = KERF_ARRAY(&scratch, int, (size_t)limit + 2);
    if (!first || !order || !starts) {
        kerf_pool_free(&scratch);
        pool->failed = true;
        return NULL;
    }
    for (int i = 0; i < count; i++)
        order[i] = i;
    for (int column = width - 1; column >= 0; column--) {
        sort_column(keys + column, stride, count, limit, starts, order, first);
        memcpy(order, first, (size_t)count * sizeof *order);
    }
    for (int i = 0, leader = 0; i < count; i++) {
        if (i == 0 || memcmp(keys + (size_t)order[i] * stride, keys + (size_t)leader * stride,
                             stride * sizeof *keys) != 0)
            leader = order[i];
        first[order[i]] = leader;
    }
    kerf_pool_free(&scratch);
    return first;
}
