/* The public calls of kerf/fracture.h, which join what is measured to the estimate of its error. */
#include "estimate/tip_error.h"

#include "estimate/calibration.h"
#include "estimate/estimate.h"
#include "estimate/softening.h"
#include "estimate/temperature.h"
#include "fracture/fracture.h"
#include "problem/axis.h"
#include "problem/eigenstrain.h"

#include <assert.h>
#include <math.h>

static const crack_tip *find_tip(const kerf_solution *solution, int tip, crack_survey *survey,
                                 kerf_error *error)
{
    if (!kerf_survey_cracks(solution, survey, error))
        return NULL;
    if (tip >= 0 && tip < survey->tip_count)
        return &survey->tips[tip];
    kerf_set_error(error, KERF_BAD_INPUT, "there is no tip %d among the %d, counted from 0", tip,
                   survey->tip_count);
    return NULL;
}

/* A checkpoint keeps only the cells' errors, so for varying data its estimate is made again. */
static bool take_misplaced(crack_survey *survey, kerf_error *error)
{
    const kerf_problem *problem = survey->solution->problem;
    bool varies = kerf_has_eigenstrain(problem);
    for (int root = 0; !varies && root < problem->mesh->cell_count; root++)
        varies = kerf_problem_material(problem, root)->graded;
    const estimate *known = varies ? kerf_estimate(survey->solution, error) : NULL;
    survey->misplaced = known ? known->misplaced : NULL;
    return known || !varies || error->status == KERF_BAD_INPUT;
}

/* The cells' squared errors, no longer relative to the solution's norm, as they count for J. */
static bool take_errors(crack_survey *survey, kerf_error *error)
{
    const int count = survey->solution->space->cell_count;
    const double norm = kerf_solution_norm(survey->solution), *relative;
    double total, *squares = KERF_ARRAY(&survey->pool, double, count);
    if (!kerf_pool_ok(&survey->pool, error) ||
        !kerf_solution_error(survey->solution, &total, &relative, error))
        return false;
    for (int cell = 0; cell < count; cell++) {
        squares[cell] = calibration.tip.factor * norm * relative[cell] * relative[cell];
        squares[cell] *= 1 + kerf_softening_gain(survey->solution, cell);
        squares[cell] *=
            fmax(1, survey->solution->space->cells[cell].degrees.degree / calibration.tip.degree);
        survey->error_sum += squares[cell];
    }
    survey->cell_errors = squares;
    return take_misplaced(survey, error);
}

static bool find_energy_error(const kerf_solution *solution, double *absolute, kerf_error *error)
{
    double relative;
    if (!kerf_solution_error(solution, &relative, NULL, error))
        return false;
    *absolute =
        relative * sqrt(kerf_solution_norm(solution) / kerf_body_thickness(solution->problem));
    return true;
}

/* An adaptive run measures the tips to judge its last solution, and its user then asks for them. */
struct tip_values {
    kerf_object object;
    struct kept_tip {
        bool measured, with_kink;
        kerf_fracture values;
    } at[];
};

static bool measure_once(crack_survey *survey, const crack_tip *tip, kerf_fracture *values,
                         kerf_error *error)
{
    solution_cache *cache = survey->solution->cache;
    if (!cache->tips)
        cache->tips = kerf_object_new(
            sizeof *cache->tips + (size_t)survey->tip_count * sizeof *cache->tips->at, NULL, error);
    if (!cache->tips)
        return false;
    struct kept_tip *kept = &cache->tips->at[tip - survey->tips];
    if (!kept->measured || (survey->with_kink && !kept->with_kink)) {
        if (!kerf_measure_tip(survey, tip, 0, values, error))
            return false;
        *kept = (struct kept_tip){true, survey->with_kink, *values};
    }
    *values = kept->values;
    return true;
}

/* A solve whose goal was the tips knows their errors on the default domains more closely. */
static bool measure_tip(crack_survey *survey, const crack_tip *tip, double radius,
                        kerf_fracture *values, kerf_error *error)
{
    const double *by_goal = survey->solution->cache->tip_errors;
    if (!(radius > 0 ? kerf_measure_tip(survey, tip, radius, values, error)
                     : measure_once(survey, tip, values, error)))
        return false;
    if (by_goal && radius == 0)
        values->error = fmin(values->error, by_goal[tip - survey->tips]);
    return true;
}

/* The tips of heat flow are measured as those of anti-plane shear are, but only to adapt to
 * them. */
static bool check_solid(const kerf_solution *solution, kerf_error *error)
{
    return !solution->problem->kinematics->conducts ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "heat flow has no J, K or opening; give its solution to kerf.problem as the "
                     "temperature");
}

static bool report_tip(crack_survey *survey, const crack_tip *tip, tip_request request,
                       double energy_error, tip_report *report, kerf_error *error)
{
    report->refused = !measure_tip(survey, tip, request.radius, &report->values, &report->refusal);
    if (report->refused && report->refusal.status != KERF_BAD_INPUT) {
        *error = report->refusal;
        return false;
    }
    return report->refused || !request.complete ||
           (check_solid(survey->solution, error) &&
            kerf_add_temperature_error(survey->solution, tip, &report->values, error) &&
            kerf_measure_overlap(survey, tip, energy_error, &report->deepest, error));
}

bool kerf_solution_report_tips(const kerf_solution *solution, tip_request request,
                               tip_report *reports, kerf_error *error)
{
    assert(request.first >= 0 && request.count > 0 && request.radius >= 0);
    crack_survey survey;
    double energy_error = 0;
    bool ok = find_tip(solution, request.first + request.count - 1, &survey, error) &&
              take_errors(&survey, error) && find_energy_error(solution, &energy_error, error);
    survey.with_kink = request.complete || solution->problem->linear; /* where it comes with K */
    for (int k = 0; ok && k < request.count; k++)
        ok = report_tip(&survey, &survey.tips[request.first + k], request, energy_error,
                        &reports[k], error);
    kerf_pool_free(&survey.pool);
    return ok;
}

bool kerf_solution_tip_count(const kerf_solution *solution, int *count, kerf_error *error)
{
    crack_survey survey;
    const bool ok = kerf_survey_cracks(solution, &survey, error);
    *count = survey.tip_count;
    kerf_pool_free(&survey.pool);
    return ok;
}

bool kerf_solution_fracture(const kerf_solution *solution, int tip, double radius,
                            kerf_fracture *values, kerf_error *error)
{
    if (!(radius >= 0))
        return kerf_fail(error, KERF_BAD_INPUT, "the radius must be positive, or zero for any");
    crack_survey survey;
    const crack_tip *found = find_tip(solution, tip, &survey, error);
    survey.with_kink = true;
    const bool ok = found && check_solid(solution, error) && take_errors(&survey, error) &&
                    measure_tip(&survey, found, radius, values, error) &&
                    kerf_add_temperature_error(solution, found, values, error);
    kerf_pool_free(&survey.pool);
    return ok;
}

bool kerf_solution_opening(const kerf_solution *solution, int tip, int count, kerf_opening *points,
                           kerf_error *error)
{
    if (count < 2)
        return kerf_fail(error, KERF_BAD_INPUT, "there must be at least two points");
    crack_survey survey;
    const crack_tip *found = find_tip(solution, tip, &survey, error);
    const bool ok = found && check_solid(solution, error) &&
                    kerf_measure_opening(&survey, found, count, points, error);
    kerf_pool_free(&survey.pool);
    return ok;
}

bool kerf_solution_overlap(const kerf_solution *solution, int tip, kerf_opening *deepest,
                           kerf_error *error)
{
    crack_survey survey;
    double energy_error;
    const crack_tip *found = find_tip(solution, tip, &survey, error);
    const bool ok = found && check_solid(solution, error) &&
                    find_energy_error(solution, &energy_error, error) &&
                    kerf_measure_overlap(&survey, found, energy_error, deepest, error);
    kerf_pool_free(&survey.pool);
    return ok;
}
