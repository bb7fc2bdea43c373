/* Tractions and body forces on a space. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "solve/discrete.h"

static bool load_piece(const discrete *on, const border *side, const problem_patch *patch,
                       const double range[2], int size, kerf_vec2 *load, kerf_error *error)
{
    const kerf_gauss_rule *rule =
        kerf_gauss(on->space->cells[side->cell].shape.side_degree[side->side] + SURPLUS + 4);
    const double span = range[1] - range[0];
    double shares[MAX_GRID] = {0};
    mesh_frame frames[MAX_GRID];
    shape_table shapes;
    for (int q = 0; q < rule->count; q++)
        shares[q] = range[0] + span * rule->point[q];
    kerf_space_side_frames(on->space, side->cell, side->side, shares, rule->count, frames);
    kerf_tabulate_shapes(size, shares, rule->count, &shapes);
    for (int q = 0; q < rule->count; q++) {
        const kerf_vec2 normal = kerf_side_normal(&frames[q], side->side);
        const double weight = span * rule->weight[q] * vec2_length(normal);
        kerf_vec2 traction;
        if (!kerf_patch_traction(on->problem, patch, frames[q].position, vec2_unit(normal),
                                 &traction, error))
            return false;
        for (int k = 0; k < size; k++)
            load[k] = vec2_step(load[k], weight * shapes.value[q][k], traction);
    }
    return true;
}

bool kerf_border_load(const discrete *on, const border *side, int pieces, int size, kerf_vec2 *load,
                      kerf_error *error)
{
    const kerf_problem *problem = on->problem;
    for (int k = problem->first_patch[side->edge]; k < problem->first_patch[side->edge + 1]; k++) {
        const problem_patch *patch = &problem->patches[k];
        double range[2];
        if (!kerf_condition_gives(kerf_patch_condition(problem, patch), KERF_TX, KERF_BEARING_Y))
            continue;
        kerf_border_overlap(side, patch, range);
        const double step = (range[1] - range[0]) / pieces;
        for (int piece = 0; piece < pieces && step > 0; piece++) {
            const double part[2] = {range[0] + piece * step, range[0] + (piece + 1) * step};
            if (!load_piece(on, side, patch, part, size, load, error))
                return false;
        }
    }
    return true;
}

static bool evaluate_body_force(discrete *on, kerf_error *error)
{
    const kerf_space *space = on->space;
    on->body_forces = KERF_ARRAY(&on->object.pool, kerf_vec2, space->point_count);
    bool ok = kerf_pool_ok(&on->object.pool, error);
    for (int cell = 0; ok && cell < space->cell_count; cell++) {
        cell_point points[MAX_POINTS];
        kerf_vec2 *forces = on->body_forces + space->cells[cell].first_point;
        const int count = kerf_space_gauss_points(space, cell, points);
        for (int q = 0; ok && q < count; q++)
            ok = kerf_body_force(on->problem, points[q].position, &forces[q], error);
    }
    return ok;
}

bool kerf_find_loads(discrete *on, kerf_error *error)
{
    for (int k = 0; k < on->border_count; k++)
        if (!kerf_border_load(on, &on->borders[k], 1, MAX_SHAPES, on->borders[k].load, error))
            return false;
    return !on->problem->statement.body_force_function.call || evaluate_body_force(on, error);
}
