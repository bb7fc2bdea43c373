/* What the supports put on the body. It is read from the residual, which converges as fast as the
 * energy does, not from the stress on the side, which does not. */
#include "assembly/kernel.h"
#include "assembly/thermal/film.h"
#include "base/quadrature.h"
#include "base/vec2.h"
#include "measure/probe.h"
#include "problem/axis.h"
#include "solve/solution.h"

#include <string.h>

/* A supported vertex, with the supports that meet there. */
typedef struct {
    kerf_vec2 force;          /* that they put on it */
    double noise;             /* what rounding the displacement does to that force */
    kerf_tensor held, wanted; /* the weighted projectors of them all, and of those asked for */
    kerf_vec2 traction, wanted_traction; /* the same supports' tractions against its shape */
} vertex_forces;

typedef struct {
    const kerf_solution *solution;
    const discretisation *discrete;
    const char *name;
    bool *wanted_edges;
    vertex_forces *vertices; /* for each support */
    cell_view view;
    kerf_point points[MAX_GAUSS];
} reaction_sum;

static bool is_named(const kerf_problem *problem, int condition, const char *name)
{
    const char *own = problem->statement.conditions[condition].name;
    return own && strcmp(own, name) == 0;
}

static vertex_forces *forces_at(const reaction_sum *sum, int node)
{
    const int number = sum->discrete->dirichlet_of[node];
    return number ? &sum->vertices[number - 1] : NULL;
}

static void add_cell(reaction_sum *sum, int cell)
{
    const space_cell *leaf = &sum->discrete->space->cells[cell];
    kerf_vec2 forces[MAX_FUNCTIONS];
    bool supported = false;
    for (int k = 0; k < 4; k++)
        supported |= forces_at(sum, leaf->node[k]) != NULL;
    if (!supported)
        return;
    kerf_view_cell(sum->discrete, cell, &sum->view);
    kerf_cell_residual(&sum->view, &sum->solution->state, &leaf->shape, forces);
    for (int k = 0; k < 4; k++) {
        vertex_forces *vertex = forces_at(sum, leaf->node[k]);
        if (!vertex)
            continue;
        vertex->force = vec2_sub(vertex->force, forces[k]);
        vertex->noise += 1e-16 * vec2_length(sum->solution->state.coefficients[leaf->node[k]]) *
                         fabs(kerf_shear_modulus(sum->solution, cell)) *
                         kerf_cell_thickness(sum->solution, cell);
    }
}

static void add_tensor(kerf_tensor *sum, double weight, kerf_tensor term)
{
    *sum = (kerf_tensor){sum->xx + weight * term.xx, sum->yy + weight * term.yy,
                         sum->xy + weight * term.xy};
}

static kerf_tensor projector_of(const kerf_condition *condition, kerf_vec2 normal)
{
    kerf_vec2 first = {0, 0};
    int rank = 0;
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++) {
        const kerf_vec2 direction = kerf_held_direction(quantity, normal);
        if (condition->given[quantity] && rank == 0)
            first = direction;
        if (condition->given[quantity] &&
            (rank == 0 || fabs(vec2_cross(first, direction)) > KERF_SAME_DIRECTION))
            rank++;
    }
    return kerf_projector(rank, first);
}

static bool add_segment(reaction_sum *sum, const boundary_side *side,
                        const boundary_segment *segment, kerf_error *error)
{
    const discretisation *discrete = sum->discrete;
    const space_cell *cell = &discrete->space->cells[side->cell];
    const kerf_condition *condition = kerf_segment_condition(discrete->problem, segment);
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&cell->shape));
    double range[2], fractions[MAX_GAUSS] = {0};
    mesh_jacobian jacobians[MAX_GAUSS];
    if (!kerf_condition_gives(condition, KERF_UX, KERF_UT) ||
        !kerf_side_overlap(side, segment, range))
        return true;
    const double span = range[1] - range[0], middle = (range[0] + range[1]) / 2;
    for (int q = 0; q < rule->count; q++)
        fractions[q] = range[0] + span * rule->point[q];
    kerf_space_side_jacobians(discrete->space, side->cell, side->side, fractions, rule->count,
                              jacobians);
    if (!kerf_sample_side(sum->solution, side->cell, side->side, fractions, rule->count,
                          sum->points, error))
        return false;
    const kerf_tensor held =
        projector_of(condition, vec2_unit(kerf_side_normal(jacobians, side->side)));
    for (int end = 0; end < 2; end++) {
        vertex_forces *vertex = forces_at(sum, cell->node[kerf_side_ends[side->side][end]]);
        const double weight = 2 * span * (end ? middle : 1 - middle);
        kerf_vec2 traction = vec2_scale(-weight, side->load[end]);
        for (int q = 0; q < rule->count; q++)
            traction = vec2_step(traction,
                                 span * rule->weight[q] * (end ? fractions[q] : 1 - fractions[q]) *
                                     kerf_thickness(discrete->kinematics, jacobians[q].position),
                                 sum->discrete->kinematics->traction(
                                     &sum->points[q], kerf_side_normal(&jacobians[q], side->side)));
        traction = vec2_apply(held, traction);
        add_tensor(&vertex->held, fmax(weight, 1e-3), held);
        vertex->traction = vec2_add(vertex->traction, traction);
        if (sum->wanted_edges[side->edge] ||
            is_named(discrete->problem, segment->condition, sum->name)) {
            add_tensor(&vertex->wanted, fmax(weight, 1e-3), held);
            vertex->wanted_traction = vec2_add(vertex->wanted_traction, traction);
        }
    }
    return true;
}

/* Where two supports meet, each takes its own traction, and what is left of the vertex's force is
 * shared by the directions that they hold. */
static kerf_vec2 wanted_force(const vertex_forces *vertex)
{
    const kerf_tensor m = vertex->held;
    const double trace = m.xx + m.yy, det = m.xx * m.yy - m.xy * m.xy;
    const kerf_vec2 left = vec2_sub(vertex->force, vertex->traction);
    if (trace == 0)
        return (kerf_vec2){0, 0};
    const kerf_vec2 fraction =
        det > 1e-12 * trace * trace
            ? vec2_scale(1 / det, vec2_apply((kerf_tensor){m.yy, m.xx, -m.xy}, left))
            : vec2_scale(1 / trace, left);
    return vec2_add(vertex->wanted_traction, vec2_apply(vertex->wanted, fraction));
}

/* A force that is rightly zero is held against those that the body's energy implies. */
static bool has_digits(const kerf_solution *solution, kerf_vec2 force, double noise)
{
    const double norm = kerf_solution_norm(solution);
    return norm <= 100 * kerf_solution_noise(solution) ||
           noise <= 1e-6 * fmax(vec2_length(force), sqrt(norm * kerf_softest_modulus(solution) *
                                                         kerf_body_thickness(solution->problem)));
}

static bool add_side_forces(reaction_sum *sum, kerf_vec2 *force, kerf_error *error)
{
    const discretisation *discrete = sum->discrete;
    for (int cell = 0; cell < discrete->space->cell_count; cell++)
        add_cell(sum, cell);
    for (int b = 0; b < discrete->side_count; b++) {
        const int *first = &discrete->problem->first_segment[discrete->sides[b].edge];
        for (int k = first[0]; k < first[1]; k++)
            if (!add_segment(sum, &discrete->sides[b], &discrete->problem->segments[k], error))
                return false;
    }
    double noise = 0;
    for (int k = 0; k < discrete->dirichlet_count; k++) {
        const vertex_forces *vertex = &sum->vertices[k];
        *force = vec2_add(*force, wanted_force(vertex));
        noise = hypot(noise, vertex->wanted.xx + vertex->wanted.yy > 0 ? vertex->noise : 0);
    }
    return has_digits(sum->solution, *force, noise) ||
           kerf_fail(
               error, KERF_NO_SOLUTION,
               "rounding hides the force on \"%s\", where a very stiff part is moved; take it "
               "from the other supports, or make that part softer",
               sum->name);
}

/* Marks the edges of the mesh's side of that name. The name may also be a point's or an entry's. */
static bool mark_edges(const reaction_sum *sum, kerf_error *error)
{
    const kerf_problem *problem = sum->discrete->problem;
    const int side = kerf_mesh_find_group(problem->mesh, KERF_SIDE, sum->name, error);
    for (int k = 0; side >= 0 && k < problem->mesh->groups[KERF_SIDE][side].count; k++)
        sum->wanted_edges[problem->mesh->groups[KERF_SIDE][side].members[k]] = true;
    for (int k = 0; k < problem->statement.condition_count; k++)
        if (is_named(problem, k, sum->name))
            return true;
    return side >= 0;
}

bool kerf_solution_reaction(const kerf_solution *solution, const char *name, kerf_vec2 *force,
                            kerf_error *error)
{
    const discretisation *discrete = kerf_solution_discrete(solution, error);
    if (!discrete)
        return false;
    *force = (kerf_vec2){0, 0};
    for (int k = 0; k < discrete->action_count; k++)
        if (discrete->actions[k].kind == PIN &&
            is_named(discrete->problem, discrete->actions[k].condition, name))
            *force =
                vec2_step(*force, solution->state.action_forces[k], discrete->actions[k].direction);
    kerf_pool pool = {0};
    reaction_sum *sum = KERF_ARRAY(&pool, reaction_sum, 1);
    if (sum)
        *sum = (reaction_sum){
            .solution = solution,
            .discrete = discrete,
            .name = name,
            .wanted_edges = KERF_ARRAY(&pool, bool, discrete->space->mesh->edge_count),
            .vertices = KERF_ARRAY(&pool, vertex_forces, discrete->dirichlet_count)};
    const bool ok = kerf_pool_ok(&pool, error) && sum && mark_edges(sum, error) &&
                    add_side_forces(sum, force, error);
    force->x +=
        ok ? kerf_film_heat(discrete, solution->state.coefficients, sum->wanted_edges, name) : 0;
    kerf_pool_free(&pool);
    return ok;
}

bool kerf_solution_reaction_at(const kerf_solution *solution, kerf_vec2 position, kerf_vec2 *force,
                               kerf_error *error)
{
    const discretisation *discrete = kerf_solution_discrete(solution, error);
    bool found = false;
    *force = (kerf_vec2){0, 0};
    for (int k = 0; discrete && k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        if (action->kind == PIN &&
            vec2_distance(action->position, position) <= 1e-9 * discrete->space->mesh->size) {
            *force = vec2_step(*force, solution->state.action_forces[k], action->direction);
            found = true;
        }
    }
    return discrete &&
           (found || kerf_fail(error, KERF_BAD_INPUT, "there is no pin at (%.10g, %.10g)",
                               position.x, position.y));
}
