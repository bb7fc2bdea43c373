/* What a set stands for. Solid elements are a region, and faces are a side. Nodes are a region if
 * they are those of whole cells, a side if edges join them, and otherwise a point. */
#include "base/vec2.h"
#include "mesh/abaqus/groups.h"

enum { IN_SET, ON_BOUNDARY_EDGE, COVERED };

static int side_end(const deck_cells *cells, int side, int end)
{
    const kerf_draft_cell *cell = &cells->draft.cells[side / 4];
    return cell->nodes[(side % 4 + end) % cell->corner_count];
}

/* The node inside a side, or -1. */
static int side_middle(const deck_cells *cells, int side)
{
    const kerf_draft_cell *cell = &cells->draft.cells[side / 4];
    return cell->node_count > 4 ? cell->nodes[cell->corner_count + side % 4] : -1;
}

static uint64_t edge_key(int a, int b)
{
    return a < b ? deck_pair_key(a, b) : deck_pair_key(b, a);
}

/* The first side between the same two nodes. */
static int edge_of(const deck_cells *cells, int side)
{
    return kerf_deck_find(&cells->edges,
                          edge_key(side_end(cells, side, 0), side_end(cells, side, 1)));
}

/* Whether two sides belong to one cell that is listed twice, as under a user's element. */
static bool is_same_cell(const deck_cells *cells, int side, int other)
{
    const kerf_draft_cell *cell = &cells->draft.cells[other / 4];
    for (int k = 0; k < cell->corner_count; k++)
        if (cell->nodes[k] == side_end(cells, side, 2))
            return true;
    return false;
}

void kerf_deck_connect(deck_cells *cells)
{
    kerf_pool *pool = &cells->deck->text.pool;
    const int sides = 4 * cells->draft.cell_count, nodes = cells->draft.node_count;
    cells->inner = KERF_ARRAY(pool, bool, sides);
    cells->next = KERF_ARRAY(pool, int, sides);
    cells->head = KERF_ARRAY(pool, int, nodes);
    cells->is_middle = KERF_ARRAY(pool, bool, nodes);
    for (int k = 0; k < 3; k++)
        cells->marks[k] = KERF_ARRAY(pool, int, nodes);
    for (int side = 0; side < sides && !pool->failed; side++) {
        if (side % 4 >= cells->draft.cells[side / 4].corner_count)
            continue;
        const int from = side_end(cells, side, 0), middle = side_middle(cells, side);
        const int first =
            kerf_deck_enter(&cells->edges, pool, edge_key(from, side_end(cells, side, 1)), side);
        if (!is_same_cell(cells, side, first) && middle == side_middle(cells, first))
            cells->inner[first] = true;
        if (middle >= 0)
            cells->is_middle[middle] = true;
        cells->next[side] = cells->head[from];
        cells->head[from] = side + 1;
    }
}

static bool is_marked(const deck_cells *cells, int mark, int node)
{
    return cells->marks[mark][node] == cells->stamp;
}

static void add(deck_cells *cells, deck_meaning *meaning, kerf_group_kind kind, int member)
{
    if (KERF_RESERVE(&cells->deck->text.pool, meaning->members[kind], meaning->count[kind] + 1))
        meaning->members[kind][meaning->count[kind]++] = member;
}

/* Adds the edge between two nodes, if there is one. */
static void add_edge(deck_cells *cells, deck_meaning *meaning, int from, int to, bool only_free)
{
    const int ends[2] = {cells->merged[from], cells->merged[to]};
    const int side = kerf_deck_find(&cells->edges, edge_key(ends[0], ends[1]));
    if (side < 0 || (only_free && cells->inner[side]))
        return;
    meaning->inner_edges += cells->inner[side];
    for (int end = 0; end < 2; end++) {
        add(cells, meaning, KERF_SIDE, ends[end]);
        cells->marks[COVERED][ends[end]] = cells->stamp;
    }
}

static void add_face(deck_cells *cells, deck_meaning *meaning, int element, int face)
{
    const deck_element *solid = &cells->deck->elements[element];
    for (int k = 0; solid->family == DECK_SOLID && k < solid->corner_count; k++)
        if (face == k || face == DECK_FREE_FACES)
            add_edge(cells, meaning, solid->nodes[k], solid->nodes[(k + 1) % solid->corner_count],
                     face == DECK_FREE_FACES);
}

/* Bars mark the edges along them, as Gmsh writes curves, and cohesive elements their two faces. */
static deck_meaning of_elements(deck_cells *cells, const deck_set *set)
{
    deck_meaning meaning = {0};
    for (int i = 0; i < set->count; i++)
        if (cells->cell_of[set->members[i]] >= 0)
            add(cells, &meaning, KERF_REGION, cells->cell_of[set->members[i]]);
    for (int i = 0; meaning.count[KERF_REGION] == 0 && i < set->count; i++) {
        const deck_element *element = &cells->deck->elements[set->members[i]];
        const int *nodes = element->nodes;
        if (element->family == DECK_BAR)
            add_edge(cells, &meaning, nodes[0], nodes[element->node_count - 1], false);
        for (int k = 0; element->family == DECK_COHESIVE && k < 4; k += 2)
            add_edge(cells, &meaning, nodes[k], nodes[k + 1], false);
    }
    return meaning;
}

/* Whether the set holds the first `count` nodes of a cell. */
static bool holds_nodes(const deck_cells *cells, const kerf_draft_cell *cell, int count)
{
    for (int k = 0; k < count; k++)
        if (!is_marked(cells, IN_SET, cell->nodes[k]))
            return false;
    return true;
}

/* Lists the cells whose nodes are all in the set; true if each corner in the set has one. */
static bool find_whole_cells(deck_cells *cells, const deck_set *set, deck_meaning *meaning)
{
    for (int i = 0; i < set->count; i++) {
        const int first = cells->head[cells->merged[set->members[i]]] - 1;
        bool has_one = first < 0;
        for (int corner = first; corner >= 0; corner = cells->next[corner] - 1) {
            const kerf_draft_cell *cell = &cells->draft.cells[corner / 4];
            const bool whole = holds_nodes(cells, cell, cell->node_count);
            if (whole && corner % 4 == 0)
                add(cells, meaning, KERF_REGION, corner / 4);
            has_one = has_one || whole;
        }
        if (!has_one)
            return false;
    }
    return meaning->count[KERF_REGION] > 0;
}

static double side_length(const deck_cells *cells, int side, int later)
{
    return vec2_distance(cells->draft.nodes[side_end(cells, side, later)],
                         cells->draft.nodes[side_end(cells, side, later + 1)]);
}

/* Whether a side cuts a corner of the set's line: it is the longest of a triangle in the set. */
static bool cuts_corner(const deck_cells *cells, int side)
{
    const kerf_draft_cell *cell = &cells->draft.cells[side / 4];
    return cell->corner_count == 3 && holds_nodes(cells, cell, 3) &&
           side_length(cells, side, 0) >
               fmax(side_length(cells, side, 1), side_length(cells, side, 2));
}

/* Whether an inner edge only joins two nodes that the set's line reaches another way. */
static bool is_shortcut(const deck_cells *cells, int edge)
{
    if (is_marked(cells, ON_BOUNDARY_EDGE, side_end(cells, edge, 0)) &&
        is_marked(cells, ON_BOUNDARY_EDGE, side_end(cells, edge, 1)))
        return true;
    for (int end = 0; end < 2; end++)
        for (int side = cells->head[side_end(cells, edge, end)] - 1; side >= 0;
             side = cells->next[side] - 1)
            if (side_end(cells, side, 1) == side_end(cells, edge, !end) && cuts_corner(cells, side))
                return true;
    return false;
}

/* Adds the set's edges on the boundary, or those inside. A set that lists nodes in the middle of
 * sides says by them which edges it means. */
static void find_edges(deck_cells *cells, const deck_set *set, bool has_middles, bool inner,
                       deck_meaning *meaning)
{
    for (int i = 0; i < set->count; i++)
        for (int side = cells->head[cells->merged[set->members[i]]] - 1; side >= 0;
             side = cells->next[side] - 1) {
            const int from = side_end(cells, side, 0), to = side_end(cells, side, 1);
            const int middle = has_middles ? side_middle(cells, side) : -1;
            if (!is_marked(cells, IN_SET, to) || cells->inner[edge_of(cells, side)] != inner ||
                (inner && side != edge_of(cells, side)))
                continue;
            if (middle >= 0 ? !is_marked(cells, IN_SET, middle) : inner && is_shortcut(cells, side))
                continue;
            add_edge(cells, meaning, from, to, false);
            if (middle >= 0)
                cells->marks[COVERED][middle] = cells->stamp;
            if (!inner)
                cells->marks[ON_BOUNDARY_EDGE][from] = cells->marks[ON_BOUNDARY_EDGE][to] =
                    cells->stamp;
        }
}

/* Whether the side passes through a node's position, as it does on the other face of a seam. */
static bool is_doubled(const deck_cells *cells, const deck_meaning *meaning, int node)
{
    const kerf_vec2 *at = cells->draft.nodes;
    for (int i = 0; i < meaning->count[KERF_SIDE]; i++)
        if (vec2_distance(at[meaning->members[KERF_SIDE][i]], at[node]) == 0)
            return true;
    return false;
}

static deck_meaning of_nodes(deck_cells *cells, const deck_set *set)
{
    deck_meaning meaning = {0};
    bool has_middles = false;
    for (int i = 0; i < set->count; i++) {
        cells->marks[IN_SET][cells->merged[set->members[i]]] = cells->stamp;
        has_middles = has_middles || cells->is_middle[cells->merged[set->members[i]]];
    }
    if (set->kind == DECK_NODES && find_whole_cells(cells, set, &meaning))
        return meaning;
    meaning.count[KERF_REGION] = 0;
    find_edges(cells, set, has_middles, false, &meaning);
    find_edges(cells, set, has_middles, true, &meaning);
    for (int i = 0; i < set->count; i++) {
        const int node = cells->merged[set->members[i]];
        if (is_marked(cells, COVERED, node) || !(cells->head[node] || cells->is_middle[node]))
            continue;
        if (meaning.count[KERF_SIDE] == 0 && cells->head[node])
            add(cells, &meaning, KERF_POINT, node);
        else if (meaning.lost_nodes > 0 || !is_doubled(cells, &meaning, node))
            meaning.lost_nodes++;
    }
    return meaning;
}

deck_meaning kerf_deck_meaning(deck_cells *cells, const deck_set *set)
{
    cells->stamp++;
    if (set->kind == DECK_ELEMENTS)
        return of_elements(cells, set);
    if (set->kind != DECK_FACES)
        return of_nodes(cells, set);
    deck_meaning meaning = {0};
    for (int i = 0; i < set->count; i++)
        add_face(cells, &meaning, set->members[i] / DECK_FACE_CODES,
                 set->members[i] % DECK_FACE_CODES);
    return meaning;
}
