#include "assembly/discrete.h"

#include "base/vec2.h"
#include "linear/workspace.h"

#include <math.h>

/* A pin's spring, in units of the shear modulus. Each correction of its force then gains four
 * digits, and the matrix loses only four. */
static const double pin_stiffness = 1e4;

static bool evaluate_materials(discrete *on, kerf_error *error)
{
    const kerf_space *space = on->space;
    if (!on->problem->graded)
        return true;
    on->constants = KERF_ARRAY(&on->object.pool, law_constants, space->point_count);
    bool ok = kerf_pool_ok(&on->object.pool, error);
    for (int cell = 0; ok && cell < space->cell_count; cell++) {
        const space_cell *own = &space->cells[cell];
        const kerf_material *material = kerf_problem_material(on->problem, own->address.root);
        cell_point points[MAX_POINTS];
        const int count = kerf_space_gauss_points(space, cell, points);
        for (int q = 0; ok && q < count; q++)
            ok = kerf_material_constants(material, points[q].position,
                                         &on->constants[own->first_point + (size_t)q], error);
    }
    return ok;
}

static bool list_borders(discrete *on, kerf_error *error)
{
    const int *first_patch = on->problem->first_patch;
    for (int cell = 0; cell < on->space->cell_count; cell++) {
        for (int side = 0; side < 4; side++) {
            double shares[2];
            const int edge = kerf_space_coarse_edge(on->space, cell, side, shares);
            if (edge < 0 || first_patch[edge] == first_patch[edge + 1])
                continue;
            if (!KERF_RESERVE(&on->object.pool, on->borders, on->border_count + 1))
                return kerf_out_of_memory(error);
            on->borders[on->border_count++] = (border){
                .cell = cell, .side = side, .edge = edge, .shares = {shares[0], shares[1]}};
        }
        on->first_border[cell + 1] = on->border_count;
    }
    return true;
}

bool kerf_border_overlap(const border *side, const problem_patch *patch, double range[2])
{
    const double span = side->shares[1] - side->shares[0];
    const double a = (patch->stretch.from - side->shares[0]) / span;
    const double b = (patch->stretch.to - side->shares[0]) / span;
    range[0] = fmax(fmin(a, b), 0);
    range[1] = fmin(fmax(a, b), 1);
    /* A stretch that ends at a vertex, but for the slack in a user's test, stops there. */
    return range[1] - range[0] > 1e-6 * fmin(1, fabs(b - a));
}

bool kerf_add_item(discrete *on, point_item item, mesh_place coarse, kerf_error *error)
{
    item.place = kerf_space_locate(on->space, coarse);
    if (item.kind != POINT_FORCE) {
        const law_site site = kerf_site(on, item.place.cell, 0, item.position);
        law_state rest;
        if (!kerf_law_rest(&site, &rest, error))
            return false;
        item.stiffness = rest.response.tangent[2][2] * (item.kind == PIN ? pin_stiffness : 1);
    }
    if (!KERF_RESERVE(&on->object.pool, on->items, on->item_count + 1))
        return kerf_out_of_memory(error);
    on->items[on->item_count++] = item;
    on->has_items[item.place.cell] = true;
    return true;
}

/* A side holds only a fit of its function, so a pin that agrees with the function is let
 * go slack. */
static bool slacken_if_held(const discrete *on, point_item *pin, kerf_quantity quantity,
                            kerf_error *error)
{
    const kerf_problem *problem = on->problem;
    const mesh_place place = pin->place;
    for (int b = on->first_border[place.cell]; b < on->first_border[place.cell + 1]; b++) {
        const border *side = &on->borders[b];
        const double along = side->side % 2 ? place.t : place.s;
        mesh_frame frame;
        kerf_space_side_frames(on->space, side->cell, side->side, &along, 1, &frame);
        for (int k = problem->first_patch[side->edge]; k < problem->first_patch[side->edge + 1];
             k++) {
            const kerf_condition *condition = kerf_patch_condition(problem, &problem->patches[k]);
            double range[2], value;
            if (vec2_distance(frame.position, pin->position) > 1e-12 * problem->mesh->size ||
                !condition->given[quantity] ||
                !kerf_border_overlap(side, &problem->patches[k], range) || along < range[0] ||
                along > range[1])
                continue;
            if (!kerf_field_value(&condition->value[quantity], pin->position,
                                  vec2_unit(kerf_side_normal(&frame, side->side)), &value, error))
                return false;
            if (fabs(value - pin->value) <= 1e-9 * fabs(value))
                pin->stiffness = 0;
        }
    }
    return true;
}

static bool list_items(discrete *on, kerf_error *error)
{
    static const kerf_quantity quantities[] = {KERF_UX, KERF_UY, KERF_FX, KERF_FY};
    const kerf_problem *problem = on->problem;
    for (int k = 0; k < 4 * problem->spot_count; k++) {
        const problem_spot *spot = &problem->spots[k / 4];
        const kerf_condition *condition = &problem->statement.conditions[spot->condition];
        point_item item = {.kind = k % 4 < 2 ? PIN : POINT_FORCE,
                           .position = spot->position,
                           .direction = {k % 2 == 0, k % 2 == 1},
                           .condition = spot->condition};
        const kerf_quantity quantity = quantities[k % 4];
        if (!condition->given[quantity])
            continue;
        if (!kerf_field_value(&condition->value[quantity], spot->position, (kerf_vec2){0, 0},
                              &item.value, error) ||
            !kerf_add_item(on, item, spot->place, error) ||
            (item.kind == PIN &&
             !slacken_if_held(on, &on->items[on->item_count - 1], quantity, error)))
            return false;
    }
    return true;
}

discrete *kerf_discretise(const kerf_problem *problem, const kerf_space *space, kerf_error *error)
{
    discrete *on =
        kerf_reserve_blas_workspace(error) ? kerf_object_new(sizeof *on, NULL, error) : NULL;
    if (!on)
        return NULL;
    kerf_pool *pool = &on->object.pool;
    on->problem = problem;
    on->space = space;
    on->first_border = KERF_ARRAY(pool, int, space->cell_count + 1);
    on->has_items = KERF_ARRAY(pool, bool, space->cell_count);
    on->support_of = KERF_ARRAY(pool, int, space->node_count);
    on->first_unknown = KERF_ARRAY(pool, int, space->node_count + 1);
    on->free_motions = KERF_ARRAY(pool, motion_basis, space->mesh->body_count);
    return kerf_object_or_null(on, kerf_pool_ok(pool, error) && evaluate_materials(on, error) &&
                                       list_borders(on, error) && kerf_find_supports(on, error) &&
                                       kerf_find_loads(on, error) && list_items(on, error) &&
                                       kerf_hold_bodies(on, error) &&
                                       kerf_check_balance(on, error));
}
