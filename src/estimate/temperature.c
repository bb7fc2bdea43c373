/* The temperature of a solution of heat flow, apart from its problem, and what its error does to K.
 *
 * K is a linear functional of the temperature, whose dual field is as singular as the temperature
 * itself. So with d the L2 norm of the error of grad T, and D the range of T in a tip's domain, T
 * counts as wrong by d^2/(4 D) there, and K by E expansion sqrt(radius) times that. */
#include "estimate/temperature.h"

#include "assembly/thermal/eigenstrains.h"
#include "kerf/heat.h"

#include "problem/eigenstrain.h"
#include "solve/solution.h"

#include <string.h>

static bool find_error(const kerf_solution *solution, double *absolute, kerf_error *error)
{
    const double norm = kerf_solution_norm(solution), *relative;
    double total, sum = 0;
    if (!kerf_solution_error(solution, &total, &relative, error))
        return false;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const kerf_vec2 middle = kerf_space_position(solution->space, cell, 0.5, 0.5);
        law_response rest;
        if (!kerf_material_at_rest(
                kerf_problem_material(solution->problem, solution->space->cells[cell].address.root),
                middle, &rest, error))
            return false;
        sum += relative[cell] * relative[cell] /
               (rest.tangent[2][2] * kerf_thickness(solution->problem->kinematics, middle));
    }
    *absolute = sqrt(norm * sum);
    return true;
}

kerf_temperature *kerf_solution_temperature(const kerf_solution *solution, kerf_error *error)
{
    const kinematics *plane = solution->problem->kinematics;
    if (!plane->conducts) {
        kerf_set_error(error, KERF_BAD_INPUT,
                       "the temperature must be a solution of heat flow, not of a problem in %s",
                       plane->title);
        return NULL;
    }
    kerf_temperature *field = kerf_temperature_blank(solution->space, error);
    if (!field)
        return NULL;
    memcpy(field->coefficients, solution->state.coefficients,
           (size_t)solution->space->mode_count * sizeof(kerf_vec2));
    field->axisymmetric = plane->thickness != NULL;
    return kerf_object_or_null(field, kerf_temperature_expand(field, error) &&
                                          find_error(solution, &field->error, error));
}

static bool find_range(const kerf_solution *solution, const kerf_fracture *values, double *range,
                       kerf_error *error)
{
    double least = INFINITY, most = -INFINITY, temperature;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const kerf_vec2 middle = kerf_space_position(solution->space, cell, 0.5, 0.5);
        if (vec2_distance(middle, values->position) > 2 * values->radius)
            continue;
        if (!kerf_temperature_at(solution->problem,
                                 kerf_body_point(solution->space, cell, 0.5, 0.5, middle),
                                 &temperature, error))
            return false;
        least = fmin(least, temperature);
        most = fmax(most, temperature);
    }
    *range = most - least;
    return true;
}

/* Over the whole body, T is wrong by about d^2/D. */
bool kerf_temperature_doubt(const kerf_solution *solution, double *doubt, kerf_error *error)
{
    const kerf_problem *problem = solution->problem;
    const kerf_temperature *solved = problem->statement.solved_temperature;
    double range, expansion, per_degree = 0, norm = kerf_solution_norm(solution);
    *doubt = 0;
    if (!solved || solved->error == 0)
        return true;
    if (!find_range(solution, &(kerf_fracture){.radius = INFINITY}, &range, error))
        return false;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const mesh_jacobian mean = kerf_space_mean_jacobian(solution->space, cell);
        const kerf_material *material =
            kerf_problem_material(problem, solution->space->cells[cell].address.root);
        if (!kerf_field_value(&material->expansion, mean.position, (kerf_vec2){0, 0}, &expansion,
                              error))
            return false;
        per_degree += 3 * fabs(kerf_shear_modulus(solution, cell)) * expansion * expansion *
                      vec2_cross(mean.along_s, mean.along_t) *
                      kerf_thickness(problem->kinematics, mean.position);
        norm -= kerf_least_norm(solution->cache->discrete, cell);
    }
    *doubt = solved->error * solved->error / fmax(range, solved->error) *
             sqrt(per_degree / fmax(norm, 100 * kerf_solution_noise(solution)));
    return true;
}

bool kerf_add_temperature_error(const kerf_solution *solution, const crack_tip *tip,
                                kerf_fracture *values, kerf_error *error)
{
    const kerf_problem *problem = solution->problem;
    const kerf_temperature *solved = problem->statement.solved_temperature;
    const kerf_material *material =
        kerf_problem_material(problem, problem->mesh->edges[tip->edge].cell[0]);
    law_response rest;
    double range, expansion;
    if (!solved || solved->error == 0)
        return true;
    if (!find_range(solution, values, &range, error) ||
        !kerf_material_at_rest(material, tip->position, &rest, error) ||
        !kerf_field_value(&material->expansion, tip->position, (kerf_vec2){0, 0}, &expansion,
                          error))
        return false;
    const double modulus = 3 * rest.tangent[2][2];
    const double stress = modulus * fabs(expansion) * solved->error * solved->error /
                          (4 * fmax(range, solved->error));
    if (stress > 0)
        values->error = fmin(
            values->error + 2 * stress * sqrt(values->radius / (modulus * fabs(values->J))), 1);
    values->T_error += stress;
    return true;
}
