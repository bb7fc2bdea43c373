/* The presets, and Dörfler marking: the least set M of cells with
 *
 *     sum over M of eta_K^2 >= theta * sum over all cells of eta_K^2. */
#include "kerf/strategy.h"

#include "adapt/plan.h"
#include "estimate/estimate.h"

#include <math.h>
#include <stdlib.h>

enum { PUBLISHED_DEGREE = 6 };

static const double default_theta = 0.8;

/* The published strategy raises the degree where the Legendre decay is faster than this. */
static const double smooth_enough = 1.5;

struct kerf_strategy {
    kerf_object object;
    kerf_strategy_options options;
};

kerf_strategy *kerf_strategy_new(const kerf_strategy_options *options, kerf_error *error)
{
    if (!(options->share >= 0 && options->share <= 1)) {
        kerf_set_error(error, KERF_BAD_INPUT, "the share to mark must lie between 0 and 1");
        return NULL;
    }
    kerf_strategy *strategy = kerf_object_new(sizeof *strategy, NULL, error);
    if (strategy)
        strategy->options = *options;
    return strategy;
}

kerf_strategy_options kerf_strategy_options_of(const kerf_strategy *strategy)
{
    return strategy->options;
}

static bool uses_kelly(const kerf_strategy_options *options)
{
    return options->estimator == KERF_ESTIMATOR_OF_PRESET
               ? options->preset == KERF_PRESET_PUBLISHED
               : options->estimator == KERF_ESTIMATOR_KELLY;
}

static const double *indicators(const kerf_strategy *strategy, const kerf_solution *solution,
                                kerf_pool *pool, kerf_error *error)
{
    if (!uses_kelly(&strategy->options)) {
        const estimate *errors = kerf_estimate(solution, error);
        return errors ? errors->errors : NULL;
    }
    double *kelly = KERF_ARRAY(pool, double, solution->space->cell_count);
    return kerf_pool_ok(pool, error) && kerf_kelly(solution, kelly, error) ? kelly : NULL;
}

static bool uses_diagnosis(kerf_preset preset)
{
    return preset == KERF_PRESET_DEFAULT || preset == KERF_PRESET_GRADED;
}

static kerf_change remedy(kerf_preset preset, int degree, double smoothness, regularity kind)
{
    switch (preset) {
    case KERF_PRESET_DEFAULT:
    case KERF_PRESET_GRADED:
        return kind == SMOOTH ? KERF_RAISE : KERF_SPLIT;
    case KERF_PRESET_PUBLISHED:
        return smoothness > smooth_enough && degree < PUBLISHED_DEGREE ? KERF_RAISE : KERF_SPLIT;
    case KERF_PRESET_P:
        return degree < KERF_MAX_DEGREE ? KERF_RAISE : KERF_KEEP;
    default:
        return KERF_SPLIT;
    }
}

/* Only the published preset needs the decay. */
static bool advise(const kerf_strategy *strategy, const kerf_solution *solution,
                   bool with_smoothness, kerf_cell_advice *advice, kerf_error *error)
{
    const kerf_space *space = solution->space;
    const kerf_preset preset = strategy->options.preset;
    const estimate *known = uses_diagnosis(preset) ? kerf_estimate(solution, error) : NULL;
    if (uses_diagnosis(preset) && !known)
        return false;
    kerf_pool pool = {0};
    const double *errors = indicators(strategy, solution, &pool, error);
    for (int cell = 0; errors && cell < space->cell_count; cell++) {
        const double smoothness = with_smoothness || preset == KERF_PRESET_PUBLISHED
                                      ? kerf_legendre_decay(solution, cell)
                                      : NAN;
        const kerf_change change = remedy(preset, space->cells[cell].degrees.degree, smoothness,
                                          known ? known->cells[cell].kind : SMOOTH);
        advice[cell] = (kerf_cell_advice){errors[cell], smoothness, change, false};
    }
    const bool ok = errors && kerf_strategy_mark(strategy, advice, space->cell_count, error);
    kerf_pool_free(&pool);
    return ok;
}

bool kerf_strategy_advise(const kerf_strategy *strategy, const kerf_solution *solution,
                          kerf_cell_advice *advice, kerf_error *error)
{
    return advise(strategy, solution, true, advice, error);
}

static int descending(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a < b) - (a > b);
}

/* The least error among the worst cells that hold `theta` of the sum of squares. Sorts `errors`. */
static double dorfler_threshold(double *errors, int count, double theta)
{
    double total = 0, sum = 0;
    qsort(errors, (size_t)count, sizeof *errors, descending);
    for (int k = 0; k < count && errors[k] > 0; k++)
        total += pow(errors[k] / errors[0], 2);
    for (int k = 0; k < count && errors[k] > 0; k++)
        if ((sum += pow(errors[k] / errors[0], 2)) >= theta * total)
            return errors[k];
    return 0;
}

bool kerf_strategy_mark(const kerf_strategy *strategy, kerf_cell_advice *advice, int count,
                        kerf_error *error)
{
    const kerf_strategy_options *options = &strategy->options;
    const double theta = options->share > 0                       ? options->share
                         : options->preset == KERF_PRESET_UNIFORM ? 1
                                                                  : default_theta;
    kerf_pool pool = {0};
    double *errors = KERF_ARRAY(&pool, double, count);
    if (!errors)
        return kerf_out_of_memory(error);
    for (int cell = 0; cell < count; cell++)
        errors[cell] = advice[cell].remedy == KERF_KEEP ? 0 : advice[cell].error;
    /* Cells that symmetry makes equal differ by rounding, and are marked together. */
    const double threshold = theta < 1 ? (1 - 1e-6) * dorfler_threshold(errors, count, theta) : 0;
    for (int cell = 0; cell < count; cell++)
        advice[cell].marked = advice[cell].error >= threshold;
    kerf_pool_free(&pool);
    return true;
}

bool kerf_strategy_plans(const kerf_strategy *strategy)
{
    const kerf_strategy_options *options = &strategy->options;
    return uses_diagnosis(options->preset) && options->share == 0 && !uses_kelly(options);
}

kerf_space *kerf_strategy_refine(const kerf_strategy *strategy, const kerf_solution *solution,
                                 double target, kerf_error *error)
{
    return kerf_strategy_refine_to(strategy, solution, (kerf_targets){target, 0}, error);
}

kerf_space *kerf_strategy_refine_to(const kerf_strategy *strategy, const kerf_solution *solution,
                                    kerf_targets targets, kerf_error *error)
{
    if (targets.energy > 0 && kerf_strategy_plans(strategy))
        return kerf_plan_space(solution, targets, strategy->options.preset == KERF_PRESET_DEFAULT,
                               error);
    const int count = solution->space->cell_count;
    kerf_pool pool = {0};
    kerf_cell_advice *advice = KERF_ARRAY(&pool, kerf_cell_advice, count);
    kerf_change *changes = KERF_ARRAY(&pool, kerf_change, count);
    const bool ok = kerf_pool_ok(&pool, error) && advise(strategy, solution, false, advice, error);
    for (int cell = 0; ok && cell < count; cell++)
        changes[cell] = advice[cell].marked ? advice[cell].remedy : KERF_KEEP;
    kerf_space *refined = ok ? kerf_space_refine(solution->space, changes, error) : NULL;
    kerf_pool_free(&pool);
    return refined;
}
