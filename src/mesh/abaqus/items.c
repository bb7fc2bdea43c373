/* *Node and *Element. */
#include "mesh/abaqus/deck.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static void add_node(deck_model *deck, const deck_node *node, int set)
{
    deck_text *text = &deck->text;
    if (deck->node_count == MESH_MOST_ITEMS)
        kerf_deck_fail(text, node->line, "the limit is %d nodes", MESH_MOST_ITEMS);
    if (!deck_ok(text) || !KERF_RESERVE(&text->pool, deck->nodes, deck->node_count + 1))
        return;
    const int number = kerf_deck_enter(&deck->labels[DECK_NODES], &text->pool,
                                       deck_pair_key(deck->scope, node->label), deck->node_count);
    if (number == deck->node_count)
        deck->nodes[deck->node_count++] = *node;
    for (int i = 0; i < 3; i++)
        if (deck->nodes[number].at[i] != node->at[i])
            kerf_deck_fail(text, node->line, "node %d is given twice, at different places",
                           node->label);
    kerf_deck_add_member(deck, set, number);
}

/* Whether the coordinates are a radius, an angle in degrees and z. */
static bool is_cylindrical(deck_text *text, const deck_block *block)
{
    const char *system = kerf_deck_parameter(text, block, "system");
    if (system && strcasecmp(system, "C") != 0 && strcasecmp(system, "R") != 0)
        kerf_deck_fail(text, &block->line, "Kerf reads system=R and system=C, not system=%.20s",
                       system);
    return system && strcasecmp(system, "C") == 0;
}

void kerf_deck_read_nodes(deck_model *deck, const deck_block *block, const deck_motion *system)
{
    deck_text *text = &deck->text;
    const int set =
        kerf_deck_open_set(deck, DECK_NODES, kerf_deck_parameter(text, block, "nset"), block);
    const bool cylindrical = is_cylindrical(text, block);
    for (int i = block->first; i < block->end && deck_ok(text); i++) {
        deck_fields fields;
        double x[6] = {0}; /* a normal may follow the position */
        kerf_deck_start(&fields, &text->lines[i]);
        kerf_deck_next(&fields);
        deck_node node = {.label = kerf_deck_label(text, &fields, "a node's number"),
                          .line = fields.line};
        const int count = kerf_deck_reals(text, &fields, x, 6);
        if (count == 4)
            kerf_deck_fail(text, node.line,
                           "node %d has 4 coordinates; decimals need a point, not a comma",
                           node.label);
        memcpy(node.given, x, sizeof node.given);
        if (cylindrical) {
            node.given[0] = x[0] * cos(x[1] * M_PI / 180);
            node.given[1] = x[0] * sin(x[1] * M_PI / 180);
        }
        memcpy(node.at, node.given, sizeof node.at);
        kerf_deck_move(system, node.at);
        kerf_deck_move(&deck->scopes[deck->scope].placement, node.at);
        add_node(deck, &node, set);
    }
}

/* A type's name is a stem, the number of nodes, and letters for its formulation. */
static const struct {
    const char *stem, *counts;
    deck_family family;
    bool axisymmetric;
} types[] = {
    {"CPS", "34689", DECK_SOLID, false},  {"CPE", "34689", DECK_SOLID, false},
    {"CPEG", "3468", DECK_SOLID, false},  {"DC2D", "3468", DECK_SOLID, false},
    {"M3D", "34689", DECK_SOLID, false},  {"CAX", "34689", DECK_SOLID, true},
    {"CGAX", "3468", DECK_SOLID, true},   {"DCAX", "3468", DECK_SOLID, true},
    {"T2D", "23", DECK_BAR, false},       {"T3D", "23", DECK_BAR, false},
    {"COH2D", "4", DECK_COHESIVE, false}, {"COHAX", "4", DECK_COHESIVE, false},
};

/* An element of a type, with no nodes yet. */
static deck_element element_of(deck_model *deck, const char *type)
{
    for (size_t k = 0; k < sizeof types / sizeof *types; k++) {
        const size_t length = strlen(types[k].stem);
        if (strncasecmp(type, types[k].stem, length) != 0 ||
            strspn(type + length, "0123456789") != 1 || !strchr(types[k].counts, type[length]))
            continue;
        const int count = type[length] - '0';
        if (types[k].family == DECK_SOLID && (!deck->solid_type || types[k].axisymmetric))
            deck->solid_type = type;
        deck->axisymmetric = deck->axisymmetric || types[k].axisymmetric;
        return (deck_element){.family = types[k].family,
                              .node_count = count,
                              .corner_count = count == 3 || count == 6 ? 3 : 4};
    }
    return (deck_element){.family = DECK_OTHER};
}

static bool ends_in_comma(const deck_line *line)
{
    return line->text[strlen(line->text) - 1] == ',';
}

/* Reads the nodes, which a comma at the end of a line continues on the next. */
static void read_connectivity(deck_model *deck, const deck_line *last, deck_fields *fields,
                              deck_element *element)
{
    deck_text *text = &deck->text;
    int count = 0;
    while (deck_ok(text)) {
        if (kerf_deck_next(fields)) {
            if (!kerf_deck_is_label(deck, fields->value))
                kerf_deck_label(text, fields, "a node's number");
            if (count < element->node_count)
                element->nodes[count] =
                    kerf_deck_find_item(deck, DECK_NODES, deck->scope, fields->value, fields->line);
            count++;
        } else if (count < element->node_count && fields->line < last &&
                   ends_in_comma(fields->line)) {
            kerf_deck_start(fields, fields->line + 1);
        } else {
            break;
        }
    }
    if (count != element->node_count)
        kerf_deck_fail(text, element->line, "%selement %d has %d nodes, and its type has %d",
                       fields->line->text == text->last_line.text && count < element->node_count
                           ? "the deck is cut short: "
                           : "",
                       element->label, count, element->node_count);
}

/* With an unknown number of nodes, only a full line is taken to be continued. */
static void skip_connectivity(const deck_line *last, deck_fields *fields)
{
    enum { FULL_LINE = 16 };
    for (int count = 1;; count = 0) {
        while (kerf_deck_next(fields))
            count++;
        if (count < FULL_LINE || fields->line == last || !ends_in_comma(fields->line))
            return;
        kerf_deck_start(fields, fields->line + 1);
    }
}

static void add_element(deck_model *deck, const deck_element *element, int set)
{
    deck_text *text = &deck->text;
    if (deck->element_count == KERF_MAX_CELLS)
        kerf_deck_fail(text, element->line, "the limit is %d elements", KERF_MAX_CELLS);
    if (!deck_ok(text) || !KERF_RESERVE(&text->pool, deck->elements, deck->element_count + 1))
        return;
    const int number =
        kerf_deck_enter(&deck->labels[DECK_ELEMENTS], &text->pool,
                        deck_pair_key(deck->scope, element->label), deck->element_count);
    if (number == deck->element_count)
        deck->elements[deck->element_count++] = *element;
    else if (element->family != DECK_OTHER && deck->elements[number].family != DECK_OTHER)
        kerf_deck_fail(text, element->line, "element %d is given twice", element->label);
    else if (element->family != DECK_OTHER)
        deck->elements[number] = *element;
    if (deck->elements[number].line == element->line)
        kerf_deck_add_member(deck, set, number);
}

static void note_omission(deck_model *deck, const deck_block *block, const char *type,
                          deck_family family)
{
    const bool rigid = strncasecmp(type, "R2D", 3) == 0 || strncasecmp(type, "RAX", 3) == 0 ||
                       strncasecmp(type, "RB2D", 4) == 0 || strncasecmp(type, "R3D", 3) == 0;
    if (!deck->first_other || strncasecmp(type, "C3D", 3) == 0)
        deck->first_other = block;
    if (family == DECK_COHESIVE || strncasecmp(type, "COH", 3) == 0)
        kerf_deck_omit(deck, "cohesive elements %.20s (the body is open where they were)", type);
    else
        kerf_deck_omit(deck, "%selements %.20s", rigid ? "rigid " : "", type);
}

void kerf_deck_read_elements(deck_model *deck, const deck_block *block)
{
    deck_text *text = &deck->text;
    const char *type = kerf_deck_required(text, block, "type");
    const int set =
        kerf_deck_open_set(deck, DECK_ELEMENTS, kerf_deck_parameter(text, block, "elset"), block);
    deck_element element = element_of(deck, type);
    element.scope = deck->scope;
    if (element.family != DECK_SOLID)
        note_omission(deck, block, type, element.family);
    for (int i = block->first; i < block->end && deck_ok(text); i++) {
        const deck_line *last = &text->lines[block->end - 1];
        deck_fields fields;
        kerf_deck_start(&fields, &text->lines[i]);
        kerf_deck_next(&fields);
        element.line = fields.line;
        element.label = kerf_deck_label(text, &fields, "an element's number");
        if (element.family == DECK_OTHER)
            skip_connectivity(last, &fields);
        else
            read_connectivity(deck, last, &fields, &element);
        add_element(deck, &element, set);
        i = (int)(fields.line - text->lines);
    }
}
