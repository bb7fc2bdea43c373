/* Solves a dual problem with the factors of the last solve, and estimates its error.
 *
 * The linearised problem is affine in its loads. So with the dual load added at a factor that
 * drowns all others in rounding, its solution is the dual one times that factor, and the residual
 * and the surplus serve as they are, whatever loads and blocks the problem has. A tangent that is
 * not symmetric stands in for its transpose, since only the size of the error is wanted. */
#include "estimate/goals/dual.h"

#include "base/parallel.h"
#include "solve/faces/faces.h"

/* The dual's forces over those of the solution. */
static const double dominance = 1e20;

static double largest_of(const kerf_vec2 *pairs, int count)
{
    double largest = 0;
    for (int k = 0; pairs && k < count; k++)
        largest = fmax(largest, fabs(pairs[k].x) + fabs(pairs[k].y));
    return largest;
}

static int load_count(const kerf_space *space, const dual_problem *dual, int cell)
{
    const int size = dual->loads && dual->loads[cell] ? kerf_dual_load_size(space, cell) : 0;
    return size * size;
}

/* Zero if there is nothing to solve. */
static double amplification(const kerf_solution *solution, const dual_problem *dual)
{
    const kerf_space *space = solution->space;
    double force = kerf_softest_modulus(solution) * largest_of(dual->lifting, space->vertex_count);
    for (int cell = 0; dual->loads && cell < space->cell_count; cell++)
        force = fmax(force, largest_of(dual->loads[cell], load_count(space, dual, cell)));
    return force > 0 ? dominance * kerf_typical_force(solution) / force : 0;
}

static void apply(const kerf_space *space, const dual_problem *dual, double factor,
                  field_state *state)
{
    for (int cell = 0; cell < space->cell_count; cell++)
        for (int k = 0; k < load_count(space, dual, cell); k++)
            dual->loads[cell][k] = vec2_scale(factor, dual->loads[cell][k]);
    for (int k = 0; dual->lifting && k < space->vertex_count; k++)
        state->coefficients[k] = vec2_step(state->coefficients[k], factor, dual->lifting[k]);
    state->dual_loads = dual->loads;
}

/* The strains follow the field, and the linearisation points stay. */
static bool follow_field(void *context, int cell, void *view, kerf_error *error)
{
    const iterate *it = context;
    law_state *points = it->state.points + it->discrete->space->cells[cell].first_point;
    double strains[MAX_POINTS][STRAINS];
    (void)error;
    kerf_view_cell(it->discrete, cell, view);
    kerf_cell_strains(view, it->state.coefficients, strains);
    for (int q = 0; q < ((cell_view *)view)->count; q++)
        for (int k = 0; k < STRAINS; k++)
            points[q].strain[k] = strains[q][k];
    return true;
}

static bool load(iterate *it, kerf_error *error)
{
    const kerf_loop loop = {follow_field, it, it->discrete->space->cell_count, sizeof(cell_view),
                            false};
    double length;
    return (!it->state.points || kerf_run_loop(&loop, error)) &&
           kerf_system_load(it->system, &length, error);
}

static bool step(iterate *it, kerf_error *error)
{
    law_state *points = it->state.points;
    it->state.points = NULL; /* or else the step would move the linearisation */
    const bool ok = kerf_take_step(it, error);
    it->state.points = points;
    kerf_move_faces(it, &(face_measure){0});
    return ok;
}

/* The factors of a nonlinear problem are a step behind its tangent, and a pin's spring yields, so
 * those are corrected. The last residual sets the cells' norms. */
static bool solve(iterate *it, kerf_error *error)
{
    const int passes = it->state.points ? 3 : it->discrete->action_count > 0 ? 2 : 1;
    for (int pass = 0; pass < passes; pass++) {
        kerf_update_multipliers(it);
        if (!load(it, error) || !step(it, error))
            return false;
    }
    return load(it, error);
}

/* The quadrature misplaces a jump in a modulus, an eigenstrain or a body force. That error is not
 * orthogonal to the dual solution, but meets its strain, or its value. A jump shows itself by
 * hiding about as much error as the surplus sees. */
static double exposed_norm(const estimate *known, const kerf_solution *dual, int cell)
{
    const discretisation *discrete = dual->cache->discrete;
    const space_cell *leaf = &dual->space->cells[cell];
    const kerf_material *material = kerf_problem_material(dual->problem, leaf->address.root);
    double norm = 0;
    if (known->unseen[cell] == 0)
        return 0;
    if (material->graded || material->calls_back || discrete->eigenstrains.at)
        norm += fabs(dual->state.cell_norms[cell]);
    if (discrete->body_forces) {
        const kerf_vec2 value = dual->state.coefficients[leaf->node[0]];
        const mesh_jacobian jacobian = kerf_space_mean_jacobian(dual->space, cell);
        const double width = sqrt(vec2_cross(jacobian.along_s, jacobian.along_t));
        norm += fabs(kerf_shear_modulus(dual, cell)) * kerf_cell_thickness(dual, cell) *
                vec2_dot(value, value) * width / dual->space->mesh->size;
    }
    return norm * pow(known->unseen[cell] / (known->unseen[cell] + known->shown[cell]), 2);
}

/* What the surplus cannot see of the solution's error, it cannot see of the dual's. That is taken
 * to be the same fraction of a cell's norm. */
static void add_errors(const goal_work *work, const kerf_solution *dual, const surplus_gain *gains,
                       double factor, double *squares)
{
    const double *norms = work->solution->state.cell_norms, *dual_norms = dual->state.cell_norms;
    for (int cell = 0; cell < dual->space->cell_count; cell++) {
        const double unseen = work->known->unseen[cell];
        const double fraction = unseen > 0 ? unseen / fmax(unseen, fabs(norms[cell])) : 0;
        const double square = kerf_saturated_error(dual, cell, gains[cell], &work->known->points) +
                              exposed_norm(work->known, dual, cell) +
                              fraction * fabs(dual_norms[cell]);
        squares[cell] += square / factor / factor;
    }
}

bool kerf_dual_errors(const goal_work *work, const dual_problem *dual, iterate *it, double *squares,
                      kerf_error *error)
{
    const kerf_solution *solution = work->solution;
    const kerf_space *space = solution->space;
    const double factor = amplification(solution, dual);
    if (factor == 0)
        return true;
    kerf_pool pool = {0};
    surplus_gain *gains = KERF_ARRAY(&pool, surplus_gain, space->cell_count);
    it->state = kerf_state_at_rest(&pool, solution->problem, space, solution->state.action_count);
    if (solution->state.faces)
        it->state.faces = kerf_pool_copy(&pool, solution->state.faces,
                                         (size_t)solution->state.face_count, sizeof(face_state));
    bool ok = kerf_pool_ok(&pool, error);
    if (ok) {
        kerf_state_copy(space, &solution->state, &it->state);
        apply(space, dual, factor, &it->state);
        ok = solve(it, error);
    }
    kerf_solution amplified = *solution;
    amplified.state = it->state;
    ok = ok && kerf_surplus_gains(&amplified, gains, error);
    if (ok)
        add_errors(work, &amplified, gains, factor, squares);
    kerf_pool_free(&pool);
    return ok;
}
