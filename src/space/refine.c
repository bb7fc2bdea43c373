/* One step of refinement or coarsening. */
#include "base/vec2.h"
#include "space/space.h"

static int parts_of(const space_cell *cell)
{
    return kerf_map_kind(cell->map)->parts;
}

/* The number of cells in a family of four leaves that starts here and coarsens, or else 0. */
static int coarsening_family(const kerf_space *space, const kerf_change *changes, int first)
{
    const cell_address address = space->cells[first].address;
    int cell = first;
    if (address.level == 0 || address.i % 2 || address.j % 2)
        return 0;
    for (int leaves = 0; leaves < 4; cell++) {
        if (changes[cell] != KERF_COARSEN || space->cells[cell].address.level != address.level)
            return 0;
        leaves += space->cells[cell].map.part + 1 == parts_of(&space->cells[cell]);
    }
    return cell - first;
}

/* The parent stays collapsed onto those of its children's singular points that are its corners. */
static bool plant_parent(forest *trees, const space_cell *children, int count, kerf_error *error)
{
    const cell_address child = children->address;
    const cell_address parent = {child.i / 2, child.j / 2, child.root, child.level - 1};
    cell_degrees degrees = {0};
    for (int k = 0; k < count; k++)
        if (children[k].degrees.degree > degrees.degree)
            degrees.degree = children[k].degrees.degree;
    if (!kerf_forest_plant(trees, parent, degrees, degrees, error))
        return false;
    for (const space_cell *cell = children; cell < children + count; cell++)
        if (cell->map.corner == kerf_corner_of(cell->address.i % 2, cell->address.j % 2))
            kerf_forest_collapse(trees, parent, cell->map);
    return true;
}

/* A side may have a higher degree than its cell. Children keep that degree in that direction, or
 * the new space would not hold the old one. */
static cell_degrees inherited_degrees(const space_cell *cells, cell_degrees degrees)
{
    cell_degrees inherited = {.degree = degrees.degree, .reduced = degrees.reduced};
    for (int k = 0; k < 4 * parts_of(cells); k++) {
        const space_cell *cell = &cells[k / 4];
        const int side = kerf_map_kind(cell->map)->side(cell->map, k % 4).side;
        if (side >= 0 && cell->shape.side_degree[k % 4] > inherited.along[side % 2])
            inherited.along[side % 2] = cell->shape.side_degree[k % 4];
    }
    return inherited;
}

/* Whether any of a leaf's cells asks for a change. */
static bool asks(const space_cell *cells, const kerf_change *changes, kerf_change change)
{
    return changes[0] == change || changes[parts_of(cells) - 1] == change;
}

static bool plant_changed(forest *trees, const space_cell *cell, const kerf_change *changes,
                          kerf_error *error)
{
    cell_degrees degrees = cell->degrees;
    const bool both = asks(cell, changes, KERF_SPLIT_AND_RAISE);
    bool splits = both || asks(cell, changes, KERF_SPLIT);
    if (both || asks(cell, changes, KERF_RAISE)) {
        if (degrees.degree < KERF_MAX_DEGREE)
            degrees.degree++;
        else
            splits = true;
    }
    const cell_degrees inherited = inherited_degrees(cell, degrees);
    if (!kerf_forest_plant(trees, cell->address, degrees, inherited, error))
        return false;
    kerf_forest_collapse(trees, cell->address, cell->map);
    return !splits || cell->address.level == KERF_MAX_LEVEL ||
           kerf_forest_plant(trees, kerf_child_address(cell->address, 0), inherited, inherited,
                             error);
}

/* The angle by which the boundary turns to the right at a vertex of the mesh: pi at a tip, less
 * than 0 at a convex corner, and 0 inside the body. */
static double *find_turns(const kerf_mesh *mesh, kerf_pool *pool)
{
    double *turns = KERF_ARRAY(pool, double, mesh->vertex_count);
    for (int edge = 0; turns && edge < mesh->edge_count; edge++) {
        kerf_vec2 in, out;
        if (mesh->edges[edge].cell[1] >= 0)
            continue;
        kerf_mesh_edge_point(mesh, edge, 1, &in);
        kerf_mesh_edge_point(mesh, kerf_mesh_next_on_boundary(mesh, edge, true), 0, &out);
        turns[mesh->edges[edge].vertex[1]] = atan2(vec2_cross(out, in), vec2_dot(out, in));
    }
    for (int tip = 0; turns && tip < mesh->tip_count; tip++)
        turns[mesh->tips[tip].vertex] = M_PI;
    return turns;
}

/* Tips come first, then re-entrant corners, convex ones, and the boundary's other vertices. */
static bool collapse_cell(forest *trees, const kerf_space *space, int index, const double *turns,
                          kerf_error *error)
{
    const space_cell *cell = &space->cells[index];
    cell_map map = cell->map;
    double gravest = 0, fractions[2];
    for (uint8_t corner = 0; !cell->map.power && corner < 4; corner++) {
        const int vertex = cell->node[corner];
        const int edge = kerf_space_coarse_edge(space, index, corner, fractions);
        const int before = kerf_space_coarse_edge(space, index, (corner + 3) % 4, fractions);
        if (vertex >= space->mesh->vertex_count || kerf_element_corner_hangs(&cell->shape, corner))
            continue;
        const bool outer = (edge >= 0 && space->mesh->edges[edge].cell[1] < 0) ||
                           (before >= 0 && space->mesh->edges[before].cell[1] < 0);
        const double gravity = fabs(turns[vertex]) + (turns[vertex] > 1e-3 ? M_PI : 1e-3 * outer);
        if (gravity > gravest)
            map = (cell_map){turns[vertex] == M_PI ? TIP_POWER : CORNER_POWER, corner, 0};
        gravest = fmax(gravest, gravity);
    }
    kerf_forest_collapse(trees, cell->address, map);
    const kerf_vec2 center = kerf_space_position(space, index, 0.5, 0.5);
    return map.power || kerf_fail(error, KERF_BAD_INPUT,
                                  "the cell at (%.6g, %.6g) cannot collapse, since none of its "
                                  "corners is a tip or a vertex of the mesh's boundary",
                                  center.x, center.y);
}

static bool collapse_cells(forest *trees, const kerf_space *space, const kerf_change *changes,
                           kerf_error *error)
{
    const double *turns = NULL;
    for (int cell = 0; cell < space->cell_count; cell++) {
        if (changes[cell] != KERF_COLLAPSE)
            continue;
        turns = turns ? turns : find_turns(space->mesh, &trees->pool);
        if (!kerf_pool_ok(&trees->pool, error) || !collapse_cell(trees, space, cell, turns, error))
            return false;
    }
    return true;
}

kerf_space *kerf_space_refine(const kerf_space *space, const kerf_change *changes,
                              kerf_error *error)
{
    forest trees;
    bool ok = kerf_forest_start(&trees, space->mesh, error);
    for (int c = 0; ok && c < space->cell_count;) {
        const int family = coarsening_family(space, changes, c);
        ok = family ? plant_parent(&trees, &space->cells[c], family, error)
                    : plant_changed(&trees, &space->cells[c], &changes[c], error);
        c += family ? family : parts_of(&space->cells[c]);
    }
    ok = ok && collapse_cells(&trees, space, changes, error);
    kerf_space *refined = ok ? kerf_space_from_forest(&trees, error) : NULL;
    kerf_pool_free(&trees.pool);
    return refined;
}
