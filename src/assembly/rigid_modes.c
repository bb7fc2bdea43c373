/* The rigid motions that the supports leave free: holding them during a solve, and taking them out
 * of the result. They are kept apart from the field, since a curved cell holds no
 * exact rotation. */
#include "assembly/discrete.h"
#include "base/vec2.h"

/* A restraint that adds less than this to the others restrains nothing. */
static const double independent = 1e-6;

static kerf_vec2 lever(const kerf_mesh *mesh, kerf_vec2 position)
{
    const kerf_vec2 middle = vec2_scale(0.5, vec2_add(mesh->lower, mesh->upper));
    return vec2_scale(1 / mesh->size, vec2_left(vec2_sub(position, middle)));
}

kerf_vec2 kerf_rigid_displacement(const kerf_mesh *mesh, const rigid_motion *motion,
                                  kerf_vec2 position)
{
    return vec2_step((kerf_vec2){motion->part[0], motion->part[1]}, motion->part[2],
                     lever(mesh, position));
}

rigid_motion kerf_rigid_work(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 force)
{
    return (rigid_motion){{force.x, force.y, vec2_dot(force, lever(mesh, position))}};
}

static void add_motion(rigid_motion *sum, double factor, const rigid_motion *motion)
{
    for (int k = 0; k < 3; k++)
        sum->part[k] += factor * motion->part[k];
}

/* Takes the basis out of a motion, and returns the length of what is left. */
static double orthogonalise(const motion_basis *basis, rigid_motion *motion)
{
    for (int k = 0; k < 2 * basis->count; k++) {
        const rigid_motion *unit = &basis->motion[k % basis->count];
        add_motion(motion, -law_dot(unit->part, motion->part), unit);
    }
    return sqrt(law_dot(motion->part, motion->part));
}

static bool extend(motion_basis *basis, rigid_motion motion)
{
    const double length = orthogonalise(basis, &motion);
    if (basis->count == 3 || length < independent)
        return false;
    basis->motion[basis->count] = (rigid_motion){{0}};
    add_motion(&basis->motion[basis->count++], 1 / length, &motion);
    return true;
}

static void restrain_by_borders(const discretisation *discrete, motion_basis *held)
{
    static const double fractions[] = {0, 1, 0.5};
    for (int k = 0; k < discrete->side_count; k++) {
        const boundary_side *side = &discrete->sides[k];
        const kerf_vec2 columns[] = {{side->held.xx, side->held.xy},
                                     {side->held.xy, side->held.yy}};
        mesh_jacobian jacobians[3];
        motion_basis *restrained = &held[kerf_body_of(discrete->space, side->cell)];
        kerf_space_side_jacobians(discrete->space, side->cell, side->side, fractions, 3, jacobians);
        for (int m = 0; m < 6; m++)
            extend(restrained, kerf_rigid_work(discrete->space->mesh, jacobians[m / 2].position,
                                               columns[m % 2]));
        if (side->held.xx + side->held.yy > 1.5) /* a clamp stops rotation, however short it is */
            extend(restrained, (rigid_motion){{0, 0, 1}});
    }
}

static rigid_motion restraint_of(const discretisation *discrete, const point_action *action)
{
    return kerf_rigid_work(discrete->space->mesh, action->position, action->direction);
}

static motion_basis with_pins(const discretisation *discrete, motion_basis held, int body,
                              int left_out)
{
    for (int k = 0; k < discrete->action_count && held.count < 3; k++)
        if (k != left_out && discrete->actions[k].kind == PIN &&
            kerf_body_of(discrete->space, discrete->actions[k].place.cell) == body)
            extend(&held, restraint_of(discrete, &discrete->actions[k]));
    return held;
}

/* Adds the gauge, at a vertex of the mesh, that restrains most of what is still free. */
static bool add_gauge(discretisation *discrete, int body, motion_basis *held, kerf_error *error)
{
    const kerf_mesh *mesh = discrete->space->mesh;
    point_action best = {0};
    mesh_place place = {0};
    double most = 0;
    for (int cell = 0; cell < mesh->cell_count; cell++)
        for (int k = 0; k < 8 && mesh->cells[cell].body == body; k++) {
            const int corner = k / 2;
            const point_action gauge = {.kind = GAUGE,
                                        .position =
                                            mesh->vertices[mesh->cells[cell].vertex[corner]],
                                        .direction = {k % 2 == 0, k % 2 == 1}};
            rigid_motion restraint = restraint_of(discrete, &gauge);
            const double added = orthogonalise(held, &restraint);
            if (added > most) {
                most = added;
                best = gauge;
                place = kerf_mesh_side_place(cell, corner, 0);
            }
        }
    if (!extend(held, restraint_of(discrete, &best)))
        return kerf_fail(error, KERF_BAD_INPUT, "a loose part at (%.6g, %.6g) is too small to hold",
                         best.position.x, best.position.y);
    motion_basis *free = &discrete->free_motions[body];
    free->motion[free->count++] = held->motion[held->count - 1];
    return kerf_add_action(discrete, best, place, error);
}

bool kerf_hold_bodies(discretisation *discrete, kerf_error *error)
{
    kerf_pool scratch = {0};
    motion_basis *held = KERF_ARRAY(&scratch, motion_basis, discrete->space->mesh->body_count);
    if (!held)
        return kerf_out_of_memory(error);
    restrain_by_borders(discrete, held);
    for (int k = 0; k < discrete->action_count; k++) {
        point_action *action = &discrete->actions[k];
        const int body = kerf_body_of(discrete->space, action->place.cell);
        motion_basis others = with_pins(discrete, held[body], body, k);
        action->redundant = action->kind == PIN && !extend(&others, restraint_of(discrete, action));
    }
    bool ok = true;
    for (int body = 0; ok && body < discrete->space->mesh->body_count; body++)
        for (motion_basis all = with_pins(discrete, held[body], body, -1); ok && all.count < 3;)
            ok = add_gauge(discrete, body, &all, error);
    kerf_pool_free(&scratch);
    return ok;
}

/* The normal equations for one body's drift, with the right-hand side in the last column. */
typedef struct {
    double row[3][4];
} drift_fit;

static void add_cell_to_fit(const discretisation *discrete, int cell, const kerf_vec2 *coefficients,
                            const motion_basis *free, drift_fit *fit)
{
    const shape_table *shapes =
        kerf_gauss_shapes(kerf_element_gauss(&discrete->space->cells[cell].shape));
    cell_point points[MAX_POINTS];
    kerf_vec2 values[MAX_POINTS];
    basis_field field;
    const int count = kerf_space_gauss_points(discrete->space, cell, points);
    const kerf_vec2 base = kerf_space_gather(discrete->space, cell, coefficients, &field);
    kerf_basis_values(&field, shapes, shapes, values);
    for (int q = 0; q < count; q++) {
        kerf_vec2 columns[4] = {[3] = vec2_scale(-1, vec2_add(base, values[q]))};
        for (int k = 0; k < free->count; k++)
            columns[k] = kerf_rigid_displacement(discrete->space->mesh, &free->motion[k],
                                                 points[q].position);
        for (int i = 0; i < free->count; i++)
            for (int k = 0; k < 4; k++)
                fit->row[i][k] += points[q].weight * vec2_dot(columns[i], columns[k]);
    }
}

static rigid_motion solve_fit(drift_fit *fit, const motion_basis *free)
{
    rigid_motion drift = {{0}};
    for (int pivot = 0; pivot < free->count; pivot++)
        for (int i = 0; i < free->count; i++) {
            const double factor = fit->row[i][pivot] / fit->row[pivot][pivot];
            for (int k = 0; k < 4 && i != pivot; k++)
                fit->row[i][k] -= factor * fit->row[pivot][k];
        }
    for (int i = 0; i < free->count; i++)
        add_motion(&drift, fit->row[i][3] / fit->row[i][i], &free->motion[i]);
    return drift;
}

bool kerf_find_drifts(const discretisation *discrete, const kerf_vec2 *coefficients,
                      rigid_motion *drifts, kerf_error *error)
{
    kerf_pool scratch = {0};
    drift_fit *fits = KERF_ARRAY(&scratch, drift_fit, discrete->space->mesh->body_count);
    if (!fits)
        return kerf_out_of_memory(error);
    for (int cell = 0; cell < discrete->space->cell_count; cell++) {
        const int body = kerf_body_of(discrete->space, cell);
        if (discrete->free_motions[body].count > 0)
            add_cell_to_fit(discrete, cell, coefficients, &discrete->free_motions[body],
                            &fits[body]);
    }
    for (int body = 0; body < discrete->space->mesh->body_count; body++)
        drifts[body] = solve_fit(&fits[body], &discrete->free_motions[body]);
    kerf_pool_free(&scratch);
    return true;
}
