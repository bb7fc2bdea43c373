/* The rigid motions that the Dirichlet data leave free: holding them during a solve, and taking
 * them out of the result. They are kept apart from the field, since a curved cell holds no exact
 * rotation. */
#include "assembly/steps.h"
#include "base/vec2.h"
#include "problem/eigenstrain.h"
#include "problem/heat.h"

static rigid_motion restraint_at(const discretisation *discrete, kerf_vec2 position,
                                 kerf_vec2 direction)
{
    return kerf_rigid_work(kerf_body_frame(discrete->space->mesh), position, direction);
}

static void restrain_by_side(const discretisation *discrete, const boundary_side *side,
                             motion_basis *held)
{
    static const double fractions[] = {0, 1, 0.5};
    const kerf_vec2 columns[] = {{side->held.xx, side->held.xy}, {side->held.xy, side->held.yy}};
    mesh_jacobian jacobians[3];
    kerf_space_side_jacobians(discrete->space, side->cell, side->side, fractions, 3, jacobians);
    for (int m = 0; m < 6; m++)
        kerf_motion_extend(held, restraint_at(discrete, jacobians[m / 2].position, columns[m % 2]));
    if (side->film)
        kerf_motion_extend(held, (rigid_motion){{1, 0, 0}});
    if (side->held.xx + side->held.yy > 1.5) /* a clamp stops rotation, however short it is */
        kerf_motion_extend(held, (rigid_motion){{0, 0, 1}});
}

static void restrain_by_grip(const discretisation *discrete, const rigid_grip *grip,
                             motion_basis *held)
{
    for (int k = 0; k < grip->held.count; k++) {
        const rigid_motion work = kerf_grip_work(discrete, grip, &grip->held.motion[k]);
        rigid_motion unit = {{0}};
        kerf_motion_add(&unit, 1 / sqrt(kerf_motion_dot(&work, &work)), &work);
        kerf_motion_extend(held, unit);
    }
}

static rigid_motion restraint_of(const discretisation *discrete, const point_action *action)
{
    return restraint_at(discrete, action->position, action->direction);
}

static motion_basis with_pins(const discretisation *discrete, motion_basis held, int body,
                              int left_out)
{
    for (int k = 0; k < discrete->action_count && held.count < RIGID_MODES; k++)
        if (k != left_out && discrete->actions[k].kind == PIN &&
            kerf_joined_body_of(discrete, discrete->actions[k].place.cell) == body)
            kerf_motion_extend(&held, restraint_of(discrete, &discrete->actions[k]));
    return held;
}

/* Adds the gauge, at a vertex of the mesh, that restrains most of what is still free. */
static bool add_gauge(discretisation *discrete, int body, motion_basis *held, kerf_error *error)
{
    const kerf_mesh *mesh = discrete->space->mesh;
    if (discrete->kinematics->conducts)
        return kerf_refuse_free_level(mesh, body, error);
    point_action best = {0};
    mesh_place place = {0};
    double most = 0;
    for (int cell = 0; cell < mesh->cell_count; cell++)
        for (int k = 0; k < 8 && discrete->joined_body[mesh->cells[cell].body] == body; k++) {
            const int corner = k / 2;
            const point_action gauge = {.kind = GAUGE,
                                        .position =
                                            mesh->vertices[mesh->cells[cell].vertex[corner]],
                                        .direction = {k % 2 == 0, k % 2 == 1}};
            rigid_motion restraint = restraint_of(discrete, &gauge);
            const double added = kerf_motion_orthogonalise(held, &restraint);
            if (added > most) {
                most = added;
                best = gauge;
                place = kerf_mesh_side_place(cell, corner, 0);
            }
        }
    if (!kerf_motion_extend(held, restraint_of(discrete, &best)))
        return kerf_fail(error, KERF_BAD_INPUT, "a loose part at (%.6g, %.6g) is too small to hold",
                         best.position.x, best.position.y);
    motion_basis *free = &discrete->free_motions[body];
    free->motion[free->count++] = held->motion[held->count - 1];
    return kerf_add_action(discrete, best, place, error);
}

bool kerf_hold_bodies(discretisation *discrete, kerf_error *error)
{
    const int bodies = discrete->space->mesh->body_count;
    kerf_pool scratch = {0};
    motion_basis *held = KERF_ARRAY(&scratch, motion_basis, bodies);
    if (!held)
        return kerf_out_of_memory(error);
    for (int body = 0; body < bodies; body++)
        held[body] = kerf_straining_motions(discrete->kinematics);
    for (int k = 0; k < discrete->side_count; k++)
        restrain_by_side(discrete, &discrete->sides[k],
                         &held[kerf_joined_body_of(discrete, discrete->sides[k].cell)]);
    for (int k = 0; k < discrete->grip_count; k++)
        restrain_by_grip(discrete, &discrete->grips[k],
                         &held[discrete->joined_body[discrete->grips[k].body]]);
    for (int k = 0; k < discrete->action_count; k++) {
        point_action *action = &discrete->actions[k];
        const int body = kerf_joined_body_of(discrete, action->place.cell);
        motion_basis others = with_pins(discrete, held[body], body, k);
        action->redundant =
            action->kind == PIN && !kerf_motion_extend(&others, restraint_of(discrete, action));
    }
    bool ok = true;
    for (int body = 0; ok && body < bodies; body++)
        for (motion_basis all = with_pins(discrete, held[body], body, -1);
             ok && discrete->joined_body[body] == body && all.count < RIGID_MODES;)
            ok = add_gauge(discrete, body, &all, error);
    kerf_pool_free(&scratch);
    return ok;
}

static void add_cell_to_fit(const discretisation *discrete, int cell, const kerf_vec2 *coefficients,
                            motion_fit *fit)
{
    const kerf_space *space = discrete->space;
    const shape_table *shapes = kerf_gauss_shapes(kerf_element_gauss(&space->cells[cell].shape));
    cell_point points[MAX_POINTS];
    kerf_vec2 values[MAX_POINTS];
    basis_field field;
    const int count = kerf_space_gauss_points(space, cell, points);
    const kerf_vec2 base = kerf_space_gather(space, cell, coefficients, &field);
    kerf_basis_values(&field, shapes, shapes, values);
    for (int q = 0; q < count; q++)
        kerf_motion_fit_add(
            fit, points[q].weight, points[q].position,
            vec2_scale(-1, vec2_add(vec2_add(base, values[q]),
                                    kerf_dilation_at(discrete->problem, points[q].position))));
}

bool kerf_find_drifts(const discretisation *discrete, const kerf_vec2 *coefficients,
                      rigid_motion *drifts, kerf_error *error)
{
    const kerf_mesh *mesh = discrete->space->mesh;
    kerf_pool scratch = {0};
    motion_fit *fits = KERF_ARRAY(&scratch, motion_fit, mesh->body_count);
    if (!fits)
        return kerf_out_of_memory(error);
    for (int body = 0; body < mesh->body_count; body++)
        fits[body] =
            (motion_fit){.frame = kerf_body_frame(mesh), .basis = &discrete->free_motions[body]};
    for (int cell = 0; cell < discrete->space->cell_count; cell++) {
        motion_fit *fit = &fits[kerf_joined_body_of(discrete, cell)];
        if (fit->basis->count > 0)
            add_cell_to_fit(discrete, cell, coefficients, fit);
    }
    for (int body = 0; body < mesh->body_count; body++)
        drifts[body] = discrete->joined_body[body] == body ? kerf_motion_fit_solve(&fits[body])
                                                           : drifts[discrete->joined_body[body]];
    kerf_pool_free(&scratch);
    return true;
}
