/* Samples a body force function on a fine grid in each coarse cell, and keeps the samples at which
 * its second differences are large: a small patch shows in these, wherever the Gauss points lie. */
#include "base/vec2.h"
#include "problem/builder.h"

enum {
    SAMPLES_ACROSS = 256,
    MOST_LEVEL = 14
}; /* at least, on the side of a square of the body's area */

static const double least_roughness = 1e-2; /* of the force nearby */

static int grid_level(const kerf_mesh *mesh, int cell, int direction)
{
    double length = 0;
    for (int side = direction; side < 4; side += 2)
        length = fmax(length, kerf_segment_length(
                                  mesh, (kerf_stretch){mesh->cells[cell].edge[side], 0, 1}, NULL));
    return (int)fmin(fmax(ceil(log2(SAMPLES_ACROSS * length / sqrt(mesh->area))), 2), MOST_LEVEL);
}

static mesh_place grid_place(const body_force_grid *grid, int cell, int sample)
{
    const int columns = 1 << grid->level[0], column = sample % columns, row = sample / columns;
    return (mesh_place){cell, ldexp(column + 0.5, -grid->level[0]),
                        ldexp(row + 0.5, -grid->level[1])};
}

static double bend(const kerf_vec2 *middle, int stride)
{
    return vec2_length(vec2_step(vec2_add(middle[-stride], middle[stride]), -2, *middle));
}

static void keep_rough_samples(kerf_problem *problem, int cell, const kerf_vec2 *forces)
{
    body_force_grid *grid = &problem->force_grids[cell];
    const int columns = 1 << grid->level[0], count = columns << grid->level[1];
    double largest = 0;
    for (int k = 0; k < count; k++)
        largest = fmax(largest, vec2_length(forces[k]));
    for (int k = 0; k < count; k++) {
        const bool inner_column = k % columns > 0 && k % columns < columns - 1;
        const bool inner_row = k >= columns && k < count - columns;
        const double roughness =
            fmax(inner_column ? bend(&forces[k], 1) : 0, inner_row ? bend(&forces[k], columns) : 0);
        if (roughness > least_roughness * largest &&
            KERF_RESERVE(&problem->object.pool, grid->rough, grid->rough_count + 1))
            grid->rough[grid->rough_count++] = grid_place(grid, cell, k);
    }
}

/* A function that fails is left for the solver to report. */
static bool sample_cells(kerf_problem *problem, kerf_pool *scratch, bool *loaded)
{
    kerf_vec2 *forces = NULL;
    kerf_error failure;
    for (int cell = 0; cell < problem->mesh->cell_count; cell++) {
        body_force_grid *grid = &problem->force_grids[cell];
        for (int direction = 0; direction < 2; direction++)
            grid->level[direction] = grid_level(problem->mesh, cell, direction);
        while (grid->level[0] + grid->level[1] > 20) /* a sliver, whose sides overstate its area */
            grid->level[grid->level[1] > grid->level[0]]--;
        const int count = 1 << (grid->level[0] + grid->level[1]);
        if (!KERF_RESERVE(scratch, forces, count))
            return false;
        for (int k = 0; k < count; k++) {
            const mesh_place place = grid_place(grid, cell, k);
            if (!kerf_body_force(problem,
                                 kerf_mesh_jacobian(problem->mesh, cell, place.s, place.t).position,
                                 &forces[k], &failure))
                return false;
            *loaded |= forces[k].x != 0 || forces[k].y != 0;
        }
        keep_rough_samples(problem, cell, forces);
    }
    return true;
}

bool kerf_sample_body_force(kerf_problem *problem, kerf_error *error)
{
    kerf_pool scratch = {0}, *pool = &problem->object.pool;
    bool loaded = false;
    if (!problem->statement.body_force_function.call)
        return true;
    problem->force_grids = KERF_ARRAY(pool, body_force_grid, problem->mesh->cell_count);
    if (problem->force_grids && sample_cells(problem, &scratch, &loaded) && !loaded)
        kerf_warn(&problem->object.warnings, pool,
                  "the body force is zero wherever it was sampled; if it has a patch smaller than "
                  "0.4 %% of the body, draw a region for that, or give a force `at` a point");
    const bool ok = kerf_pool_ok(&scratch, error) && kerf_pool_ok(pool, error);
    kerf_pool_free(&scratch);
    return ok;
}
