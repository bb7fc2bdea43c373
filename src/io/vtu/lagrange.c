#include "io/vtu/lagrange.h"

#include "base/quadrature.h"
#include "base/vec2.h"
#include "solve/solution.h"

/* The fraction of its length by which a curved side may be missed. */
static const double curve_tolerance = 1e-8;

/* The innermost band lies inside all Gauss points. */
int kerf_lagrange_bands(const kerf_space *space, int cell)
{
    const space_cell *leaf = &space->cells[cell];
    return leaf->map.power ? 1 - ilogb(kerf_gauss(kerf_element_gauss(&leaf->shape))->point[0]) : 1;
}

void kerf_lagrange_stations(int degree, double from, double to, double *stations)
{
    for (int k = 0; k <= degree; k++)
        stations[k] = from + (to - from) * k / degree;
}

/* Estimates from the highest difference of its tangent how far a side is from a curve of this
 * degree. Tangents keep their digits in a cell that is tiny, or far from the origin. */
static double side_misfit(const kerf_space *space, int cell, int side, int degree)
{
    double stations[MAX_GRID] = {0};
    mesh_jacobian jacobians[MAX_GRID];
    kerf_lagrange_stations(degree, 0, 1, stations);
    kerf_space_side_jacobians(space, cell, side, stations, degree + 1, jacobians);
    kerf_vec2 difference = {0, 0};
    double weight = 1;
    for (int k = 0; k <= degree; k++) {
        difference = vec2_step(difference, weight, kerf_side_normal(&jacobians[k], side));
        weight *= (double)(k - degree) / (k + 1);
    }
    return vec2_length(difference) / vec2_length(kerf_side_normal(jacobians, side)) /
           (4 * degree * (degree + 1));
}

int kerf_lagrange_degree(const kerf_solution *solution, int cell)
{
    const kerf_space *space = solution->space;
    const int root = space->cells[cell].address.root, span = space->cells[cell].shape.top_degree;
    const kerf_material *material = kerf_problem_material(solution->problem, root);
    const bool affine = space->mesh->cells[root].affine;
    /* A nonlinear law's stress is the polynomial through the Gauss points. Where the map or the
     * moduli vary it is no polynomial, and two more degrees bring it well within its own error. */
    const bool varies =
        !affine || space->cells[cell].map.power || (material->graded && material->linear);
    int degree = span + (varies ? 2 : !material->linear || solution->damage);
    for (int side = 0; side < 4 && !affine; side++)
        while (degree < MOST_LAGRANGE_DEGREE &&
               side_misfit(space, cell, side, degree) > curve_tolerance)
            degree++;
    return degree;
}

int kerf_lagrange_node(int degree, int i, int j)
{
    const int inner = degree - 1;
    const bool ends_s = i == 0 || i == degree, ends_t = j == 0 || j == degree;
    if (ends_s && ends_t)
        return kerf_corner_of(i > 0, j > 0);
    if (ends_t)
        return 4 + (j > 0 ? 2 * inner : 0) + i - 1;
    if (ends_s)
        return 4 + (i > 0 ? inner : 3 * inner) + j - 1;
    return 4 + 4 * inner + (j - 1) * inner + i - 1;
}
