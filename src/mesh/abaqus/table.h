/* A hash table from keys to numbers. A zeroed table is empty. */
#ifndef KERF_MESH_ABAQUS_TABLE_H
#define KERF_MESH_ABAQUS_TABLE_H

#include "base/pool.h"

#include <stdint.h>

typedef struct {
    struct deck_slot *slots;
    size_t capacity, count;
} deck_table;

static inline uint64_t deck_pair_key(int a, int b)
{
    return (uint64_t)(uint32_t)a << 32 | (uint32_t)b;
}

/* The key of a name, in any case of letters, within a numbered space of names. */
uint64_t kerf_deck_name_key(int space, const char *name);

/* The number under a key, or -1. */
int kerf_deck_find(const deck_table *table, uint64_t key);

/* Enters a number unless the key has one, and returns the key's number. */
int kerf_deck_enter(deck_table *table, kerf_pool *pool, uint64_t key, int number);

#endif
