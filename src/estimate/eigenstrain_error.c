/* Data oscillation of eps_0. With I the interpolant through a cell's Gauss points,
 *
 *     osc^2 = integral of |eps_0 - I eps_0|^2 in the
 * tangent. */
#include "estimate/eigenstrain_error.h"

#include "estimate/data_samples.h"
#include "material/tangent.h"
#include "problem/eigenstrain.h"

typedef struct {
    const discretisation *discrete;
    int cell;
    tangent_matrix tangent;
    double mean; /* of the squared miss, over the cell */
} oscillation;

static bool add_sample(void *context, const data_sample *at, kerf_error *error)
{
    oscillation *sum = context;
    const kerf_space *space = sum->discrete->space;
    const kerf_problem *problem = sum->discrete->problem;
    const body_point point = kerf_body_point(space, sum->cell, at->s, at->t, at->position);
    double(*known)[STRAINS] = sum->discrete->eigenstrains.at + space->cells[sum->cell].first_point;
    eigenstrain_sample miss;
    if (!kerf_eigenstrain_at(problem, point, problem->linear, &miss, error))
        return false;
    kerf_remove_dilation(problem, miss.strain);
    for (int q = 0; q < at->count; q++)
        for (int k = 0; k < STRAINS; k++)
            miss.strain[k] -= at->weight[q] * known[q][k];
    for (int k = 0; k < STRAINS; k++)
        sum->mean += at->fraction * miss.strain[k] * strain_dot(sum->tangent.at[k], miss.strain);
    return true;
}

/* A nonlinear law's tangent is taken where it is softest: a stiff spot is no measure of the
 * cell. */
static tangent_matrix tangent_of(const kerf_solution *solution, int cell, kerf_vec2 middle)
{
    const space_cell *leaf = &solution->space->cells[cell];
    if (!solution->state.points) {
        const law_site site = kerf_law_site(solution->cache->discrete, cell, 0, middle);
        law_response response;
        kerf_linear_response(&site, &response);
        return kerf_tangent_copy(response.tangent);
    }
    const law_state *states = solution->state.points + leaf->first_point;
    tangent_matrix softest = kerf_tangent_copy(states->response.tangent);
    for (int q = 1; q < kerf_element_points(&leaf->shape); q++) {
        const tangent_matrix other = kerf_tangent_copy(states[q].response.tangent);
        if (kerf_tangent_trace(other) < kerf_tangent_trace(softest))
            softest = other;
    }
    return kerf_tangent_definite(softest);
}

static bool is_uniform(const kerf_problem *problem, int root)
{
    const kerf_problem_statement *given = &problem->statement;
    const kerf_material *material = kerf_problem_material(problem, root);
    return !given->solved_temperature && !given->temperature.function.call &&
           !given->eigenstrain.call && !given->residual_stress.call && !material->graded &&
           !material->expansion.function.call;
}

bool kerf_add_eigenstrain_error(const kerf_solution *solution, int cell, double *squared,
                                kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    const space_cell *leaf = &solution->space->cells[cell];
    if (!discrete->eigenstrains.at || is_uniform(solution->problem, leaf->address.root))
        return true;
    const mesh_jacobian jacobian = kerf_space_mean_jacobian(solution->space, cell);
    oscillation sum = {discrete, cell, tangent_of(solution, cell, jacobian.position), 0};
    if (!kerf_visit_data_samples(solution->space, cell, add_sample, &sum, error))
        return false;
    *squared += sum.mean * vec2_cross(jacobian.along_s, jacobian.along_t) *
                kerf_thickness(discrete->kinematics, jacobian.position);
    return true;
}
