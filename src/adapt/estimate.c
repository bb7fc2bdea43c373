/* Turns the surplus gains into an estimate of the relative error. */
#include "adapt/estimate.h"

#include "base/clock.h"
#include "base/vec2.h"

#include <stdlib.h>
#define TUNE(name, value) (getenv(name) ? atof(getenv(name)) : (value))

/* A point load has infinite energy. Within its radius, norms are weighted by the fourth power of
 * the distance, which makes them finite. */
static double fading(const kerf_solution *solution, int cell)
{
    double weight = 1;
    for (int k = 0; k < solution->point_load_count; k++) {
        const kerf_point_load *load = &solution->point_loads[k];
        double reach = 0;
        for (int corner = 0; corner < 4; corner++) {
            const kerf_vec2 at = kerf_space_position(
                solution->space, cell, kerf_corner_at[corner][0], kerf_corner_at[corner][1]);
            reach = fmax(reach, vec2_distance(at, load->position) / load->radius);
        }
        weight = fmin(weight, pow(reach, 4));
    }
    return weight;
}

static double calibrated(surplus_gain gain)
{
    const double sum = gain.first + gain.second;
    return sum;
}

static void make_relative(const kerf_solution *solution, estimate *result)
{
    const int cells = solution->space->cell_count;
    double norm = 0, sum = 0;
    for (int cell = 0; cell < cells; cell++) {
        const double weight = fading(solution, cell);
        surplus_gain *gain = &result->gains[cell];
        *gain = (surplus_gain){weight * gain->first, weight * gain->second};
        norm += weight * fabs(solution->cell_norms[cell]);
        sum += calibrated(*gain);
    }
    /* The exact norm is no less than the error where the solution has not begun to see its load. */
    const double scale = sum > kerf_solution_noise(solution) ? 1 / fmax(norm, sum) : 0;
    for (int cell = 0; cell < cells; cell++) {
        surplus_gain *gain = &result->gains[cell];
        *gain = (surplus_gain){scale * gain->first, scale * gain->second};
        result->errors[cell] = sqrt(calibrated(*gain));
    }
    result->total = sqrt(scale * sum);
}

const estimate *kerf_estimate(const kerf_solution *solution, kerf_error *error)
{
    if (!kerf_solution_discrete(solution, error))
        return NULL;
    if (solution->estimate)
        return solution->estimate;
    double clock = kerf_seconds();
    estimate *result = kerf_object_new(sizeof *result, NULL, error);
    if (!result)
        return NULL;
    result->gains = KERF_ARRAY(&result->object.pool, surplus_gain, solution->space->cell_count);
    result->errors = KERF_ARRAY(&result->object.pool, double, solution->space->cell_count);
    const bool ok = kerf_pool_ok(&result->object.pool, error) &&
                    kerf_surplus_gains(solution, result->gains, error);
    if (ok)
        make_relative(solution, result);
    kerf_solution *cache = (kerf_solution *)solution;
    kerf_lap(&clock, &cache->stats.estimate_seconds);
    return cache->estimate = kerf_object_or_null(result, ok);
}

bool kerf_solution_error(const kerf_solution *solution, double *total, const double **cell_errors,
                         kerf_error *error)
{
    const estimate *result = kerf_estimate(solution, error);
    if (!result)
        return false;
    *total = result->total;
    if (cell_errors)
        *cell_errors = result->errors;
    return true;
}
