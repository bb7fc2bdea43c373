/* Rigid grips: affine constraints that tie the modes of a side to one rigid motion,
 *
 *     mode = (translation, at a vertex) + rotation * (the mode of a unit rotation),
 *
 * so the grip's free motions are unknowns in their place. */
#include "assembly/steps.h"
#include "base/vec2.h"
#include "problem/grip.h"

static bool refuse(const discretisation *discrete, const rigid_grip *grip, int other,
                   const char *cause, kerf_vec2 at, kerf_error *error)
{
    return kerf_fail(error, KERF_BAD_INPUT, "the rigid grip %s %s %s at (%.6g, %.6g)",
                     kerf_condition_label(discrete->problem, grip->condition).text, cause,
                     kerf_condition_label(discrete->problem, other).text, at.x, at.y);
}

/* Requires restraint . motion = value. False if that contradicts what is held already. */
static bool restrain(rigid_grip *grip, rigid_motion restraint, double value)
{
    const double lack = value - kerf_motion_dot(&restraint, &grip->prescribed);
    if (!kerf_motion_extend(&grip->held, restraint))
        return fabs(lack) <= 1e-6 * fabs(value) + 1e-13 * grip->frame.radius +
                                 1e-6 * sqrt(kerf_motion_dot(&grip->prescribed, &grip->prescribed));
    const rigid_motion *added = &grip->held.motion[grip->held.count - 1];
    kerf_motion_add(&grip->prescribed, lack / kerf_motion_dot(&restraint, added), added);
    return true;
}

static rigid_grip stated_grip(const discretisation *discrete, int condition)
{
    const kerf_grip *stated = &discrete->problem->statement.conditions[condition].grip;
    rigid_grip grip = {
        .condition = condition, .body = -1, .held = kerf_straining_motions(discrete->kinematics)};
    kerf_condition_centroid(discrete->problem, condition, &grip.frame.center, &grip.frame.radius);
    for (int k = 0; k < RIGID_MODES; k++) {
        const double scale = k == KERF_GRIP_ROTATION ? grip.frame.radius : 1;
        rigid_motion unit = {{0}};
        unit.part[k] = 1;
        if (stated->held[k])
            restrain(&grip, unit, scale * stated->value[k]);
        else
            grip.load.part[k] = stated->value[k] / scale;
    }
    return grip;
}

/* A side that slides along a wall, or along a line of symmetry, cannot turn the grip that it ends
 * in. */
static bool slides(const discretisation *discrete, int node)
{
    for (int k = 0; k < discrete->side_count; k++) {
        const boundary_side *side = &discrete->sides[k];
        const int *nodes = discrete->space->cells[side->cell].node,
                  *ends = kerf_side_ends[side->side];
        if (nodes[ends[0]] != node && nodes[ends[1]] != node)
            continue;
        mesh_jacobian middle;
        kerf_space_side_jacobians(discrete->space, side->cell, side->side, (double[]){0.5}, 1,
                                  &middle);
        const kerf_vec2 normal = vec2_unit(kerf_side_normal(&middle, side->side));
        if (vec2_dot(normal, vec2_apply(side->held, normal)) > 1 - KERF_SAME_DIRECTION)
            return true;
    }
    return false;
}

/* Dirichlet data at a vertex of the grip hold the grip there. */
static bool meet_support(const discretisation *discrete, rigid_grip *grip, int node,
                         kerf_vec2 position, kerf_error *error)
{
    const dirichlet_node *data = kerf_dirichlet_at(discrete, node);
    if (data->grip)
        return refuse(discrete, grip, data->condition, "touches the grip", position, error);
    bool agrees = true;
    for (int k = 0; k < data->rank; k++) {
        const kerf_vec2 direction = k ? vec2_left(data->direction) : data->direction;
        agrees &= restrain(grip, kerf_rigid_work(grip->frame, position, direction),
                           vec2_dot(data->value[0], direction));
    }
    if (data->rank == 1 && slides(discrete, node))
        agrees &= restrain(grip, (rigid_motion){{0, 0, 1}}, 0);
    return agrees || refuse(discrete, grip, data->condition,
                            "would tear the body from the displacement given on", position, error);
}

static bool is_tied(const discretisation *discrete, int node, const rigid_grip *grip)
{
    const dirichlet_node *data = kerf_dirichlet_at(discrete, node);
    return data && data->grip == grip - discrete->grips + 1;
}

static void tie_node(discretisation *discrete, const rigid_grip *grip, int node,
                     const kerf_vec2 *rotation, int count)
{
    if (!discrete->dirichlet_of[node])
        discrete->dirichlet_of[node] = ++discrete->dirichlet_count;
    dirichlet_node *data = &discrete->dirichlet[discrete->dirichlet_of[node] - 1];
    *data = (dirichlet_node){.rank = discrete->kinematics->components,
                             .condition = grip->condition,
                             .grip = (int)(grip - discrete->grips) + 1,
                             .direction = {1, 0}};
    for (int k = 0; k < count; k++)
        data->value[k] = rotation[k];
}

/* A side that the grip covers only in part is tied whole, but gives way to other Dirichlet data;
 * refinement then closes in on the grip's end. */
static bool tie_side(discretisation *discrete, rigid_grip *grip, const boundary_side *side,
                     const double range[2], kerf_error *error)
{
    const space_cell *leaf = &discrete->space->cells[side->cell];
    const bool reaches[2] = {range[0]<1e-6, range[1]> 1 - 1e-6};
    double fractions[MAX_GRID];
    mesh_jacobian jacobians[MAX_GRID];
    kerf_vec2 turned[MAX_GRID], rotation[MAX_SHAPES];
    kerf_fit_points(MAX_GRID, fractions);
    kerf_space_side_jacobians(discrete->space, side->cell, side->side, fractions, MAX_GRID,
                              jacobians);
    for (int q = 0; q < MAX_GRID; q++)
        turned[q] =
            kerf_rigid_displacement(grip->frame, &(rigid_motion){{0, 0, 1}}, jacobians[q].position);
    kerf_basis_fit(turned, 1, MAX_GRID, MAX_SHAPES, rotation);
    kerf_pool *pool = &discrete->object.pool;
    if (!KERF_RESERVE(pool, discrete->dirichlet, discrete->dirichlet_count + 3) ||
        !KERF_RESERVE(pool, grip->vertices, grip->vertex_count + 2) ||
        !KERF_RESERVE(pool, grip->positions, grip->vertex_count + 2))
        return kerf_out_of_memory(error);
    for (int end = 0; end < 2; end++) {
        const int node = leaf->node[kerf_side_ends[side->side][end]];
        const kerf_vec2 position = jacobians[end ? MAX_GRID - 1 : 0].position;
        if (is_tied(discrete, node, grip) || (discrete->dirichlet_of[node] && !reaches[end]))
            continue;
        if (discrete->dirichlet_of[node] && !meet_support(discrete, grip, node, position, error))
            return false;
        tie_node(discrete, grip, node, &rotation[end], 1);
        grip->vertices[grip->vertex_count] = node;
        grip->positions[grip->vertex_count++] = position;
    }
    const int edge = leaf->node[4 + side->side];
    if (!discrete->dirichlet_of[edge])
        tie_node(discrete, grip, edge, rotation + 2, MAX_SHAPES - 2);
    else if (reaches[0] && reaches[1] && !is_tied(discrete, edge, grip))
        return refuse(discrete, grip, kerf_dirichlet_at(discrete, edge)->condition, "overlaps",
                      jacobians[MAX_GRID / 2].position, error);
    const int body = kerf_body_of(discrete->space, side->cell);
    grip->body = grip->body < 0 ? body : grip->body;
    kerf_join_bodies(discrete, body, grip->body);
    return true;
}

static bool tie_sides(discretisation *discrete, rigid_grip *grip, kerf_error *error)
{
    const kerf_problem *problem = discrete->problem;
    for (const boundary_side *side = discrete->sides; side < discrete->sides + discrete->side_count;
         side++)
        for (int k = problem->first_segment[side->edge]; k < problem->first_segment[side->edge + 1];
             k++) {
            double range[2];
            if (problem->segments[k].condition == grip->condition &&
                kerf_side_overlap(side, &problem->segments[k], range) &&
                !tie_side(discrete, grip, side, range, error))
                return false;
        }
    if (grip->vertex_count < 2)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the rigid grip %s shares its cells' sides with other supports; make it "
                         "a side of its own, or start from a finer space",
                         kerf_condition_label(problem, grip->condition).text);
    motion_basis all = grip->held;
    for (int k = 0; k < RIGID_MODES; k++) {
        rigid_motion unit = {{0}};
        unit.part[k] = 1;
        if (kerf_motion_extend(&all, unit))
            grip->free.motion[grip->free.count++] = all.motion[all.count - 1];
    }
    return true;
}

bool kerf_find_grips(discretisation *discrete, kerf_error *error)
{
    const kerf_problem_statement *statement = &discrete->problem->statement;
    for (int body = 0; body < discrete->space->mesh->body_count; body++)
        discrete->joined_body[body] = body;
    for (int k = 0; k < statement->condition_count; k++) {
        if (!statement->conditions[k].rigid)
            continue;
        if (!KERF_RESERVE(&discrete->object.pool, discrete->grips, discrete->grip_count + 1))
            return kerf_out_of_memory(error);
        rigid_grip *grip = &discrete->grips[discrete->grip_count++];
        *grip = stated_grip(discrete, k);
        if (!tie_sides(discrete, grip, error))
            return false;
    }
    return true;
}
