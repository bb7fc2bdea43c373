/* Checks that the loads on a body do no work in any rigid motion that it is free to make. */
#include "assembly/steps.h"
#include "base/quadrature.h"
#include "base/vec2.h"

/* A net load below this fraction of all loads is put down to rounding in the user's numbers. */
static const double tolerance = 1e-6;

enum { MOST_PIECES = 16384 }; /* of all cells together, when a body force is summed again */

typedef struct {
    rigid_motion net;
    double gross;
} resultant;

static void add_force(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 force, resultant *sum)
{
    const rigid_motion work = kerf_rigid_work(kerf_body_frame(mesh), position, force);
    kerf_motion_add(&sum->net, 1, &work);
    sum->gross += vec2_length(force);
}

/* A rigid motion along a side is the sum of shapes that fits its positions. */
static void add_side(const discretisation *discrete, const boundary_side *side, resultant *sum)
{
    const kerf_mesh *mesh = discrete->space->mesh;
    double fractions[MAX_GRID];
    mesh_jacobian jacobians[MAX_GRID];
    const kerf_vec2 *load = side->load;
    kerf_vec2 positions[MAX_GRID], fitted[MAX_SHAPES];
    kerf_fit_points(MAX_GRID, fractions);
    kerf_space_side_jacobians(discrete->space, side->cell, side->side, fractions, MAX_GRID,
                              jacobians);
    for (int q = 0; q < MAX_GRID; q++)
        positions[q] = jacobians[q].position;
    kerf_basis_fit(positions, 1, MAX_GRID, MAX_SHAPES, fitted);
    for (int k = 0; k < MAX_SHAPES; k++)
        if (k < 2) {
            add_force(mesh, fitted[k], load[k], sum);
        } else {
            sum->net.part[2] += vec2_cross(fitted[k], load[k]) / mesh->size;
            sum->gross += vec2_length(load[k]);
        }
}

static bool add_body_force(const discretisation *discrete, int cell, int pieces, resultant *sum,
                           kerf_error *error)
{
    const kerf_gauss_rule *rule =
        kerf_gauss(kerf_element_gauss(&discrete->space->cells[cell].shape));
    const int count = rule->count;
    for (int piece = 0; piece < pieces * pieces; piece++) {
        const int column = piece % pieces, row = piece / pieces;
        double s[MAX_GAUSS] = {0}, t[MAX_GAUSS] = {0};
        mesh_jacobian jacobians[MAX_POINTS];
        for (int k = 0; k < count; k++) {
            s[k] = (column + rule->point[k]) / pieces;
            t[k] = (row + rule->point[k]) / pieces;
        }
        kerf_space_jacobians(discrete->space, cell, s, count, t, count, jacobians);
        for (int q = 0; q < count * count; q++) {
            const double weight = rule->weight[q % count] * rule->weight[q / count];
            const cell_point point = kerf_cell_point(&jacobians[q], weight / (pieces * pieces));
            kerf_vec2 force;
            if (!kerf_body_force(discrete->problem, point.position, &force, error))
                return false;
            const double volume =
                point.weight * kerf_thickness(discrete->kinematics, point.position);
            add_force(discrete->space->mesh, point.position, vec2_scale(volume, force), sum);
        }
    }
    return true;
}

/* Sums a body's loads, with each cell in `pieces` parts each way, and keeps the
 * unsupported part. */
static bool free_resultant(const discretisation *discrete, int body, int pieces, resultant *free,
                           kerf_error *error)
{
    const kerf_space *space = discrete->space;
    resultant sum = {0};
    bool ok = true;
    for (int k = 0; k < discrete->side_count; k++)
        if (kerf_joined_body_of(discrete, discrete->sides[k].cell) == body)
            add_side(discrete, &discrete->sides[k], &sum);
    for (int cell = 0; ok && kerf_has_body_force(discrete->problem) && cell < space->cell_count;
         cell++)
        if (kerf_joined_body_of(discrete, cell) == body)
            ok = add_body_force(discrete, cell, pieces, &sum, error);
    for (int k = 0; k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        if (action->kind == POINT_FORCE &&
            kerf_joined_body_of(discrete, action->place.cell) == body)
            add_force(space->mesh, action->position, vec2_scale(action->value, action->direction),
                      &sum);
    }
    for (const rigid_grip *grip = discrete->grips; grip < discrete->grips + discrete->grip_count;
         grip++)
        if (discrete->joined_body[grip->body] == body) {
            const rigid_motion work = kerf_grip_work(discrete, grip, &grip->load);
            kerf_motion_add(&sum.net, 1, &work);
            sum.gross += sqrt(kerf_motion_dot(&work, &work));
        }
    *free = (resultant){.gross = sum.gross};
    for (int k = 0; k < discrete->free_motions[body].count; k++) {
        const rigid_motion *motion = &discrete->free_motions[body].motion[k];
        kerf_motion_add(&free->net, kerf_motion_dot(motion, &sum.net), motion);
    }
    return ok;
}

static bool refuse(const discretisation *discrete, int body, const resultant *free,
                   kerf_error *error)
{
    const kerf_mesh *mesh = discrete->space->mesh;
    double net[3];
    for (int k = 0; k < 3; k++)
        net[k] = fabs(free->net.part[k]) > 1e-12 * free->gross ? free->net.part[k] : 0;
    kerf_set_error(error, KERF_BAD_INPUT, "the loads are unbalanced, and the body");
    for (int cell = 0; cell < mesh->cell_count && mesh->body_count > 1; cell++)
        if (mesh->cells[cell].body == body) {
            const kerf_vec2 inside = kerf_mesh_jacobian(mesh, cell, 0.5, 0.5).position;
            kerf_append_error(error, "'s part around (%.6g, %.6g)", inside.x, inside.y);
            break;
        }
    kerf_append_error(error,
                      " is free to move under them: no support takes a force of (%.6g, %.6g) and a "
                      "moment of %.6g; balance the loads or add a support",
                      net[0], net[1], net[2] * mesh->size);
    return false;
}

/* Quadrature alone can unbalance a body force on coarse cells, so its net load counts only once
 * finer rules agree on it. */
static bool check_body(const discretisation *discrete, int body, kerf_error *error)
{
    const bool varies = discrete->problem->statement.body_force_function.call != NULL;
    resultant free;
    double net = 0, doubt = 0;
    for (int pieces = 1;; pieces *= 2) {
        const double before = net;
        if (!free_resultant(discrete, body, pieces, &free, error))
            return false;
        net = sqrt(kerf_motion_dot(&free.net, &free.net));
        if (net <= tolerance * free.gross)
            return true;
        doubt = pieces == 1 ? 0 : fmax(fabs(net - before), doubt / 4);
        if (!varies ||
            (pieces > 1 && 4.0 * pieces * pieces * discrete->space->cell_count > MOST_PIECES))
            return net < 8 * doubt || refuse(discrete, body, &free, error);
    }
}

bool kerf_check_balance(const discretisation *discrete, kerf_error *error)
{
    for (int body = 0; body < discrete->space->mesh->body_count; body++)
        if (discrete->free_motions[body].count > 0 && !check_body(discrete, body, error))
            return false;
    return true;
}
