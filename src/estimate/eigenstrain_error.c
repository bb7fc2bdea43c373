/* Data oscillation of eps_0. With I the interpolant through a cell's Gauss points,
 *
 *     osc^2 = integral of |eps_0 - I eps_0|^2 in the tangent.
 *
 * It is sampled just inside the cell's sides, where a jump may hide from every Gauss point, and on
 * a grid that is fine beside the body, for a narrow peak such as a weld's. */
#include "estimate/eigenstrain_error.h"

#include "base/quadrature.h"
#include "material/tangent.h"
#include "problem/eigenstrain.h"

enum { SAMPLES_ACROSS = 96 /* the body */ };

static const double inset = 1e-6;

typedef struct {
    const discretisation *discrete;
    int cell;
    const kerf_gauss_rule *rule;
    tangent_matrix tangent;
    double mean; /* of the squared miss, over the cell */
} oscillation;

/* Adds a sample that stands for `fraction` of the cell. */
static bool add_sample(oscillation *sum, double s, double t, double fraction, kerf_error *error)
{
    const kerf_space *space = sum->discrete->space;
    const kerf_problem *problem = sum->discrete->problem;
    const body_point point =
        kerf_body_point(space, sum->cell, s, t, kerf_space_position(space, sum->cell, s, t));
    const int gauss = sum->rule->count;
    double(*known)[STRAINS] = sum->discrete->eigenstrains.at + space->cells[sum->cell].first_point;
    double across[MAX_GAUSS], up[MAX_GAUSS];
    eigenstrain_sample miss;
    if (!kerf_eigenstrain_at(problem, point, problem->linear, &miss, error))
        return false;
    kerf_remove_dilation(problem, miss.strain);
    kerf_gauss_interpolation(sum->rule, s, across);
    kerf_gauss_interpolation(sum->rule, t, up);
    for (int j = 0; j < gauss; j++)
        for (int i = 0; i < gauss; i++)
            for (int k = 0; k < STRAINS; k++)
                miss.strain[k] -= across[i] * up[j] * known[j * gauss + i][k];
    for (int k = 0; k < STRAINS; k++)
        sum->mean += fraction * miss.strain[k] * strain_dot(sum->tangent.at[k], miss.strain);
    return true;
}

static bool sample_cell(oscillation *sum, const mesh_jacobian *jacobian, kerf_error *error)
{
    const double size = sum->discrete->space->mesh->size, unseen = sum->rule->point[0];
    bool ok = true;
    for (int side = 0; ok && side < 4; side++) {
        const double across = kerf_side_is_far(side) ? 1 - inset : inset;
        if (!kerf_side_is_point(sum->discrete->space->cells[sum->cell].map, side))
            ok = add_sample(sum, side % 2 ? across : 0.5, side % 2 ? 0.5 : across, unseen, error);
    }
    const int columns = 1 + (int)(SAMPLES_ACROSS * vec2_length(jacobian->along_s) / size);
    const int rows = 1 + (int)(SAMPLES_ACROSS * vec2_length(jacobian->along_t) / size);
    const bool large = columns > sum->rule->count || rows > sum->rule->count;
    /* Each row and column is shifted a little, so that together they miss no thin band. */
    for (int k = 0; ok && large && k < columns * rows; k++) {
        const int column = k % columns, row = k / columns;
        ok = add_sample(sum, (column + (row + 0.5) / rows) / columns,
                        (row + (column + 0.5) / columns) / rows, 1.0 / (columns * rows), error);
    }
    return ok;
}

/* A nonlinear law's tangent is taken where it is softest: a stiff spot is no measure of the cell.
 */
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
    oscillation sum = {discrete, cell, kerf_gauss(kerf_element_gauss(&leaf->shape)),
                       tangent_of(solution, cell, jacobian.position), 0};
    if (!sample_cell(&sum, &jacobian, error))
        return false;
    *squared += sum.mean * vec2_cross(jacobian.along_s, jacobian.along_t) *
                kerf_thickness(discrete->kinematics, jacobian.position);
    return true;
}
