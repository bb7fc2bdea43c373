/* Names the groups, and picks the sides to cut. A set of the assembly has its name. A set of an
 * instance has its name unless another scope uses that too, and has "instance.name" wherever the
 * name alone would not do or the deck itself says so. */
#include "mesh/abaqus/groups.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

typedef struct {
    deck_cells *cells;
    const kerf_read_options *options;
    deck_meaning *meanings; /* by set */
    deck_table first_users; /* from a name to the first scope that uses it */
    deck_table contested;   /* the names that several scopes use */
    bool several_instances;
    bool *was_cut; /* by name in the options */
    kerf_draft_group *groups;
    int count;
} namer;

static bool is_empty(const deck_meaning *meaning)
{
    return meaning->count[KERF_SIDE] + meaning->count[KERF_REGION] + meaning->count[KERF_POINT] ==
           0;
}

/* Abaqus/CAE makes such element sets only to define a surface. */
static bool is_auxiliary(const deck_set *set)
{
    return set->in_surface && (set->internal || set->name[0] == '_');
}

/* Of the sets with one name, a surface says best which side is meant, and elements which region. */
static void yield_to_namesake(namer *self, int number, kerf_group_kind kind, deck_set_kind better)
{
    deck_model *deck = self->cells->deck;
    const deck_set *set = &deck->sets[number];
    const int other = kerf_deck_find_set(deck, better, set->scope, set->name, NULL);
    if (other < 0 || other == number || self->meanings[other].count[kind] == 0)
        return;
    self->meanings[number].count[kind] = 0;
    self->meanings[number].lost_nodes = 0;
}

static void find_meaning(namer *self, int number)
{
    deck_model *deck = self->cells->deck;
    deck_set *set = &deck->sets[number];
    if (is_auxiliary(set))
        return;
    kerf_deck_tidy_set(set);
    self->meanings[number] = kerf_deck_meaning(self->cells, set);
    if (is_empty(&self->meanings[number]))
        return;
    const uint64_t key = kerf_deck_name_key(0, set->name);
    if (kerf_deck_enter(&self->first_users, &deck->text.pool, key, set->scope) != set->scope)
        kerf_deck_enter(&self->contested, &deck->text.pool, key, 0);
}

/* Unasked, only a side called "crack" is cut, and only if none of it is open already. */
static bool is_to_cut(namer *self, const deck_set *set, const deck_meaning *meaning,
                      const char *qualified)
{
    const kerf_read_options *options = self->options;
    if (!options->cracks)
        return strcasecmp(set->name, "crack") == 0 &&
               2 * meaning->inner_edges == meaning->count[KERF_SIDE];
    const bool has_bare_name =
        set->scope == 0 || kerf_deck_find(&self->contested, kerf_deck_name_key(0, set->name)) < 0;
    bool cut = false;
    for (int i = 0; i < options->crack_count; i++)
        if ((has_bare_name && strcasecmp(options->cracks[i], set->name) == 0) ||
            (qualified && strcasecmp(options->cracks[i], qualified) == 0))
            cut = self->was_cut[i] = true;
    return cut;
}

static void add_groups(namer *self, const char *name, const deck_meaning *meaning, bool cut)
{
    for (kerf_group_kind kind = KERF_SIDE; kind <= KERF_POINT; kind++)
        if (meaning->count[kind] > 0 &&
            KERF_RESERVE(&self->cells->deck->text.pool, self->groups, self->count + 1))
            self->groups[self->count++] = (kerf_draft_group){
                kind, name, meaning->members[kind],
                meaning->count[kind] / (1 + (kind == KERF_SIDE)), cut && kind == KERF_SIDE};
}

static const char *qualified_name(deck_model *deck, const deck_set *set)
{
    const char *instance = deck->scopes[set->scope].name;
    const size_t size = strlen(instance) + strlen(set->name) + 2;
    char *name = set->scope > 0 ? KERF_ARRAY(&deck->text.pool, char, size) : NULL;
    if (name)
        kerf_format(name, size, "%s.%s", instance, set->name);
    return name;
}

static void name_set(namer *self, int number)
{
    deck_model *deck = self->cells->deck;
    yield_to_namesake(self, number, KERF_SIDE, DECK_FACES);
    if (deck->sets[number].kind == DECK_NODES) {
        yield_to_namesake(self, number, KERF_SIDE, DECK_ELEMENTS);
        if (self->meanings[number].count[KERF_REGION] > 0)
            yield_to_namesake(self, number, KERF_REGION, DECK_ELEMENTS);
    }
    const deck_set *set = &deck->sets[number];
    const deck_meaning *meaning = &self->meanings[number];
    if (meaning->lost_nodes > 0)
        kerf_deck_omit(deck, "%d of the nodes of \"%.40s\" (%s)", meaning->lost_nodes, set->name,
                       meaning->count[KERF_SIDE] ? "off its edges" : "no cell's corners");
    const char *qualified = qualified_name(deck, set);
    const bool cut = meaning->count[KERF_SIDE] > 0 && is_to_cut(self, set, meaning, qualified);
    const bool contested = kerf_deck_find(&self->contested, kerf_deck_name_key(0, set->name)) >= 0;
    if (set->scope == 0 || !contested)
        add_groups(self, set->name, meaning, cut);
    if (qualified && (contested || set->cited || self->several_instances))
        add_groups(self, qualified, meaning, cut);
}

static void refuse_crack(const namer *self, const char *name)
{
    deck_text *text = &self->cells->deck->text;
    const char **names = KERF_ARRAY(&text->pool, const char *, self->count);
    int count = 0;
    if (!names)
        return;
    for (int g = 0; g < self->count; g++)
        if (self->groups[g].kind == KERF_SIDE)
            names[count++] = self->groups[g].name;
    kerf_deck_fail(text, NULL, "there is no surface or line of nodes \"%.100s\" to cut", name);
    kerf_suggest(text->error, name, names, count);
}

static bool has_several_instances(const deck_model *deck)
{
    int scope = -1;
    for (int i = 0; i < deck->element_count; i++) {
        if (deck->elements[i].family != DECK_SOLID)
            continue;
        if (scope >= 0 && deck->elements[i].scope != scope)
            return true;
        scope = deck->elements[i].scope;
    }
    return false;
}

void kerf_deck_groups(deck_cells *cells, const kerf_read_options *options)
{
    deck_model *deck = cells->deck;
    deck_text *text = &deck->text;
    const int crack_count = options->cracks && options->crack_count > 0 ? options->crack_count : 0;
    namer self = {.cells = cells,
                  .options = options,
                  .meanings = KERF_ARRAY(&text->pool, deck_meaning, deck->set_count),
                  .was_cut = KERF_ARRAY(&text->pool, bool, crack_count),
                  .several_instances = has_several_instances(deck)};
    kerf_deck_connect(cells);
    for (int i = 0; i < deck->set_count && deck_ok(text); i++)
        find_meaning(&self, i);
    for (int i = 0; i < deck->set_count && deck_ok(text); i++)
        name_set(&self, i);
    for (int i = 0; i < crack_count && deck_ok(text); i++)
        if (!self.was_cut[i])
            refuse_crack(&self, options->cracks[i]);
    cells->draft.groups = self.groups;
    cells->draft.group_count = self.count;
}
