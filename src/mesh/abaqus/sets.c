/* *Nset, *Elset, *Surface and *Rigid Body. */
#include "mesh/abaqus/deck.h"

#include <string.h>
#include <strings.h>

/* Where members come from and go to. An item enters `set` as stride * item + offset. */
typedef struct {
    deck_model *deck;
    deck_set_kind kind; /* of the items */
    int scope, set;
    int stride, offset;
} gatherer;

static void add_item(const gatherer *self, int item)
{
    if (item >= 0)
        kerf_deck_add_member(self->deck, self->set, self->stride * item + self->offset);
}

/* Adds the item or the set that the field names. */
static void add_reference(const gatherer *self, const deck_fields *fields)
{
    deck_model *deck = self->deck;
    const char *reference = fields->value;
    if (kerf_deck_is_label(deck, reference) &&
        (kerf_deck_find_item(deck, self->kind, self->scope, reference, NULL) >= 0 ||
         kerf_deck_find_set(deck, self->kind, self->scope, reference, NULL) < 0)) {
        add_item(self, kerf_deck_find_item(deck, self->kind, self->scope, reference, fields->line));
        return;
    }
    const int number = kerf_deck_find_set(deck, self->kind, self->scope, reference, fields->line);
    if (number < 0 || number == self->set)
        return;
    deck_set *source = &deck->sets[number];
    kerf_deck_tidy_set(source);
    source->in_surface = source->in_surface || self->stride > 1;
    for (int i = 0; i < source->count && deck_ok(&deck->text); i++)
        add_item(self, source->members[i]);
}

/* Adds the items with the labels first, first + step, ... last, and returns their number. It goes
 * through the labels or through the scope's items, whichever are fewer. */
static int add_range(const gatherer *self, int first, int last, int step)
{
    const deck_model *deck = self->deck;
    const deck_range items = deck->scopes[self->scope].items[self->kind];
    const int before = deck->sets[self->set].count, steps = (last - first) / step;
    if (steps < items.end - items.first)
        for (int i = 0; i <= steps; i++)
            add_item(self, kerf_deck_find(&deck->labels[self->kind],
                                          deck_pair_key(self->scope, first + i * step)));
    else
        for (int i = items.first; i < items.end; i++) {
            const int label =
                self->kind == DECK_NODES ? deck->nodes[i].label : deck->elements[i].label;
            if (label >= first && label <= last && (label - first) % step == 0)
                add_item(self, i);
        }
    return deck->sets[self->set].count - before;
}

/* A range may pass over labels that nothing has, as in Abaqus. */
static void generate(const gatherer *self, deck_fields *fields)
{
    deck_text *text = &self->deck->text;
    const char *noun = self->kind == DECK_NODES ? "node" : "element";
    int range[3] = {0, -1, 1};
    for (int i = 0; i < 3 && kerf_deck_next(fields); i++)
        range[i] = kerf_deck_label(text, fields, "a whole number");
    if (range[1] < range[0] || range[2] < 1 || kerf_deck_next(fields))
        kerf_deck_fail(text, fields->line, "generate needs a first number, a last and a step");
    if (!deck_ok(text))
        return;
    const int found = add_range(self, range[0], range[1], range[2]);
    if (found == 0)
        kerf_deck_fail(text, fields->line, "there is no %s from %d to %d", noun, range[0],
                       range[1]);
    else if (found <= (range[1] - range[0]) / range[2])
        kerf_deck_omit(self->deck, "numbers that no %s has in the range of line %d", noun,
                       fields->line->number);
}

/* *Nset, elset=: the nodes of those elements. */
static void add_nodes_of(const gatherer *self, const char *name, const deck_line *line)
{
    deck_model *deck = self->deck;
    const int source = kerf_deck_find_set(deck, DECK_ELEMENTS, self->scope, name, line);
    for (int i = 0; source >= 0 && i < deck->sets[source].count; i++) {
        const deck_element *element = &deck->elements[deck->sets[source].members[i]];
        for (int k = 0; k < element->node_count; k++)
            add_item(self, element->nodes[k]);
    }
}

void kerf_deck_read_set(deck_model *deck, const deck_block *block)
{
    deck_text *text = &deck->text;
    const deck_set_kind kind = kerf_deck_is(block, "nset") ? DECK_NODES : DECK_ELEMENTS;
    const char *instance = kerf_deck_parameter(text, block, "instance");
    const char *elements = kind == DECK_NODES ? kerf_deck_parameter(text, block, "elset") : NULL;
    const bool generated = kerf_deck_parameter(text, block, "generate");
    const gatherer self = {
        .deck = deck,
        .kind = kind,
        .scope = instance ? kerf_deck_find_instance(deck, instance, &block->line) : deck->scope,
        .set =
            kerf_deck_open_set(deck, kind, kerf_deck_required(text, block, block->keyword), block),
        .stride = 1};
    if (elements && deck_ok(text))
        add_nodes_of(&self, elements, &block->line);
    for (int i = block->first; i < block->end && deck_ok(text); i++) {
        deck_fields fields;
        kerf_deck_start(&fields, &text->lines[i]);
        if (generated)
            generate(&self, &fields);
        while (!generated && deck_ok(text) && kerf_deck_next(&fields))
            if (*fields.value)
                add_reference(&self, &fields);
    }
}

/* The face that follows the elements on a line: S1 to S4 as 0 to 3, or else all free ones. */
static int read_face(deck_text *text, const deck_line *line)
{
    deck_fields fields;
    kerf_deck_start(&fields, line);
    kerf_deck_next(&fields);
    kerf_deck_next(&fields);
    const char *face = fields.value;
    const int number = *face && strchr("SsEe", *face) ? kerf_deck_whole(face + 1) : -1;
    if (number >= 1 && number <= 4)
        return number - 1;
    if (*face && number != 5 && number != 6 && strcasecmp(face, "SPOS") != 0 &&
        strcasecmp(face, "SNEG") != 0 && strncasecmp(face, "END", 3) != 0)
        kerf_deck_fail(text, line, "expected a face from S1 to S4, not \"%.40s\"", face);
    return *face ? -1 : DECK_FREE_FACES;
}

/* Adds a line's faces. Those that no plane solid has may belong only to other elements. */
static void add_faces(gatherer *self, const deck_fields *fields)
{
    deck_model *deck = self->deck;
    const int face = read_face(&deck->text, fields->line), before = deck->sets[self->set].count;
    self->offset = face < 0 ? DECK_FREE_FACES : face;
    add_reference(self, fields);
    const deck_set *set = &deck->sets[self->set];
    for (int i = before; face != DECK_FREE_FACES && i < set->count; i++) {
        const deck_element *element = &deck->elements[set->members[i] / DECK_FACE_CODES];
        if (element->family == DECK_SOLID && (face < 0 || face >= element->corner_count))
            kerf_deck_fail(&deck->text, fields->line, "element %d has only the faces S1 to S%d",
                           element->label, element->corner_count);
    }
}

void kerf_deck_read_surface(deck_model *deck, const deck_block *block)
{
    deck_text *text = &deck->text;
    const char *name = kerf_deck_required(text, block, "name");
    const char *type = kerf_deck_parameter(text, block, "type");
    const bool of_nodes = type && strcasecmp(type, "node") == 0;
    if (type && !of_nodes && strcasecmp(type, "element") != 0) {
        kerf_deck_omit(deck, "the %ssurface \"%.40s\"",
                       strcasecmp(type, "segments") == 0 ? "rigid " : "", name);
        return;
    }
    if (kerf_deck_parameter(text, block, "combine") || kerf_deck_parameter(text, block, "crop")) {
        kerf_deck_omit(deck, "the surface \"%.40s\", which is made from others", name);
        return;
    }
    gatherer self = {
        .deck = deck,
        .kind = of_nodes ? DECK_NODES : DECK_ELEMENTS,
        .scope = deck->scope,
        .set = kerf_deck_open_set(deck, of_nodes ? DECK_NODE_SURFACE : DECK_FACES, name, block),
        .stride = of_nodes ? 1 : DECK_FACE_CODES};
    for (int i = block->first; i < block->end && deck_ok(text); i++) {
        deck_fields fields;
        kerf_deck_start(&fields, &text->lines[i]);
        kerf_deck_next(&fields);
        if (of_nodes)
            add_reference(&self, &fields);
        else
            add_faces(&self, &fields);
    }
}

void kerf_deck_read_rigid_body(deck_model *deck, const deck_block *block)
{
    const char *name = kerf_deck_parameter(&deck->text, block, "elset");
    const int set =
        name ? kerf_deck_find_set(deck, DECK_ELEMENTS, deck->scope, name, &block->line) : -1;
    for (int i = 0; set >= 0 && i < deck->sets[set].count; i++) {
        deck_element *element = &deck->elements[deck->sets[set].members[i]];
        if (element->family == DECK_SOLID)
            kerf_deck_omit(deck, "the elements of \"%.40s\", which are rigid", name);
        element->family = DECK_OTHER;
    }
}
