/* Builds the mesh from a deck's solids. Abaqus orders their nodes as a draft does. */
#include "mesh/mesh.h"

#include "base/vec2.h"
#include "mesh/abaqus/groups.h"
#include "mesh/build/collapse.h"
#include "mesh/rounding.h"

#include <string.h>
#include <strings.h>

static void refuse_no_solids(deck_model *deck)
{
    deck_text *text = &deck->text;
    const deck_block *block = deck->first_other;
    if (!block) {
        kerf_deck_fail(text, &text->last_line, "no instance has elements that can deform");
        return;
    }
    const char *type = kerf_deck_required(text, block, "type");
    const bool in_space = strncasecmp(type, "C3D", 3) == 0 || strncasecmp(type, "DC3D", 4) == 0;
    kerf_deck_fail(text, &block->line,
                   "%s elements %.20s, and no plane or axisymmetric solids; Kerf reads the types "
                   "CPS, CPE and CAX with 3, 4, 6 or 8 nodes",
                   in_space ? "this is a 3D mesh: it has" : "the deck has", type);
}

/* Only the solids' nodes count: a reference point may lie anywhere. */
static void check_plane(deck_model *deck, const deck_scope *scope)
{
    const deck_node *first = NULL, *worst = NULL;
    double extent = 0;
    for (int i = scope->items[DECK_ELEMENTS].first; i < scope->items[DECK_ELEMENTS].end; i++) {
        const deck_element *element = &deck->elements[i];
        for (int k = 0; element->family == DECK_SOLID && k < element->node_count; k++) {
            const deck_node *node = &deck->nodes[element->nodes[k]];
            first = first ? first : node;
            extent =
                fmax(extent, fabs(node->at[0] - first->at[0]) + fabs(node->at[1] - first->at[1]));
            if (!worst || fabs(node->at[2] - first->at[2]) > fabs(worst->at[2] - first->at[2]))
                worst = node;
        }
    }
    if (worst && fabs(worst->at[2] - first->at[2]) > 1e-6 * extent)
        kerf_deck_fail(&deck->text, worst->line,
                       "this is a 3D mesh: node %d has z = %g and node %d has z = %g; Kerf needs a "
                       "flat surface in the xy plane",
                       worst->label, worst->at[2], first->label, first->at[2]);
}

static kerf_vec2 given_position(const deck_model *deck, int node)
{
    return (kerf_vec2){deck->nodes[node].given[0], deck->nodes[node].given[1]};
}

/* Placing an instance hides how its coordinates were rounded, so straight sides are told first. */
static void straighten(const deck_model *deck, const deck_element *element, kerf_vec2 *positions)
{
    const int corners = element->corner_count, *nodes = element->nodes;
    for (int k = 0; element->node_count > 4 && k < corners; k++) {
        const int from = nodes[k], to = nodes[(k + 1) % corners], middle = nodes[corners + k];
        const kerf_vec2 chord = vec2_sub(given_position(deck, to), given_position(deck, from));
        const kerf_vec2 reach = vec2_sub(given_position(deck, middle), given_position(deck, from));
        const double fraction = vec2_dot(reach, chord) / vec2_dot(chord, chord);
        const double *z = &deck->nodes[middle].given[2];
        if (fraction > 0 && fraction < 1 && *z == deck->nodes[from].given[2] &&
            *z == deck->nodes[to].given[2] &&
            kerf_lies_on_chord(given_position(deck, from), given_position(deck, to),
                               given_position(deck, middle), 0.5))
            positions[middle] =
                vec2_step(positions[from], fraction, vec2_sub(positions[to], positions[from]));
    }
}

static void draft_cells(deck_cells *cells)
{
    deck_model *deck = cells->deck;
    kerf_pool *pool = &deck->text.pool;
    kerf_vec2 *positions = KERF_ARRAY(pool, kerf_vec2, deck->node_count);
    kerf_draft_cell *list = KERF_ARRAY(pool, kerf_draft_cell, deck->element_count);
    int *cell_of = KERF_ARRAY(pool, int, deck->element_count), count = 0;
    if (!positions || !list || !cell_of)
        return;
    for (int i = 0; i < deck->node_count; i++)
        positions[i] = (kerf_vec2){deck->nodes[i].at[0], deck->nodes[i].at[1]};
    for (int i = 0; i < deck->element_count; i++) {
        const deck_element *element = &deck->elements[i];
        cell_of[i] = element->family == DECK_SOLID ? count++ : -1;
        if (cell_of[i] < 0)
            continue;
        list[cell_of[i]] =
            (kerf_draft_cell){element->corner_count, element->node_count, element->nodes};
        straighten(deck, element, positions);
    }
    cells->draft = (kerf_draft){
        .nodes = positions, .node_count = deck->node_count, .cells = list, .cell_count = count};
    cells->cell_of = cell_of;
    if (count == 0)
        refuse_no_solids(deck);
    else
        cells->merged = kerf_collapse_cells(&cells->draft, pool);
}

static void blame_element(const deck_cells *cells, int cell, const kerf_error *cause)
{
    deck_model *deck = cells->deck;
    for (int i = 0; cell >= 0 && i < deck->element_count; i++)
        if (cells->cell_of[i] == cell)
            kerf_deck_fail(&deck->text, deck->elements[i].line, "element %d: %s",
                           deck->elements[i].label, cause->message);
    kerf_deck_fail(&deck->text, NULL, "%s", cause->message);
    deck->text.error->status = cause->status == KERF_BAD_INPUT ? KERF_BAD_FILE : cause->status;
}

/* A deck without parts has no closing keyword. If it stops among its elements, the sign of a cut is
 * that nodes remain outside the body; a few may be reference points. */
static void check_end(const deck_cells *cells, const kerf_mesh *mesh)
{
    enum { MOST_REFERENCE_POINTS = 2 };
    deck_model *deck = cells->deck;
    deck_text *text = &deck->text;
    if (!kerf_deck_is(&text->blocks[text->block_count - 1], "element") || deck->first_other)
        return;
    int outside = 0;
    for (int node = 0; node < deck->node_count; node++) {
        mesh_place place;
        outside += !cells->head[cells->merged[node]] && !cells->is_middle[node] &&
                   kerf_mesh_locate(mesh, cells->draft.nodes[node], &place, 1) == 0;
    }
    if (outside > MOST_REFERENCE_POINTS)
        kerf_deck_fail(text, &text->last_line,
                       "the deck is cut short: its elements stop here, and %d nodes lie outside "
                       "them; if it is whole, remove those nodes",
                       outside);
    else if (outside > 0)
        kerf_deck_omit(deck, "nodes outside the elements (is the deck cut short at line %d?)",
                       text->last_line.number);
}

/* Abaqus/CAE's names, such as "_PickedSurf13", are not the user's. If they lie on a crack and leave
 * no side called "crack", the faces of all cracks get that name too. */
static void name_picked_faces(kerf_mesh *mesh)
{
    kerf_pool *pool = &mesh->object.pool;
    const int count = mesh->group_count[KERF_SIDE];
    bool picked = false;
    for (int g = 0; g < count; g++) {
        const mesh_group *side = &mesh->groups[KERF_SIDE][g];
        if (strcmp(side->name, "crack") == 0)
            return;
        for (int i = 0; side->name[0] == '_' && i < side->count; i++)
            picked = picked || mesh->edges[side->members[i]].on_crack;
    }
    mesh_group faces = {.name = "crack"};
    for (int edge = 0; picked && edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].on_crack && KERF_RESERVE(pool, faces.members, faces.count + 1))
            faces.members[faces.count++] = edge;
    if (picked && KERF_RESERVE(pool, mesh->groups[KERF_SIDE], count + 1))
        mesh->groups[KERF_SIDE][mesh->group_count[KERF_SIDE]++] = faces;
}

kerf_mesh *kerf_deck_build(deck_model *deck, const kerf_read_options *options)
{
    deck_text *text = &deck->text;
    deck_cells cells = {.deck = deck};
    for (int scope = 0; scope < deck->scope_count; scope++)
        check_plane(deck, &deck->scopes[scope]);
    draft_cells(&cells);
    if (deck_ok(text))
        kerf_deck_groups(&cells, options);
    if (!deck_ok(text))
        return NULL;
    kerf_error cause;
    int bad_cell;
    kerf_mesh *mesh = kerf_mesh_new(&cells.draft, &bad_cell, &cause);
    if (!mesh) {
        blame_element(&cells, bad_cell, &cause);
        return NULL;
    }
    check_end(&cells, mesh);
    name_picked_faces(mesh);
    kerf_deck_warn(deck, &mesh->object.warnings, &mesh->object.pool);
    return kerf_object_or_null(mesh, deck_ok(text) && !mesh->object.pool.failed);
}
