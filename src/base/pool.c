#include "base/pool.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct kerf_block {
    alignas(max_align_t) struct kerf_block *next;
    struct kerf_block *previous;
    size_t bytes;
} block;

static bool fits(size_t count, size_t size)
{
    return size == 0 || count <= SIZE_MAX / 4 / size;
}

/* Points the list at a block that is new or has moved. */
static void *link_block(kerf_pool *pool, block *item)
{
    if (item->next)
        item->next->previous = item;
    *(item->previous ? &item->previous->next : &pool->blocks) = item;
    return item + 1;
}

void *kerf_pool_array(kerf_pool *pool, size_t count, size_t size)
{
    block *item = fits(count, size) ? calloc(1, sizeof(block) + count * size) : NULL;
    if (!item) {
        pool->failed = true;
        return NULL;
    }
    *item = (block){.next = pool->blocks, .bytes = count * size};
    pool->bytes += item->bytes;
    return link_block(pool, item);
}

void *kerf_pool_copy(kerf_pool *pool, const void *array, size_t count, size_t size)
{
    void *copy = kerf_pool_array(pool, count, size);
    return copy && count > 0 ? memcpy(copy, array, count * size) : copy;
}

char *kerf_pool_string(kerf_pool *pool, const char *string)
{
    return string ? kerf_pool_copy(pool, string, strlen(string) + 1, 1) : NULL;
}

static void *enlarge(kerf_pool *pool, block *item, size_t bytes)
{
    /* Growing by half keeps a run of appends linear. */
    const size_t generous = item->bytes + item->bytes / 2;
    bytes = bytes > generous ? bytes : generous;
    item = realloc(item, sizeof(block) + bytes);
    if (!item)
        return NULL;
    pool->bytes += bytes - item->bytes;
    item->bytes = bytes;
    return link_block(pool, item);
}

bool kerf_pool_reserve(kerf_pool *pool, void *array_address, size_t count, size_t size)
{
    void *array;
    memcpy(&array, array_address, sizeof array);
    if (!array || !fits(count, size))
        array = kerf_pool_array(pool, count, size);
    else if (((block *)array - 1)->bytes < count * size)
        array = enlarge(pool, (block *)array - 1, count * size);
    if (array)
        memcpy(array_address, &array, sizeof array);
    else
        pool->failed = true;
    return array != NULL;
}

void kerf_pool_move(kerf_pool *from, kerf_pool *to)
{
    for (block *item = from->blocks, *next; item; item = next) {
        next = item->next;
        *item = (block){.next = to->blocks, .bytes = item->bytes};
        link_block(to, item);
    }
    to->bytes += from->bytes;
    *from = (kerf_pool){0};
}

void kerf_pool_free(kerf_pool *pool)
{
    for (block *item = pool->blocks, *next; item; item = next) {
        next = item->next;
        free(item);
    }
    *pool = (kerf_pool){0};
}
