/* One step of refinement or coarsening. */
#include "space/space.h"

static bool coarsens_with_siblings(const kerf_space *space, const kerf_change *changes, int first)
{
    const cell_address address = space->cells[first].address;
    if (address.level == 0 || address.i % 2 || address.j % 2 || first + 4 > space->cell_count)
        return false;
    for (int k = first; k < first + 4; k++)
        if (changes[k] != KERF_COARSEN || space->cells[k].address.level != address.level)
            return false;
    return true;
}

static bool plant_parent(forest *trees, const space_cell *children, kerf_error *error)
{
    const cell_address child = children->address;
    cell_degrees degrees = {0};
    for (int k = 0; k < 4; k++)
        if (children[k].degrees.degree > degrees.degree)
            degrees.degree = children[k].degrees.degree;
    return kerf_forest_plant(trees,
                             (cell_address){child.i / 2, child.j / 2, child.root, child.level - 1},
                             degrees, degrees, error);
}

/* A side may have a higher degree than its cell. Children keep that degree in that direction, or
 * the new space would not hold the old one. */
static cell_degrees inherited_degrees(const element *shape, cell_degrees degrees)
{
    cell_degrees inherited = {.degree = degrees.degree, .reduced = degrees.reduced};
    for (int side = 0; side < 4; side++)
        if (shape->side_degree[side] > inherited.along[side % 2])
            inherited.along[side % 2] = shape->side_degree[side];
    return inherited;
}

static bool plant_changed(forest *trees, const space_cell *cell, kerf_change change,
                          kerf_error *error)
{
    cell_degrees degrees = cell->degrees;
    bool splits = change == KERF_SPLIT || change == KERF_SPLIT_AND_RAISE;
    if (change == KERF_RAISE || change == KERF_SPLIT_AND_RAISE) {
        if (degrees.degree < KERF_MAX_DEGREE)
            degrees.degree++;
        else
            splits = true;
    }
    const cell_degrees inherited = inherited_degrees(&cell->shape, degrees);
    if (!kerf_forest_plant(trees, cell->address, degrees, inherited, error))
        return false;
    return !splits || cell->address.level == KERF_MAX_LEVEL ||
           kerf_forest_plant(trees, kerf_child_address(cell->address, 0), inherited, inherited,
                             error);
}

kerf_space *kerf_space_refine(const kerf_space *space, const kerf_change *changes,
                              kerf_error *error)
{
    forest trees;
    bool ok = kerf_forest_start(&trees, space->mesh, error);
    for (int c = 0; ok && c < space->cell_count;) {
        const bool coarsens = coarsens_with_siblings(space, changes, c);
        ok = coarsens ? plant_parent(&trees, &space->cells[c], error)
                      : plant_changed(&trees, &space->cells[c], changes[c], error);
        c += coarsens ? 4 : 1;
    }
    kerf_space *refined = ok ? kerf_space_from_forest(&trees, error) : NULL;
    kerf_pool_free(&trees.pool);
    return refined;
}
