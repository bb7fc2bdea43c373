/* Kelly's indicator: eta_K^2 = h/24 times the integral over the cell's sides of |[du/dn]|^2. Edges
 * between materials are left out, since du/dn truly jumps there. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "estimate/estimate.h"
#include "measure/probe.h"

typedef struct {
    const kerf_solution *solution;
    /* For each node: one more than 4 cell + side of the sides that are all of it. */
    int (*whole)[2];
    double *sums;
    kerf_point points[2][MAX_GAUSS];
} kelly_pass;

static const kerf_material *material_of(const kerf_solution *solution, int cell)
{
    return kerf_problem_material(solution->problem, solution->space->cells[cell].address.root);
}

/* Integrates over one cell's side against the cell across it, which has the whole edge. */
static bool add_jump(kelly_pass *pass, int cell, int side, int other, int other_side,
                     kerf_error *error)
{
    const kerf_space *space = pass->solution->space;
    const element *near = &space->cells[cell].shape, *across = &space->cells[other].shape;
    const kerf_gauss_rule *rule = kerf_gauss(near->side_degree[side] + 1);
    double parameters[MAX_GAUSS] = {0}, integral = 0;
    mesh_jacobian jacobians[MAX_GAUSS];
    for (int q = 0; q < rule->count; q++) {
        const double parameter = near->part[side] == WHOLE_EDGE
                                     ? rule->point[q]
                                     : (rule->point[q] + (near->part[side] == SECOND_HALF)) / 2;
        parameters[q] =
            near->reversed[side] == across->reversed[other_side] ? parameter : 1 - parameter;
    }
    kerf_space_side_jacobians(space, cell, side, rule->point, rule->count, jacobians);
    if (!kerf_sample_side(pass->solution, cell, side, rule->point, rule->count, pass->points[0],
                          error) ||
        !kerf_sample_side(pass->solution, other, other_side, parameters, rule->count,
                          pass->points[1], error))
        return false;
    for (int q = 0; q < rule->count; q++) {
        const kerf_vec2 normal = kerf_side_normal(&jacobians[q], side);
        for (int c = 0; c < 2; c++) {
            const double *a = pass->points[0][q].gradient[c], *b = pass->points[1][q].gradient[c];
            const double jump = (a[0] - b[0]) * normal.x + (a[1] - b[1]) * normal.y;
            integral += rule->weight[q] * jump * jump / vec2_length(normal);
        }
    }
    pass->sums[cell] += integral;
    pass->sums[other] += integral;
    return true;
}

static double diameter(const kerf_space *space, int cell)
{
    const mesh_jacobian jacobian = kerf_space_mean_jacobian(space, cell);
    return fmax(vec2_length(vec2_add(jacobian.along_s, jacobian.along_t)),
                vec2_distance(jacobian.along_s, jacobian.along_t));
}

static bool sum_jumps(kelly_pass *pass, kerf_error *error)
{
    const kerf_space *space = pass->solution->space;
    for (int k = 0; k < 4 * space->cell_count; k++) {
        int *whole = pass->whole[space->cells[k / 4].node[4 + k % 4]];
        if (space->cells[k / 4].shape.part[k % 4] == WHOLE_EDGE)
            whole[whole[0] != 0] = k + 1;
    }
    for (int k = 0; k < 4 * space->cell_count; k++) {
        const int first = pass->whole[space->cells[k / 4].node[4 + k % 4]][0] - 1;
        if (first != k && !kerf_side_is_point(space->cells[k / 4].map, k % 4) &&
            material_of(pass->solution, k / 4) == material_of(pass->solution, first / 4) &&
            !add_jump(pass, k / 4, k % 4, first / 4, first % 4, error))
            return false;
    }
    return true;
}

bool kerf_kelly(const kerf_solution *solution, double *indicators, kerf_error *error)
{
    const kerf_space *space = solution->space;
    kerf_pool pool = {0};
    kelly_pass pass = {.solution = solution,
                       .whole = kerf_pool_array(&pool, (size_t)space->node_count, sizeof(int[2])),
                       .sums = KERF_ARRAY(&pool, double, space->cell_count)};
    const bool ok = kerf_pool_ok(&pool, error) && sum_jumps(&pass, error);
    for (int cell = 0; ok && cell < space->cell_count; cell++)
        indicators[cell] = sqrt(diameter(space, cell) / 24 * pass.sums[cell]);
    kerf_pool_free(&pool);
    return ok;
}
