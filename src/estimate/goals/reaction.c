/* A side's reaction as a goal. It is the residual against a unit translation of the side, so the
 * dual problem has that translation as its Dirichlet data. Its only load is that of films,
 * through which the heat changes with the temperature. */
#include "assembly/thermal/film.h"
#include "estimate/goals/dual.h"

#include <string.h>

static bool in_group(const mesh_group *group, int edge)
{
    int low = 0, high = group->count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (group->members[middle] < edge)
            low = middle + 1;
        else
            high = middle;
    }
    return low < group->count && group->members[low] == edge;
}

/* The projector onto the directions in which a side is supported. */
static kerf_tensor held_on(const discretisation *discrete, const boundary_side *side)
{
    const dirichlet_node *data =
        kerf_dirichlet_at(discrete, discrete->space->cells[side->cell].node[4 + side->side]);
    return data && data->grip ? kerf_projector(2, (kerf_vec2){1, 0}) : side->held;
}

/* The name is that of one of the mesh's sides, which is then `group`, or of a boundary entry. */
static bool is_wanted(const goal_work *work, const mesh_group *group, const boundary_side *side)
{
    const kerf_problem *problem = work->solution->problem;
    const int *first = &problem->first_segment[side->edge];
    double range[2];
    const kerf_tensor held = held_on(work->solution->cache->discrete, side);
    if (held.xx + held.yy == 0 && !side->film)
        return false;
    for (int k = first[0]; k < first[1]; k++) {
        const char *name = kerf_segment_condition(problem, &problem->segments[k])->name;
        if (name && strcmp(name, work->wanted->name) == 0 &&
            kerf_side_overlap(side, &problem->segments[k], range))
            return true;
    }
    return group && in_group(group, side->edge);
}

static int end_node(const discretisation *discrete, const boundary_side *side, int end)
{
    return discrete->space->cells[side->cell].node[kerf_side_ends[side->side][end]];
}

/* Returns the number of vertices that it moves. */
static int lift(const goal_work *work, const mesh_group *group, kerf_vec2 unit, kerf_vec2 *lifting)
{
    const discretisation *discrete = work->solution->cache->discrete;
    int count = 0;
    for (int k = 0; k < 2 * discrete->side_count; k++) {
        const boundary_side *side = &discrete->sides[k / 2];
        if (!is_wanted(work, group, side))
            continue;
        const int node = end_node(discrete, side, k % 2);
        const dirichlet_node *data = kerf_dirichlet_at(discrete, node);
        const kerf_vec2 moved =
            data && data->rank == 1 ? unit : vec2_apply(held_on(discrete, side), unit);
        if (vec2_length(moved) > vec2_length(lifting[node]))
            lifting[node] = moved;
        count++;
    }
    return count;
}

static bool load_films(goal_work *work, const mesh_group *group, kerf_error *error)
{
    const discretisation *discrete = work->solution->cache->discrete;
    for (const boundary_side *side = discrete->sides; side < discrete->sides + discrete->side_count;
         side++) {
        if (!side->film || !is_wanted(work, group, side))
            continue;
        const int size = kerf_dual_load_size(discrete->space, side->cell);
        kerf_vec2 *load = kerf_dual_load(work, &work->duals[0], side->cell);
        if (!load)
            return kerf_out_of_memory(error);
        for (int k = 0; k < size; k++)
            load[kerf_side_place(side->side, k, size)].x +=
                side->film->matrix[k][0] + side->film->matrix[k][1];
    }
    return true;
}

/* Where another support holds the same direction, the two share a vertex's force by their
 * tractions, whose error is of first order. */
static void blame_junctions(goal_work *work, const mesh_group *group, const kerf_vec2 *lifting)
{
    const kerf_solution *solution = work->solution;
    const discretisation *discrete = solution->cache->discrete;
    for (int k = 0; k < 2 * discrete->side_count; k++) {
        const boundary_side *side = &discrete->sides[k / 2];
        const double shared = vec2_length(
            vec2_apply(held_on(discrete, side), lifting[end_node(discrete, side, k % 2)]));
        if (shared == 0 || is_wanted(work, group, side))
            continue;
        const double stiffness =
            fabs(kerf_shear_modulus(solution, side->cell)) *
            kerf_thickness(discrete->kinematics,
                           kerf_space_position(solution->space, side->cell, 0.5, 0.5));
        work->errors[side->cell] += 2 * shared * sqrt(stiffness * work->known->shown[side->cell]);
    }
}

/* -1 for the whole force. */
static bool find_component(const goal_work *work, int *component, kerf_error *error)
{
    const kinematics *plane = work->solution->problem->kinematics;
    const char *const *names = plane->quantities + KERF_FX, *wanted = work->wanted->field;
    *component = plane->components == 1 ? 0 : -1;
    for (int c = 0; wanted && c < plane->components; c++)
        if (names[c] && strcmp(names[c], wanted) == 0) {
            *component = c;
            return true;
        }
    return !wanted ||
           kerf_fail(error, KERF_BAD_INPUT, "in %s, a reaction has no component \"%.40s\"%s",
                     plane->title, wanted, plane->components == 2 ? "; give \"fx\" or \"fy\"" : "");
}

bool kerf_linearise_reaction(goal_work *work, kerf_error *error)
{
    const kerf_solution *solution = work->solution;
    const kerf_mesh *mesh = solution->space->mesh;
    const char *name = work->wanted->name;
    kerf_vec2 force;
    int component, lifted = 0;
    if (!find_component(work, &component, error) ||
        !kerf_solution_reaction(solution, name, &force, error))
        return false;
    work->report->value = component < 0 ? vec2_length(force) : component ? force.y : force.x;
    work->report->scale = kerf_typical_force(solution);
    const int side = kerf_mesh_find_group(mesh, KERF_SIDE, name, error);
    const mesh_group *group = side >= 0 ? &mesh->groups[KERF_SIDE][side] : NULL;
    for (int c = 0; c < MOST_DUALS; c++) {
        if (component >= 0 && c != component)
            continue;
        kerf_vec2 *lifting = KERF_ARRAY(&work->pool, kerf_vec2, solution->space->vertex_count);
        if (!lifting)
            return kerf_out_of_memory(error);
        lifted += lift(work, group, (kerf_vec2){c == 0, c == 1}, lifting);
        blame_junctions(work, group, lifting);
        work->duals[c].lifting = lifting;
    }
    if (!load_films(work, group, error))
        return false;
    return lifted > 0 || kerf_fail(error, KERF_BAD_INPUT,
                                   "\"%.80s\" is no side with a support, so its reaction cannot be "
                                   "the goal",
                                   name);
}
