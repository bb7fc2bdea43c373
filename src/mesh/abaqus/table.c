/* Open addressing with linear probing, at most half full. A name is known by its 64-bit FNV-1a
 * hash alone: two of a million names agree by chance in one deck of 4e7. */
#include "mesh/abaqus/table.h"

typedef struct deck_slot {
    uint64_t key;
    int number;
    bool taken;
} deck_slot;

uint64_t kerf_deck_name_key(int space, const char *name)
{
    uint64_t hash = 0xcbf29ce484222325U ^ deck_pair_key(space, 0);
    for (; *name; name++)
        hash = (hash ^ (unsigned char)(*name >= 'A' && *name <= 'Z' ? *name + 'a' - 'A' : *name)) *
               0x100000001b3U;
    return hash;
}

static deck_slot *slot_of(const deck_table *table, uint64_t key)
{
    size_t index = (size_t)((key ^ key >> 29) * 0x9e3779b97f4a7c15U >> 32);
    for (;; index++) {
        deck_slot *slot = &table->slots[index & (table->capacity - 1)];
        if (!slot->taken || slot->key == key)
            return slot;
    }
}

int kerf_deck_find(const deck_table *table, uint64_t key)
{
    const deck_slot *slot = table->slots ? slot_of(table, key) : NULL;
    return slot && slot->taken ? slot->number : -1;
}

static bool grow(deck_table *table, kerf_pool *pool)
{
    deck_table larger = {.capacity = table->slots ? 2 * table->capacity : 64,
                         .count = table->count};
    larger.slots = KERF_ARRAY(pool, deck_slot, larger.capacity);
    if (!larger.slots)
        return false;
    for (size_t i = 0; table->slots && i < table->capacity; i++)
        if (table->slots[i].taken)
            *slot_of(&larger, table->slots[i].key) = table->slots[i];
    *table = larger;
    return true;
}

int kerf_deck_enter(deck_table *table, kerf_pool *pool, uint64_t key, int number)
{
    if (2 * table->count >= table->capacity && !grow(table, pool))
        return number;
    deck_slot *slot = slot_of(table, key);
    if (!slot->taken) {
        *slot = (deck_slot){key, number, true};
        table->count++;
    }
    return slot->number;
}
