/* Checks a problem's temperature, eigenstrain and residual stress, and finds their mean
 * dilatation. */
#include "problem/eigenstrain.h"

#include "base/quadrature.h"

static bool check_solved(const kerf_problem *problem, kerf_error *error)
{
    const kerf_temperature *solved = problem->statement.solved_temperature;
    if (!kerf_mesh_same(solved->space->mesh, problem->mesh))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the temperature was solved on another mesh than the problem's; solve "
                         "the heat flow on this one, or give a function of x and y");
    return solved->axisymmetric == (problem->kinematics->thickness != NULL) ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the problem is in %s, but its temperature comes from heat flow that is %s",
                     problem->kinematics->title, solved->axisymmetric ? "axisymmetric" : "plane");
}

static bool check_statement(const kerf_problem *problem, kerf_error *error)
{
    const kerf_problem_statement *given = &problem->statement;
    if (problem->kinematics->conducts)
        return kerf_fail(error, KERF_BAD_INPUT, "heat flow has no thermal strain or eigenstrain");
    if (problem->kinematics->components == 1 && kerf_has_temperature(given))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "a temperature causes no anti-plane shear; its stresses are those of a "
                         "problem in plane strain, which can be added");
    if (!isfinite(given->temperature.value))
        return kerf_fail(error, KERF_BAD_INPUT, "the temperature must be finite");
    return !given->solved_temperature || check_solved(problem, error);
}

static void warn_of_missing_expansion(kerf_problem *problem)
{
    for (int k = 0; k < problem->statement.material_count; k++) {
        const kerf_filling *filling = &problem->statement.materials[k];
        if (!filling->material->expands)
            kerf_warn(&problem->object.warnings, &problem->object.pool,
                      "the material%s%.80s%s has no expansion, so the temperature does not strain "
                      "it; give it one, or expansion = 0 if that is meant",
                      filling->region ? " of \"" : "", filling->region ? filling->region : "",
                      filling->region ? "\"" : "");
    }
}

static bool has_grip(const kerf_problem_statement *given)
{
    for (int k = 0; k < given->condition_count; k++)
        if (given->conditions[k].rigid)
            return true;
    return false;
}

/* Any value gives the same problem, so a coarse rule does. It need only follow an offset. */
static bool find_dilation(const kerf_problem *problem, double *dilation, kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(2);
    double sum = 0, area = 0;
    for (int k = 0; k < 4 * problem->mesh->cell_count; k++) {
        const mesh_place place = {k / 4, rule->point[k % 2], rule->point[k / 2 % 2]};
        const mesh_jacobian jacobian =
            kerf_mesh_jacobian(problem->mesh, place.cell, place.s, place.t);
        const double weight = vec2_cross(jacobian.along_s, jacobian.along_t);
        eigenstrain_sample found;
        if (!kerf_eigenstrain_at(problem, (body_point){place, jacobian.position}, true, &found,
                                 error))
            return false;
        sum += weight * (found.strain[0] - found.strain[3]) / 2;
        area += weight;
    }
    *dilation = sum / area;
    return true;
}

bool kerf_state_eigenstrain(kerf_problem *problem, bool restoring, kerf_error *error)
{
    double dilation = 0;
    if (!kerf_has_eigenstrain(problem))
        return true;
    if (!check_statement(problem, error))
        return false;
    if (restoring) /* its functions may be missing, so the caller sets the dilatation */
        return true;
    if (kerf_has_temperature(&problem->statement))
        warn_of_missing_expansion(problem);
    if (!find_dilation(problem, &dilation, error))
        return false;
    /* The sides that are tied to a grip move rigidly in the space itself. */
    if (problem->kinematics->components == 2 && !has_grip(&problem->statement))
        problem->dilation = dilation;
    return true;
}
