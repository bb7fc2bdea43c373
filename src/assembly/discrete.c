#include "assembly/discrete.h"

#include "base/vec2.h"
#include "linear/workspace.h"

#include <math.h>

/* A pin's spring, in units of the shear modulus. Each correction of its force then gains four
 * digits, and the matrix loses only four. */
static const double pin_stiffness = 1e4;

static bool evaluate_materials(discretisation *discrete, kerf_error *error)
{
    const kerf_space *space = discrete->space;
    if (!discrete->problem->graded)
        return true;
    discrete->constants = KERF_ARRAY(&discrete->object.pool, law_constants, space->point_count);
    bool ok = kerf_pool_ok(&discrete->object.pool, error);
    for (int cell = 0; ok && cell < space->cell_count; cell++) {
        const space_cell *leaf = &space->cells[cell];
        const kerf_material *material =
            kerf_problem_material(discrete->problem, leaf->address.root);
        cell_point points[MAX_POINTS];
        const int count = kerf_space_gauss_points(space, cell, points);
        for (int q = 0; ok && q < count; q++)
            ok =
                kerf_material_constants(material, points[q].position,
                                        &discrete->constants[leaf->first_point + (size_t)q], error);
    }
    return ok;
}

static bool list_borders(discretisation *discrete, kerf_error *error)
{
    const int *first_patch = discrete->problem->first_patch;
    for (int cell = 0; cell < discrete->space->cell_count; cell++) {
        for (int side = 0; side < 4; side++) {
            double fractions[2];
            const int edge = kerf_space_coarse_edge(discrete->space, cell, side, fractions);
            if (edge < 0 || first_patch[edge] == first_patch[edge + 1])
                continue;
            if (!KERF_RESERVE(&discrete->object.pool, discrete->sides, discrete->side_count + 1))
                return kerf_out_of_memory(error);
            discrete->sides[discrete->side_count++] =
                (boundary_side){.cell = cell,
                                .side = side,
                                .edge = edge,
                                .fractions = {fractions[0], fractions[1]}};
        }
        discrete->first_side[cell + 1] = discrete->side_count;
    }
    return true;
}

bool kerf_side_overlap(const boundary_side *side, const problem_patch *patch, double range[2])
{
    const double span = side->fractions[1] - side->fractions[0];
    const double a = (patch->stretch.from - side->fractions[0]) / span;
    const double b = (patch->stretch.to - side->fractions[0]) / span;
    range[0] = fmax(fmin(a, b), 0);
    range[1] = fmin(fmax(a, b), 1);
    /* A stretch that ends at a vertex, but for the slack in a user's test, stops there. */
    return range[1] - range[0] > 1e-6 * fmin(1, fabs(b - a));
}

bool kerf_add_action(discretisation *discrete, point_action action, mesh_place coarse,
                     kerf_error *error)
{
    action.place = kerf_space_locate(discrete->space, coarse);
    if (action.kind != POINT_FORCE) {
        const law_site site = kerf_law_site(discrete, action.place.cell, 0, action.position);
        law_state rest;
        if (!kerf_law_rest(&site, &rest, error))
            return false;
        action.stiffness = rest.response.tangent[2][2] * (action.kind == PIN ? pin_stiffness : 1);
    }
    if (!KERF_RESERVE(&discrete->object.pool, discrete->actions, discrete->action_count + 1))
        return kerf_out_of_memory(error);
    discrete->actions[discrete->action_count++] = action;
    discrete->has_actions[action.place.cell] = true;
    return true;
}

/* A side holds only a fit of its function, so a pin that agrees with the function is let
 * go slack. */
static bool slacken_if_held(const discretisation *discrete, point_action *pin,
                            kerf_quantity quantity, kerf_error *error)
{
    const kerf_problem *problem = discrete->problem;
    const mesh_place place = pin->place;
    for (int b = discrete->first_side[place.cell]; b < discrete->first_side[place.cell + 1]; b++) {
        const boundary_side *side = &discrete->sides[b];
        const double along = side->side % 2 ? place.t : place.s;
        mesh_jacobian jacobian;
        kerf_space_side_jacobians(discrete->space, side->cell, side->side, &along, 1, &jacobian);
        for (int k = problem->first_patch[side->edge]; k < problem->first_patch[side->edge + 1];
             k++) {
            const kerf_condition *condition = kerf_patch_condition(problem, &problem->patches[k]);
            double range[2], value;
            if (vec2_distance(jacobian.position, pin->position) > 1e-12 * problem->mesh->size ||
                !condition->given[quantity] ||
                !kerf_side_overlap(side, &problem->patches[k], range) || along < range[0] ||
                along > range[1])
                continue;
            if (!kerf_field_value(&condition->value[quantity], pin->position,
                                  vec2_unit(kerf_side_normal(&jacobian, side->side)), &value,
                                  error))
                return false;
            if (fabs(value - pin->value) <= 1e-9 * fabs(value))
                pin->stiffness = 0;
        }
    }
    return true;
}

static bool list_items(discretisation *discrete, kerf_error *error)
{
    static const kerf_quantity quantities[] = {KERF_UX, KERF_UY, KERF_FX, KERF_FY};
    const kerf_problem *problem = discrete->problem;
    for (int k = 0; k < 4 * problem->spot_count; k++) {
        const problem_spot *spot = &problem->spots[k / 4];
        const kerf_condition *condition = &problem->statement.conditions[spot->condition];
        point_action action = {.kind = k % 4 < 2 ? PIN : POINT_FORCE,
                               .position = spot->position,
                               .direction = {k % 2 == 0, k % 2 == 1},
                               .condition = spot->condition};
        const kerf_quantity quantity = quantities[k % 4];
        if (!condition->given[quantity])
            continue;
        if (!kerf_field_value(&condition->value[quantity], spot->position, (kerf_vec2){0, 0},
                              &action.value, error) ||
            !kerf_add_action(discrete, action, spot->place, error) ||
            (action.kind == PIN &&
             !slacken_if_held(discrete, &discrete->actions[discrete->action_count - 1], quantity,
                              error)))
            return false;
    }
    return true;
}

discretisation *kerf_discretise(const kerf_problem *problem, const kerf_space *space,
                                kerf_error *error)
{
    discretisation *discrete =
        kerf_reserve_blas_workspace(error) ? kerf_object_new(sizeof *discrete, NULL, error) : NULL;
    if (!discrete)
        return NULL;
    kerf_pool *pool = &discrete->object.pool;
    discrete->problem = problem;
    discrete->space = space;
    discrete->first_side = KERF_ARRAY(pool, int, space->cell_count + 1);
    discrete->has_actions = KERF_ARRAY(pool, bool, space->cell_count);
    discrete->dirichlet_of = KERF_ARRAY(pool, int, space->node_count);
    discrete->first_unknown = KERF_ARRAY(pool, int, space->node_count + 1);
    discrete->free_motions = KERF_ARRAY(pool, motion_basis, space->mesh->body_count);
    return kerf_object_or_null(
        discrete, kerf_pool_ok(pool, error) && evaluate_materials(discrete, error) &&
                      list_borders(discrete, error) && kerf_find_dirichlet(discrete, error) &&
                      kerf_find_neumann(discrete, error) && list_items(discrete, error) &&
                      kerf_hold_bodies(discrete, error) && kerf_check_balance(discrete, error));
}
