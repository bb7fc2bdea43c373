/* Makes a space from a forest: lists its cells and numbers its modes. */
#include "space/space.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* What is known of the forest's vertices and edges while they are numbered. */
typedef struct {
    const forest *trees;
    kerf_space *space;
    int *vertex_node, *edge_node; /* one more than the node's number; 0 for none */
    uint8_t *edge_degree;
    int edge_count; /* with those inside collapsed leaves */
} numbering;

static uint8_t higher(uint8_t a, uint8_t b)
{
    return a > b ? a : b;
}

static void ask_degree(numbering *work, int edge, uint8_t degree)
{
    work->edge_degree[edge] = higher(work->edge_degree[edge], degree);
}

/* Sets a side's node to its edge of the forest, and swaps a hanging corner for the far end. A ray,
 * and an edge of the boundary, take the direction of their sides. */
static void join_side(numbering *work, const forest_cell *leaf, int side, space_cell *cell)
{
    const forest *trees = work->trees;
    const map_kind *kind = kerf_map_kind(cell->map);
    const leaf_side whole_side = kind->side(cell->map, side);
    const int *ends = kerf_side_ends[side];
    int edge = leaf->edge[whole_side.side];
    bool reversed = trees->edges[edge].vertex[0] != leaf->vertex[kind->corner(cell->map, ends[0])];
    if (kerf_forest_coarser(trees, edge) >= 0) {
        const forest_edge *whole = &trees->edges[trees->edges[edge].parent];
        const bool leads = edge == whole->children, first = leads != reversed;
        assert(whole_side.power == 1);
        cell->shape.part[side] = first ? FIRST_HALF : SECOND_HALF;
        cell->node[ends[first]] = whole->vertex[leads];
        edge = trees->edges[edge].parent;
    } else if (trees->edges[edge].cell[1] < 0 || (cell->map.power && side != 1)) {
        reversed = false;
    }
    cell->shape.reversed[side] = reversed;
    cell->node[4 + side] = edge;
    ask_degree(work, edge, higher(leaf->degrees.degree, leaf->degrees.along[whole_side.side % 2]));
}

/* A collapsed leaf has two edges that the forest lacks: its diagonal, and the point itself. */
static void list_cells(numbering *work, const forest_cell *leaf, cell_address address)
{
    cell_map map = kerf_forest_map(work->trees, leaf);
    const map_kind *kind = kerf_map_kind(map);
    const int diagonal = work->edge_count, point = diagonal + 1;
    work->edge_count += 2 * (kind->parts - 1);
    for (; map.part < kind->parts; map.part++) {
        space_cell *cell = &work->space->cells[work->space->cell_count++];
        *cell = (space_cell){.address = address, .map = map, .degrees = leaf->degrees};
        for (int k = 0; k < 4; k++)
            cell->node[k] = leaf->vertex[kind->corner(map, k)];
        for (int side = 0; side < 4; side++)
            if (kind->side(map, side).side >= 0) {
                join_side(work, leaf, side, cell);
            } else {
                cell->node[4 + side] = side == COLLAPSED_SIDE ? point : diagonal;
                ask_degree(work, cell->node[4 + side],
                           side == COLLAPSED_SIDE ? 1 : leaf->degrees.degree);
            }
    }
}

static void list_leaves(numbering *work, int index, cell_address address)
{
    const forest_cell *leaf = &work->trees->cells[index];
    work->space->tree[index] = leaf->children ? leaf->children : -1 - work->space->cell_count;
    for (int k = 0; leaf->children && k < 4; k++)
        list_leaves(work, leaf->children + k, kerf_child_address(address, k));
    if (!leaf->children)
        list_cells(work, leaf, address);
}

static int node_for(kerf_space *space, int *known, int modes)
{
    if (!*known) {
        space->first_mode[space->node_count + 1] = space->first_mode[space->node_count] + modes;
        *known = ++space->node_count;
    }
    return *known - 1;
}

/* Nodes are numbered as the cells meet them, so that the numbers depend on the cells alone and not
 * on the order of the splits. */
static void number_nodes(numbering *work)
{
    kerf_space *space = work->space;
    for (int v = 0; v < space->mesh->vertex_count; v++)
        node_for(space, &work->vertex_node[v], 1);
    for (space_cell *cell = space->cells; cell < space->cells + space->cell_count; cell++)
        for (int k = 0; k < 4; k++)
            cell->node[k] = node_for(space, &work->vertex_node[cell->node[k]], 1);
    space->vertex_count = space->node_count;
    for (space_cell *cell = space->cells; cell < space->cells + space->cell_count; cell++) {
        cell->shape.top_degree = cell->degrees.degree;
        cell->shape.degree = higher((uint8_t)(cell->degrees.degree - cell->degrees.reduced), 1);
        for (int side = 0; side < 4; side++) {
            const int edge = cell->node[4 + side];
            cell->shape.side_degree[side] = work->edge_degree[edge];
            cell->shape.top_degree = higher(cell->shape.top_degree, work->edge_degree[edge]);
            cell->node[4 + side] =
                node_for(space, &work->edge_node[edge], work->edge_degree[edge] - 1);
        }
    }
}

static bool check_dofs(double dofs, kerf_error *error)
{
    return dofs <= KERF_MAX_UNKNOWNS ||
           kerf_fail(error, KERF_PAST_LIMIT, "the space would pass the limit of %d unknowns",
                     KERF_MAX_UNKNOWNS);
}

static bool number_interiors(kerf_space *space, kerf_error *error)
{
    space->mode_count = space->skeleton_modes = space->first_mode[space->node_count];
    for (space_cell *cell = space->cells; cell < space->cells + space->cell_count; cell++) {
        cell->first_interior = space->mode_count;
        cell->first_point = space->point_count;
        space->mode_count += kerf_element_interior(&cell->shape);
        space->point_count += (size_t)kerf_element_points(&cell->shape);
        if (!check_dofs(2.0 * space->mode_count, error))
            return false;
    }
    return true;
}

static void finish_space(void *object)
{
    kerf_release(((kerf_space *)object)->mesh);
}

static int count_collapsed(const forest *trees)
{
    int count = 0;
    for (const forest_cell *cell = trees->cells; cell < trees->cells + trees->cell_count; cell++)
        count += !cell->children && kerf_forest_map(trees, cell).power;
    return count;
}

kerf_space *kerf_space_from_forest(forest *trees, kerf_error *error)
{
    if (!kerf_forest_conform(trees, error))
        return NULL;
    const int collapsed = count_collapsed(trees), edges = trees->edge_count + 2 * collapsed;
    kerf_space *space = kerf_object_new(sizeof *space, finish_space, error);
    if (!space)
        return NULL;
    kerf_pool *pool = &space->object.pool, scratch = {0};
    space->mesh = kerf_retain(trees->mesh);
    space->cells = KERF_ARRAY(pool, space_cell, trees->leaf_count + collapsed);
    space->tree = KERF_ARRAY(pool, int, trees->cell_count);
    space->first_mode = KERF_ARRAY(pool, int, trees->vertex_count + edges + 1);
    numbering work = {trees,
                      space,
                      KERF_ARRAY(&scratch, int, trees->vertex_count),
                      KERF_ARRAY(&scratch, int, edges),
                      KERF_ARRAY(&scratch, uint8_t, edges),
                      trees->edge_count};
    bool ok = kerf_pool_ok(pool, error) && kerf_pool_ok(&scratch, error);
    if (ok) {
        for (int root = 0; root < space->mesh->cell_count; root++)
            list_leaves(&work, root, (cell_address){.root = root});
        number_nodes(&work);
        ok = number_interiors(space, error);
    }
    kerf_pool_free(&scratch);
    return kerf_object_or_null(space, ok);
}

static bool check_uniform(const kerf_mesh *mesh, int degree, int level, kerf_error *error)
{
    const double cells = mesh->cell_count * pow(4, level);
    if (degree < 1 || degree > KERF_MAX_DEGREE)
        return kerf_fail(error, KERF_BAD_INPUT, "the degree must be from 1 to %d", KERF_MAX_DEGREE);
    if (level < 0)
        return kerf_fail(error, KERF_BAD_INPUT, "the level must not be negative");
    if (cells > KERF_MAX_CELLS)
        return kerf_fail(error, KERF_PAST_LIMIT, "%.3g cells would pass the limit of %d", cells,
                         KERF_MAX_CELLS);
    return check_dofs(2 * cells * degree * degree, error);
}

kerf_space *kerf_space_new(const kerf_mesh *mesh, int degree, int level, kerf_error *error)
{
    if (!check_uniform(mesh, degree, level, error))
        return NULL;
    const cell_degrees degrees = {.degree = (uint8_t)degree};
    const uint64_t across = 1U << (unsigned)level;
    forest trees;
    bool ok = kerf_forest_start(&trees, mesh, error);
    for (int root = 0; ok && root < mesh->cell_count; root++)
        for (uint64_t k = 0; ok && k < across * across; k++)
            ok = kerf_forest_plant(&trees, (cell_address){k % across, k / across, root, level},
                                   degrees, degrees, error);
    kerf_space *space = ok ? kerf_space_from_forest(&trees, error) : NULL;
    kerf_pool_free(&trees.pool);
    return space;
}

const kerf_mesh *kerf_space_mesh(const kerf_space *space)
{
    return space->mesh;
}

int kerf_space_cell_count(const kerf_space *space)
{
    return space->cell_count;
}

bool kerf_space_same(const kerf_space *a, const kerf_space *b)
{
    if (a->cell_count != b->cell_count || !kerf_mesh_same(a->mesh, b->mesh))
        return false;
    /* Depth first, the levels and the maps fix the cells. */
    for (int cell = 0; cell < a->cell_count; cell++)
        if (a->cells[cell].address.level != b->cells[cell].address.level ||
            memcmp(&a->cells[cell].map, &b->cells[cell].map, sizeof(cell_map)) != 0 ||
            memcmp(&a->cells[cell].shape, &b->cells[cell].shape, sizeof(element)) != 0)
            return false;
    return true;
}

int kerf_space_dofs(const kerf_space *space)
{
    return 2 * space->mode_count;
}
