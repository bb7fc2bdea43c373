/* K at every tip as a goal, or J where there is no K. All tips share the dual problems, each
 * divided by its own K or J, so the estimate is of the sum of their relative errors. */
#include "estimate/goals/tip_load.h"
#include "estimate/softening.h"
#include "estimate/temperature.h"

/* A tip with next to no load has no digits to gain. Its K or J counts as this fraction of the
 * greatest. */
static const double least_load = 1e-2;

/* A support that ends within this fraction of the body's size of a vertex ends there. */
static const double least_shift = 1e-11;

typedef struct {
    kerf_fracture values;
    double K; /* its length, or NaN */
    bool resolved;
} tip_measure;

/* The line of symmetry of a half model ends at a vertex, which only refining there can move. */
static void blame_shift(goal_work *work, const crack_tip *tip, double amount)
{
    const kerf_space *space = work->solution->space;
    mesh_place place;
    if (amount > 0 && kerf_mesh_locate(space->mesh, tip->stated, &place, 1) > 0)
        work->errors[kerf_space_locate(space, place).cell] += amount;
}

/* With no cell errors, a tip's error is by how much its own integrals disagree, and that of
 * a solved temperature. */
static bool measure(crack_survey *survey, const crack_tip *tip, tip_measure *result,
                    kerf_error *error)
{
    result->resolved = kerf_measure_tip(survey, tip, 0, &result->values, error);
    result->K = result->resolved ? kerf_length_of_k(&result->values) : NAN;
    if (result->resolved)
        return kerf_add_temperature_error(survey->solution, tip, &result->values, error);
    /* A tip that is not yet where it was stated may also lie on another. */
    bool shifted = false;
    for (const crack_tip *other = survey->tips; other < survey->tips + survey->tip_count; other++)
        shifted |= vec2_distance(other->stated, other->position) >
                   least_shift * survey->solution->space->mesh->size;
    return error->status == KERF_BAD_INPUT && shifted;
}

static double size_of(const tip_measure *tip)
{
    return !tip->resolved ? 0 : isnan(tip->K) ? fabs(tip->values.J) : tip->K;
}

/* The goal's value is the greatest K, or J if no tip has a K. Sets greatest[1] and greatest[0] to
 * those, and returns the unit of the errors: the value, unless that is zero. */
static double report_greatest(goal_work *work, const crack_survey *survey, const tip_measure *tips,
                              double greatest[2])
{
    const tip_measure *first = tips;
    for (const tip_measure *tip = tips; tip < tips + survey->tip_count; tip++) {
        const bool has_k = !isnan(tip->K);
        greatest[has_k] = fmax(greatest[has_k], size_of(tip));
        if (has_k == !isnan(first->K) ? size_of(tip) > size_of(first) : has_k)
            first = tip;
    }
    const kerf_solution *solution = work->solution;
    const double modulus = kerf_softest_modulus(solution), strain = kerf_typical_strain(solution);
    const double J = modulus * strain * strain * first->values.radius;
    work->report->value = size_of(first);
    work->report->scale = isnan(first->K) ? 1e-3 * J : sqrt(modulus * J);
    work->report->position = survey->tips[first - tips].stated;
    const double unit = fmax(work->report->value, 1e-12 * work->report->scale);
    return greatest[!isnan(first->K)] = unit > 0 ? unit : 1;
}

/* A law that softens adds to J an error of the second order, which no dual problem shows. */
static void add_softening(goal_work *work, const kerf_fracture *tip, double weight)
{
    const kerf_solution *solution = work->solution;
    const double front = kerf_thickness(solution->problem->kinematics, tip->position);
    const double scale = weight * (tip->mirrored ? 2 : 1) / (tip->radius * front);
    for (int cell = 0; solution->state.points && cell < solution->space->cell_count; cell++)
        work->errors[cell] +=
            scale * kerf_softening_gain(solution, cell) * work->known->shown[cell];
}

static bool load_tips(goal_work *work, crack_survey *survey, const tip_measure *tips,
                      kerf_error *error)
{
    double greatest[2] = {0, 0};
    const double unit = report_greatest(work, survey, tips, greatest);
    for (int k = 0; k < survey->tip_count; k++) {
        const crack_tip *tip = &survey->tips[k];
        const kerf_fracture *values = &tips[k].values;
        const double own = size_of(&tips[k]);
        const double size = fmax(own, least_load * greatest[!isnan(tips[k].K)]);
        work->tip_factors[k] = own > 0 ? size / own / unit : INFINITY;
        if (!tips[k].resolved) {
            blame_shift(work, tip, unit);
        } else if (size > 0) {
            const double weight = unit / size;
            blame_shift(work, tip,
                        weight * own * vec2_distance(tip->stated, tip->position) / values->radius);
            if (isnan(tips[k].K))
                add_softening(work, values, weight);
            work->floor = fmax(work->floor, weight * own * values->error);
            if (!kerf_load_tip(work, survey, tip, values->radius, weight, error))
                return false;
        }
    }
    return true;
}

bool kerf_linearise_tips(goal_work *work, kerf_error *error)
{
    if (work->solution->problem->kinematics->conducts)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "heat flow has no K or J, so the goal cannot be \"K\"; give that to the "
                         "problem that takes its temperature");
    crack_survey survey;
    bool ok = kerf_survey_cracks(work->solution, &survey, error);
    tip_measure *tips = KERF_ARRAY(&survey.pool, tip_measure, survey.tip_count);
    survey.cell_errors = KERF_ARRAY(&survey.pool, double, work->solution->space->cell_count);
    work->tip_count = survey.tip_count;
    work->tip_factors = KERF_ARRAY(&work->pool, double, survey.tip_count);
    ok = ok && kerf_pool_ok(&survey.pool, error) && kerf_pool_ok(&work->pool, error);
    for (int k = 0; ok && k < survey.tip_count; k++)
        ok = measure(&survey, &survey.tips[k], &tips[k], error);
    ok = ok && load_tips(work, &survey, tips, error);
    kerf_pool_free(&survey.pool);
    return ok;
}
