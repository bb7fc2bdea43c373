/* The public calls of kerf/fracture.h, which join what is measured to the estimate of its error. */
#include "fracture/fracture.h"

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

/* The cells' squared errors, no longer relative to the solution's norm. */
static const double *squared_errors(crack_survey *survey, kerf_error *error)
{
    const int count = survey->solution->space->cell_count;
    const double norm = kerf_solution_norm(survey->solution), *relative;
    double total, *squares = KERF_ARRAY(&survey->pool, double, count);
    if (!kerf_pool_ok(&survey->pool, error) ||
        !kerf_solution_error(survey->solution, &total, &relative, error))
        return NULL;
    for (int cell = 0; cell < count; cell++)
        squares[cell] = norm * relative[cell] * relative[cell];
    return squares;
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
    const crack_tip *own = find_tip(solution, tip, &survey, error);
    const double *errors = own ? squared_errors(&survey, error) : NULL;
    const bool ok = errors && kerf_measure_tip(&survey, own, radius, errors, values, error);
    kerf_pool_free(&survey.pool);
    return ok;
}

bool kerf_solution_opening(const kerf_solution *solution, int tip, int count, kerf_opening *points,
                           kerf_error *error)
{
    if (count < 2)
        return kerf_fail(error, KERF_BAD_INPUT, "there must be at least two points");
    crack_survey survey;
    const crack_tip *own = find_tip(solution, tip, &survey, error);
    const bool ok = own && kerf_measure_opening(&survey, own, count, points, error);
    kerf_pool_free(&survey.pool);
    return ok;
}

bool kerf_solution_overlap(const kerf_solution *solution, int tip, kerf_opening *deepest,
                           kerf_error *error)
{
    crack_survey survey;
    double relative;
    const crack_tip *own = find_tip(solution, tip, &survey, error);
    const bool ok =
        own && kerf_solution_error(solution, &relative, NULL, error) &&
        kerf_measure_overlap(&survey, own, relative * sqrt(kerf_solution_norm(solution)), deepest,
                             error);
    kerf_pool_free(&survey.pool);
    return ok;
}
