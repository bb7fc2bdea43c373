/* Finds what labels and names refer to, and keeps the sets. */
#include "base/order.h"
#include "base/text.h"
#include "mesh/abaqus/deck.h"

#include <stdlib.h>
#include <string.h>

static const char *const nouns[] = {"node", "element"};

int kerf_deck_find_instance(deck_model *deck, const char *name, const deck_line *line)
{
    const int scope = kerf_deck_find(&deck->instances, kerf_deck_name_key(0, name));
    if (scope < 0 && line)
        kerf_deck_fail(&deck->text, line, "there is no instance \"%.80s\"", name);
    return scope;
}

/* What follows "instance." in a reference, whose scope is then that instance; or all of it. */
static const char *unqualified(const deck_model *deck, const char *reference, int *scope)
{
    for (const char *dot = strchr(reference, '.'); dot; dot = strchr(dot + 1, '.')) {
        char name[DECK_LONGEST_FIELD + 1];
        kerf_format(name, sizeof name, "%.*s", (int)(dot - reference), reference);
        const int instance = kerf_deck_find(&deck->instances, kerf_deck_name_key(0, name));
        if (instance >= 0) {
            *scope = instance;
            return dot + 1;
        }
    }
    return reference;
}

bool kerf_deck_is_label(const deck_model *deck, const char *reference)
{
    int scope;
    return kerf_deck_whole(unqualified(deck, reference, &scope)) >= 0;
}

static void fail_to_find(deck_model *deck, const deck_line *line, int scope, const char *thing)
{
    kerf_deck_fail(&deck->text, line, "there is no %s%s%.80s%s", thing,
                   scope > 0 ? " in the instance \"" : "", deck->scopes[scope].name,
                   scope > 0 ? "\"" : "");
}

int kerf_deck_find_item(deck_model *deck, deck_set_kind kind, int scope, const char *reference,
                        const deck_line *line)
{
    const int label = kerf_deck_whole(unqualified(deck, reference, &scope));
    const int item = kerf_deck_find(&deck->labels[kind], deck_pair_key(scope, label));
    if (item < 0 && line) {
        char thing[64];
        kerf_format(thing, sizeof thing, "%s %d", nouns[kind], label);
        fail_to_find(deck, line, scope, thing);
    }
    return item;
}

/* Surfaces of both kinds have one space of names. */
static uint64_t set_key(deck_set_kind kind, int scope, const char *name)
{
    return kerf_deck_name_key(3 * scope + (int)(kind < DECK_FACES ? kind : DECK_FACES), name);
}

int kerf_deck_find_set(deck_model *deck, deck_set_kind kind, int scope, const char *reference,
                       const deck_line *line)
{
    int set = kerf_deck_find(&deck->set_names, set_key(kind, scope, reference));
    if (set >= 0)
        return set;
    const char *name = unqualified(deck, reference, &scope);
    set = kerf_deck_find(&deck->set_names, set_key(kind, scope, name));
    if (set >= 0) {
        deck->sets[set].cited = true;
    } else if (line) {
        char thing[200];
        kerf_format(thing, sizeof thing, "%s set \"%.80s\"%s", nouns[kind], name,
                    *name == '<' ? " (Kerf does not evaluate *Parameter)" : "");
        fail_to_find(deck, line, scope, thing);
    }
    return set;
}

int kerf_deck_open_set(deck_model *deck, deck_set_kind kind, const char *name,
                       const deck_block *block)
{
    kerf_pool *pool = &deck->text.pool;
    if (!name || !*name || !KERF_RESERVE(pool, deck->sets, deck->set_count + 1))
        return -1;
    const int set =
        kerf_deck_enter(&deck->set_names, pool, set_key(kind, deck->scope, name), deck->set_count);
    if (set == deck->set_count)
        deck->sets[deck->set_count++] =
            (deck_set){.kind = kind,
                       .name = name,
                       .scope = deck->scope,
                       .internal = kerf_deck_parameter(&deck->text, block, "internal") != NULL,
                       .line = &block->line};
    if (deck->sets[set].kind == kind)
        return set;
    kerf_deck_fail(&deck->text, &block->line, "the surface \"%.80s\" has two types", name);
    return -1;
}

void kerf_deck_add_member(deck_model *deck, int set, int member)
{
    if (set < 0 || member < 0)
        return;
    deck_set *target = &deck->sets[set];
    if (++deck->member_count > MESH_MOST_ITEMS)
        kerf_deck_fail(&deck->text, target->line, "the limit for all sets is %d members",
                       MESH_MOST_ITEMS);
    else if (KERF_RESERVE(&deck->text.pool, target->members, target->count + 1))
        target->members[target->count++] = member;
}

void kerf_deck_tidy_set(deck_set *set)
{
    set->count = kerf_sort_distinct(set->members, set->count);
}
