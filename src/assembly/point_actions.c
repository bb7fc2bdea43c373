/* Point forces, and pins. */
#include "assembly/steps.h"
#include "base/vec2.h"
#include "problem/axis.h"
#include "problem/eigenstrain.h"

/* A pin's spring, in units of the shear modulus. Each update of its multiplier then gains four
 * digits, and the matrix loses only four. */
static const double pin_stiffness = 1e4;

bool kerf_add_action(discretisation *discrete, point_action action, mesh_place coarse,
                     kerf_error *error)
{
    action.place = kerf_space_locate(discrete->space, coarse);
    if (action.kind != POINT_FORCE) {
        const law_site site = kerf_law_site(discrete, action.place.cell, 0, action.position);
        law_state rest;
        if (!kerf_law_rest(&site, &rest, error))
            return false;
        action.stiffness = rest.response.tangent[2][2] * kerf_body_thickness(discrete->problem) *
                           (action.kind == PIN ? pin_stiffness : 1);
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
        for (int k = problem->first_segment[side->edge]; k < problem->first_segment[side->edge + 1];
             k++) {
            const kerf_condition *condition =
                kerf_segment_condition(problem, &problem->segments[k]);
            double range[2], value;
            if (vec2_distance(jacobian.position, pin->position) > 1e-12 * problem->mesh->size ||
                !condition->given[quantity] ||
                !kerf_side_overlap(side, &problem->segments[k], range) || along < range[0] ||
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

bool kerf_find_actions(discretisation *discrete, kerf_error *error)
{
    static const kerf_quantity quantities[] = {KERF_UX, KERF_UY, KERF_FX, KERF_FY};
    const kerf_problem *problem = discrete->problem;
    for (int k = 0; k < 4 * problem->point_count; k++) {
        const point_condition *point = &problem->points[k / 4];
        const kerf_condition *condition = &problem->statement.conditions[point->condition];
        point_action action = {.kind = k % 4 < 2 ? PIN : POINT_FORCE,
                               .position = point->position,
                               .direction = {k % 2 == 0, k % 2 == 1},
                               .condition = point->condition};
        const kerf_quantity quantity = quantities[k % 4];
        if (!condition->given[quantity])
            continue;
        if (!kerf_field_value(&condition->value[quantity], point->position, (kerf_vec2){0, 0},
                              &action.value, error) ||
            !kerf_add_action(discrete, action, point->place, error) ||
            (action.kind == PIN &&
             !slacken_if_held(discrete, &discrete->actions[discrete->action_count - 1], quantity,
                              error)))
            return false;
        if (action.kind == PIN)
            discrete->actions[discrete->action_count - 1].value -=
                vec2_dot(action.direction, kerf_dilation_at(problem, action.position));
    }
    return true;
}
