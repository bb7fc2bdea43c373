/* The temperature of a solution of heat flow, with its error but apart from its problem. */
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
    return kerf_object_or_null(field, find_error(solution, &field->error, error));
}
