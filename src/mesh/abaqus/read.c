/* A deck as a whole. Each scope is read in passes, so that nodes may follow the elements that use
 * them, and sets the surfaces. The instances come before the assembly, which refers to them. */
#include "mesh/abaqus/read.h"

#include "mesh/abaqus/deck.h"

#include <string.h>

typedef enum { NODES, ELEMENTS, SETS, SURFACES, PASSES } pass;

static void read_block(deck_model *deck, pass turn, const deck_block *block, deck_motion *system)
{
    if (turn == NODES && kerf_deck_is(block, "system"))
        *system = kerf_deck_system(&deck->text, block);
    else if (turn == NODES && kerf_deck_is(block, "node"))
        kerf_deck_read_nodes(deck, block, system);
    else if (turn == ELEMENTS && kerf_deck_is(block, "element"))
        kerf_deck_read_elements(deck, block);
    else if (turn == SETS && (kerf_deck_is(block, "nset") || kerf_deck_is(block, "elset")))
        kerf_deck_read_set(deck, block);
    else if (turn == SURFACES && kerf_deck_is(block, "surface"))
        kerf_deck_read_surface(deck, block);
    else if (turn == SURFACES && kerf_deck_is(block, "rigidbody"))
        kerf_deck_read_rigid_body(deck, block);
}

/* `chosen`, unless NULL, says which of the blocks to read. */
static void read_range(deck_model *deck, pass turn, deck_range blocks, const bool *chosen)
{
    deck_motion system = kerf_deck_no_motion;
    for (int i = blocks.first; i < blocks.end && deck_ok(&deck->text); i++)
        if (!chosen || chosen[i])
            read_block(deck, turn, &deck->text.blocks[i], &system);
}

static void read_scope(deck_model *deck, int number, const bool *chosen)
{
    deck_scope *scope = &deck->scopes[number];
    deck->scope = number;
    scope->items[DECK_NODES].first = deck->node_count;
    scope->items[DECK_ELEMENTS].first = deck->element_count;
    for (pass turn = NODES; turn < PASSES; turn++) {
        read_range(deck, turn, scope->part, chosen);
        read_range(deck, turn, scope->body, chosen);
        scope->items[DECK_NODES].end = deck->node_count;
        scope->items[DECK_ELEMENTS].end = deck->element_count;
    }
    if (deck_ok(&deck->text) && !kerf_may_continue(deck->text.error))
        deck->text.failed = true;
}

/* Finds the sets that supports and loads call "instance.name", so that a script can too. */
static void find_citations(deck_model *deck, const deck_block *block)
{
    if (kerf_deck_is(block, "node") || kerf_deck_is(block, "element"))
        return;
    for (int i = block->first; i < block->end; i++) {
        deck_fields fields;
        kerf_deck_start(&fields, &deck->text.lines[i]);
        kerf_deck_next(&fields);
        for (deck_set_kind kind = DECK_NODES; kind <= DECK_FACES && strchr(fields.value, '.');
             kind++)
            kerf_deck_find_set(deck, kind, 0, fields.value, NULL);
    }
}

static void read_model(deck_model *deck)
{
    deck_text *text = &deck->text;
    kerf_deck_omit_keywords(deck);
    const bool *outermost = kerf_deck_outline(deck);
    for (int scope = 1; scope < deck->scope_count && deck_ok(text); scope++)
        read_scope(deck, scope, NULL);
    if (deck_ok(text))
        read_scope(deck, 0, outermost);
    for (int i = 0; i < text->block_count && deck_ok(text); i++)
        if (outermost[i])
            find_citations(deck, &text->blocks[i]);
}

kerf_mesh *kerf_deck_read(const char *path, const kerf_read_options *options, kerf_error *error)
{
    const kerf_read_options defaults = {0};
    options = options ? options : &defaults;
    deck_model deck = {.text = {.path = options->origin ? options->origin : path, .error = error}};
    kerf_deck_load(&deck.text, path);
    if (deck_ok(&deck.text))
        read_model(&deck);
    kerf_mesh *mesh = deck_ok(&deck.text) ? kerf_deck_build(&deck, options) : NULL;
    if (!mesh && !deck.text.failed)
        kerf_out_of_memory(error);
    kerf_pool_free(&deck.text.pool);
    return mesh;
}
