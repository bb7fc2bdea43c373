#include "space/forest.h"

#include "space/element.h"

#include <assert.h>

cell_address kerf_child_address(cell_address parent, int corner)
{
    return (cell_address){2 * parent.i + (uint64_t)kerf_corner_at[corner][0],
                          2 * parent.j + (uint64_t)kerf_corner_at[corner][1], parent.root,
                          parent.level + 1};
}

bool kerf_forest_start(forest *trees, const kerf_mesh *mesh, kerf_error *error)
{
    *trees = (forest){.mesh = mesh,
                      .cell_count = mesh->cell_count,
                      .edge_count = mesh->edge_count,
                      .vertex_count = mesh->vertex_count,
                      .leaf_count = mesh->cell_count};
    trees->cells = KERF_ARRAY(&trees->pool, forest_cell, mesh->cell_count);
    trees->edges = KERF_ARRAY(&trees->pool, forest_edge, mesh->edge_count);
    trees->powers = KERF_ARRAY(&trees->pool, uint8_t, mesh->vertex_count);
    if (!kerf_pool_ok(&trees->pool, error))
        return false;
    for (int c = 0; c < mesh->cell_count; c++) {
        trees->cells[c].degrees.degree = trees->cells[c].inherited.degree = 1;
        for (int k = 0; k < 4; k++) {
            trees->cells[c].vertex[k] = mesh->cells[c].vertex[k];
            trees->cells[c].edge[k] = mesh->cells[c].edge[k];
        }
    }
    /* Edges follow rising s or t where they can, so that cells alike have elements alike. */
    for (int e = 0; e < mesh->edge_count; e++) {
        const mesh_edge *edge = &mesh->edges[e];
        const int turn = edge->side[0] >= 2;
        trees->edges[e] = (forest_edge){.vertex = {edge->vertex[turn], edge->vertex[!turn]},
                                        .cell = {edge->cell[0], edge->cell[1]},
                                        .parent = -1};
    }
    return true;
}

int kerf_forest_coarser(const forest *trees, int edge)
{
    const int parent = trees->edges[edge].parent;
    for (int k = 0; parent >= 0 && k < 2; k++) {
        const int cell = trees->edges[parent].cell[k];
        if (cell >= 0 && !trees->cells[cell].children)
            return cell;
    }
    return -1;
}

static int add_edge(forest *trees, int from, int to, int parent)
{
    trees->edges[trees->edge_count] = (forest_edge){{from, to}, {-1, -1}, parent, 0};
    return trees->edge_count++;
}

static int add_vertex(forest *trees)
{
    trees->powers[trees->vertex_count] = 0;
    return trees->vertex_count++;
}

/* Returns the vertex in the middle. */
static int halve_edge(forest *trees, int index)
{
    forest_edge *edge = &trees->edges[index];
    if (!edge->children) {
        const int middle = add_vertex(trees);
        edge->children = add_edge(trees, edge->vertex[0], middle, index);
        add_edge(trees, middle, edge->vertex[1], index);
    }
    return trees->edges[edge->children].vertex[1];
}

static int half_at(const forest *trees, int edge, int vertex)
{
    return trees->edges[edge].children + (trees->edges[edge].vertex[0] != vertex);
}

static void add_children(forest *trees, int index)
{
    forest_cell *parent = &trees->cells[index];
    const int center = add_vertex(trees);
    int middle[4], spoke[4];
    for (int k = 0; k < 4; k++) {
        middle[k] = halve_edge(trees, parent->edge[k]);
        spoke[k] = k == 0 || k == 3 ? add_edge(trees, middle[k], center, -1)
                                    : add_edge(trees, center, middle[k], -1);
    }
    parent->children = trees->cell_count;
    for (int k = 0; k < 4; k++, trees->cell_count++) {
        const int before = (k + 3) % 4, corner = parent->vertex[k];
        const int vertices[4] = {corner, middle[k], center, middle[before]};
        const int edges[4] = {half_at(trees, parent->edge[k], corner), spoke[k], spoke[before],
                              half_at(trees, parent->edge[before], corner)};
        forest_cell *child = &trees->cells[trees->cell_count];
        *child = (forest_cell){.degrees = parent->inherited, .inherited = parent->inherited};
        for (int m = 0; m < 4; m++) {
            forest_edge *edge = &trees->edges[edges[m]];
            edge->cell[edge->cell[0] >= 0] = trees->cell_count;
            child->vertex[(k + m) % 4] = vertices[m];
            child->edge[(k + m) % 4] = edges[m];
        }
    }
    trees->leaf_count += 3;
}

static bool split(forest *trees, int index, kerf_error *error)
{
    for (int side = 0; side < 4; side++) {
        const int coarser = kerf_forest_coarser(trees, trees->cells[index].edge[side]);
        if (coarser >= 0 && !split(trees, coarser, error))
            return false;
    }
    if (trees->leaf_count + 3 > KERF_MAX_CELLS)
        return kerf_fail(error, KERF_PAST_LIMIT, "the space would pass the limit of %d cells",
                         KERF_MAX_CELLS);
    if (!KERF_RESERVE(&trees->pool, trees->cells, trees->cell_count + 4) ||
        !KERF_RESERVE(&trees->pool, trees->edges, trees->edge_count + 12) ||
        !KERF_RESERVE(&trees->pool, trees->powers, trees->vertex_count + 5))
        return kerf_out_of_memory(error);
    add_children(trees, index);
    return true;
}

static void set_degrees(forest *trees, int index, cell_degrees degrees, cell_degrees inherited)
{
    forest_cell *cell = &trees->cells[index];
    cell->degrees = degrees;
    cell->inherited = inherited;
    for (int k = 0; cell->children && k < 4; k++)
        set_degrees(trees, cell->children + k, inherited, inherited);
}

bool kerf_forest_plant(forest *trees, cell_address address, cell_degrees degrees,
                       cell_degrees inherited, kerf_error *error)
{
    int index = address.root;
    for (int bit = address.level - 1; bit >= 0; bit--) {
        if (!trees->cells[index].children && !split(trees, index, error))
            return false;
        index = trees->cells[index].children +
                kerf_corner_of(address.i >> bit & 1U, address.j >> bit & 1U);
    }
    set_degrees(trees, index, degrees, inherited);
    return true;
}

void kerf_forest_collapse(forest *trees, cell_address address, cell_map map)
{
    int index = address.root;
    for (int bit = address.level - 1; map.power && bit >= 0; bit--) {
        assert(trees->cells[index].children);
        index = trees->cells[index].children +
                kerf_corner_of(address.i >> bit & 1U, address.j >> bit & 1U);
    }
    uint8_t *power = &trees->powers[trees->cells[index].vertex[map.corner]];
    *power = map.power > *power ? map.power : *power;
}

cell_map kerf_forest_map(const forest *trees, const forest_cell *leaf)
{
    for (uint8_t corner = 0; corner < 4; corner++)
        if (trees->powers[leaf->vertex[corner]])
            return (cell_map){trees->powers[leaf->vertex[corner]], corner, 0};
    return (cell_map){0};
}

/* The cell that must be split before a leaf can be collapsed, or -1. A ray cannot hang, since its
 * two sides would not be traced at the same pace. */
static int obstacle(const forest *trees, int index)
{
    const forest_cell *leaf = &trees->cells[index];
    const cell_map map = kerf_forest_map(trees, leaf);
    for (int corner = map.corner + 1; map.power && corner < 4; corner++)
        if (trees->powers[leaf->vertex[corner]])
            return index;
    for (int k = 0; map.power && k < 2; k++) {
        const int ray = leaf->edge[(map.corner + 3 * k) % 4];
        if (trees->edges[ray].children)
            return index;
        if (kerf_forest_coarser(trees, ray) >= 0)
            return kerf_forest_coarser(trees, ray);
    }
    return -1;
}

bool kerf_forest_conform(forest *trees, kerf_error *error)
{
    for (int before = 0; before < trees->cell_count;) {
        before = trees->cell_count;
        for (int index = 0; index < trees->cell_count; index++) {
            const int found = trees->cells[index].children ? -1 : obstacle(trees, index);
            if (found >= 0 && !split(trees, found, error))
                return false;
        }
    }
    for (forest_cell *cell = trees->cells; cell < trees->cells + trees->cell_count; cell++) {
        const uint8_t power = kerf_forest_map(trees, cell).power;
        cell->degrees.reduced &= !power;
        cell->degrees.degree = power > cell->degrees.degree ? power : cell->degrees.degree;
    }
    return true;
}
