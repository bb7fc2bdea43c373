/* Across a true crack the two terms of the surface energy are equal, and their sum is twice their
 * geometric mean. Near the ridge that mean is integrated instead. It is blind to the flat band that
 * a crack needs to open in cells of a finite width.
 *
 * By the coarea formula, the integral of f(d) |grad d| is a mean length of the level lines if f has
 * the integral 1. A crack has such a line on either side. */
#include "measure/damage.h"

#include "assembly/kernel.h"
#include "assembly/thermal/eigenstrains.h"
#include "base/quadrature.h"
#include "material/damage/split.h"
#include "problem/eigenstrain.h"

enum { FINE_GAUSS = 16 };

static const double lowest_level = 0.55, highest_level = 0.9;

/* Rises smoothly from 0 to 1 between the levels. */
static double ramp(double d, double *slope)
{
    const double span = highest_level - lowest_level;
    const double x = fmin(fmax((d - lowest_level) / span, 0), 1);
    *slope = 6 * x * (1 - x) / span;
    return x * x * (3 - 2 * x);
}

static void add_crack(const kerf_solution *damage, int cell, double mean_diffusion,
                      const kerf_damage *stated, damage_totals *totals)
{
    const kinematics *plane = damage->problem->kinematics;
    const kerf_gauss_rule *rule = kerf_gauss(FINE_GAUSS);
    mesh_jacobian frames[FINE_GAUSS * FINE_GAUSS];
    kerf_vec2 values[FINE_GAUSS * FINE_GAUSS];
    basis_derivatives derivatives[FINE_GAUSS * FINE_GAUSS];
    basis_field field;
    shape_table shapes;
    const double base =
        kerf_space_gather(damage->space, cell, damage->state.coefficients, &field).x;
    kerf_tabulate_shapes(field.size, rule->point, FINE_GAUSS, &shapes);
    kerf_basis_values(&field, &shapes, &shapes, values);
    kerf_basis_derivatives(&field, &shapes, &shapes, derivatives);
    kerf_space_jacobians(damage->space, cell, rule->point, FINE_GAUSS, rule->point, FINE_GAUSS,
                         frames);
    for (int q = 0; q < FINE_GAUSS * FINE_GAUSS; q++) {
        const cell_point point = kerf_cell_point(&frames[q], rule->weight[q % FINE_GAUSS] *
                                                                 rule->weight[q / FINE_GAUSS]);
        kerf_vec2 dx, dy;
        kerf_gradient_at(&point, &derivatives[q], &dx, &dy);
        const double d = fmax(base + values[q].x, 0), steepness = hypot(dx.x, dy.x);
        const double ideal = (stated->model == KERF_AT1 ? sqrt(d) : d) / stated->length;
        const double thickness = plane->thickness ? plane->thickness(point.position) : 1;
        double slope;
        totals->dissipated -= point.weight * thickness * ramp(d, &slope) * mean_diffusion / 2 *
                              (ideal - steepness) * (ideal - steepness);
        totals->crack_length += point.weight * slope * steepness / 2;
    }
}

damage_totals kerf_damage_totals(const kerf_solution *solution)
{
    const kerf_solution *damage = solution->damage;
    damage_totals totals = {.dissipated = damage->energy};
    for (int cell = 0; cell < damage->space->cell_count; cell++) {
        const size_t first = damage->space->cells[cell].first_point;
        cell_point points[MAX_POINTS];
        const int count = kerf_space_gauss_points(damage->space, cell, points);
        const kinematics *plane = solution->problem->kinematics;
        double most = 0, diffusion = 0;
        for (int q = 0; q < count; q++) {
            const law_state *own = &damage->state.points[first + (size_t)q];
            const law_state *body = &solution->state.points[first + (size_t)q];
            most = fmax(most, own->strain[0]);
            diffusion += own->response.tangent[1][1] / count;
            if (body->response.margin <= continued_margin && own->strain[0] < lowest_level)
                totals.continued += points[q].weight * body->energy *
                                    (plane->thickness ? plane->thickness(points[q].position) : 1);
        }
        if (most > lowest_level / 2)
            add_crack(damage, cell, diffusion, &solution->problem->statement.damage, &totals);
    }
    totals.continued = solution->energy > 0 ? totals.continued / solution->energy : 0;
    return totals;
}

/* The integral of a solution's stress times the change of the mechanical strain from its own to
 * that of `other`. The other field is first taken into this space, where the stress is in
 * equilibrium, so the result is just the work of the loads. */
static bool work_towards(const kerf_solution *solution, const kerf_solution *other, double *work,
                         kerf_error *error)
{
    const kerf_space *space = solution->space;
    const discretisation *own = kerf_solution_discrete(solution, error), *free = NULL;
    kerf_pool scratch = {0};
    kerf_vec2 *field = KERF_ARRAY(&scratch, kerf_vec2, space->mode_count);
    const bool ok = own && kerf_pool_ok(&scratch, error) &&
                    (!other || !kerf_has_eigenstrain(other->problem) ||
                     (free = kerf_discretise(other->problem, space, error)));
    if (ok && other)
        kerf_space_transfer(other->space, other->state.coefficients, space, field);
    *work = 0;
    for (int cell = 0; ok && cell < space->cell_count; cell++) {
        const law_state *state = solution->state.points + space->cells[cell].first_point;
        double strains[MAX_POINTS][STRAINS];
        cell_view view;
        kerf_view_cell(own, cell, &view);
        kerf_cell_strains(&view, field, strains);
        if (free)
            kerf_subtract_eigenstrains(free, cell, strains);
        for (int q = 0; q < view.count; q++, state++) {
            const double *stress = state->response.stress;
            const double zz =
                own->kinematics->dimension == 3 ? state->response.stress_zz - stress[0] : 0;
            for (int k = 0; k < STRAINS; k++)
                *work += view.points[q].weight * (k < 3 ? stress[k] : zz) *
                         (strains[q][k] - state->strain[k]);
        }
    }
    kerf_release(free);
    kerf_pool_free(&scratch);
    return ok;
}

bool kerf_work_between(const kerf_solution *before, const kerf_solution *after, double *work,
                       kerf_error *error)
{
    double forth = 0, back;
    if ((before && !work_towards(before, after, &forth, error)) ||
        !work_towards(after, before, &back, error))
        return false;
    *work = (forth - back) / 2;
    return true;
}
