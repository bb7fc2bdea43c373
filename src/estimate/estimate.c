/* The a posteriori estimate of the relative error in the energy norm. With g1 and g2 the energies
 * that one more degree, and then another, would gain in a cell K, and their ratio as the decay,
 *
 *     eta_K^2 = coupling (g1 + g2) (1 - decay)^-tail_power + data oscillation + boundary error,
 *
 * and the estimate is the root of sum eta_K^2 / norm. The decay also tells smooth cells from
 * rough. */
#include "estimate/estimate.h"

#include "base/clock.h"
#include "base/vec2.h"
#include "estimate/calibration.h"
#include "estimate/damage.h"
#include "estimate/eigenstrain_error.h"
#include "estimate/face_error.h"

/* A point load has infinite energy. Within its radius, norms are weighted by the fourth power of
 * the distance, which makes them finite. */
static double fading(const kerf_solution *solution, int cell)
{
    kerf_vec2 corners[4];
    double least = 1; /* squared distance over squared radius */
    for (int k = 0; k < 4 && solution->point_load_count > 0; k++)
        corners[k] =
            kerf_space_position(solution->space, cell, kerf_corner_at[k][0], kerf_corner_at[k][1]);
    for (int k = 0; k < solution->point_load_count; k++) {
        const kerf_point_load *load = &solution->point_loads[k];
        const double square = load->radius * load->radius;
        double reach = 0;
        for (int corner = 0; corner < 4 && reach < least * square; corner++) {
            const kerf_vec2 away = vec2_sub(corners[corner], load->position);
            reach = vec2_dot(away, away) > reach ? vec2_dot(away, away) : reach;
        }
        least = reach < least * square ? reach / square : least;
    }
    return least * least;
}

/* A corner need not be singular. A load that jumps inside a side always is, whatever the decay:
 * that comes and goes with the degree's parity. */
static bool is_felt(const singular_site *site, const space_cell *leaf, double decay)
{
    return site->kind != CORNER || kerf_address_corner(leaf->address, site->place) < 0 ||
           decay > calibration.regularity.corner_decay * leaf->degrees.degree;
}

static diagnosis diagnose(const kerf_solution *solution, int cell, surplus_gain gain,
                          const singular_points *points)
{
    const space_cell *leaf = &solution->space->cells[cell];
    const int degree = leaf->degrees.degree;
    diagnosis result = {SMOOTH, gain.second < gain.first ? gain.second / gain.first : 1, NULL};
    const int count = kerf_singular_points_in(points, leaf->address, &result.site);
    if (count > 0 && (leaf->map.power || is_felt(result.site, leaf, result.decay)))
        result.kind = count == 1 ? SINGULAR : ROUGH;
    else if (degree == KERF_MAX_DEGREE ||
             (degree >= calibration.regularity.least_rough_degree &&
              degree * result.decay > calibration.regularity.rough_decay &&
              gain.first + gain.second >
                  calibration.regularity.rough_fraction * kerf_top_energy(solution, cell)))
        result.kind = ROUGH;
    return result;
}

/* The whole squared error over what the surplus shows of it. */
static double saturation_factor(const diagnosis *cell, cell_map map)
{
    const double cap = map.power > 2                        ? calibration.saturation.collapsed_cap
                       : cell->site && cell->kind != SMOOTH ? calibration.saturation.singular_cap
                                                            : calibration.saturation.smooth_cap;
    return calibration.saturation.coupling *
           pow(1 - fmin(cell->decay, cap), -calibration.saturation.tail_power);
}

double kerf_saturated_error(const kerf_solution *solution, int cell, surplus_gain gain,
                            const singular_points *points)
{
    const diagnosis found = diagnose(solution, cell, gain, points);
    return (gain.first + gain.second) * saturation_factor(&found, solution->space->cells[cell].map);
}

/* The quadrature misplaces a kink or a jump in the data, which changes the energy at first order.
 * Those show themselves by hiding about as much error as the surplus sees. */
static double misplaced_energy(const kerf_solution *solution, int cell, double shown, double hidden)
{
    const double whole = sqrt(hidden * fabs(solution->state.cell_norms[cell]));
    return hidden > 0 ? calibration.oscillation.misplaced * whole * hidden / (hidden + shown) : 0;
}

/* Leaves squared, absolute errors in the result. */
static bool weigh_gains(const kerf_solution *solution, const surplus_gain *gains, estimate *result,
                        kerf_error *error)
{
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const cell_map map = solution->space->cells[cell].map;
        diagnosis *found = &result->cells[cell];
        *found = diagnose(solution, cell, gains[cell], &result->points);
        const double shown =
            (gains[cell].first + gains[cell].second) * saturation_factor(found, map);
        double hidden;
        if (!kerf_data_error(solution, cell, &hidden, error) ||
            !kerf_add_eigenstrain_error(solution, cell, &hidden, error))
            return false;
        result->misplaced[cell] = misplaced_energy(solution, cell, shown, hidden);
        if (hidden > shown && (found->kind == SMOOTH || map.power))
            found->kind = ROUGH;
        face_error faces;
        if (!kerf_face_error(solution, cell, &faces, error))
            return false;
        if (faces.has_edge && faces.squared > shown / 20 && found->kind == SMOOTH)
            found->kind = ROUGH;
        hidden += faces.squared;
        result->shown[cell] = shown;
        result->unseen[cell] = hidden + kerf_boundary_error(solution, cell);
        result->errors[cell] = shown + result->unseen[cell];
    }
    return true;
}

/* Returns the squared norm that the errors are now relative to. */
static double make_relative(const kerf_solution *solution, estimate *result)
{
    const kerf_space *space = solution->space;
    double norm = 0, sum = 0;
    for (int cell = 0; cell < space->cell_count; cell++) {
        const double weight = fading(solution, cell);
        result->errors[cell] *= weight;
        norm += weight * fabs(solution->state.cell_norms[cell]);
        sum += result->errors[cell];
    }
    /* A solution that has not begun to feel its load is wrong by all of the true one. One that is
     * rounding and nothing else is a rigid motion, and exact. */
    const double whole = fmax(norm, sum);
    const double scale = whole > 100 * kerf_solution_noise(solution) ? 1 / whole : 0;
    for (int cell = 0; cell < space->cell_count; cell++)
        result->errors[cell] = sqrt(scale * result->errors[cell]);
    result->total = sqrt(scale * sum);
    return whole;
}

const estimate *kerf_estimate(const kerf_solution *solution, kerf_error *error)
{
    if (!kerf_solution_discrete(solution, error))
        return NULL;
    if (solution->cache->estimate)
        return solution->cache->estimate;
    double clock = kerf_seconds();
    estimate *result = kerf_object_new(sizeof *result, NULL, error);
    if (!result)
        return NULL;
    kerf_pool *pool = &result->object.pool, scratch = {0};
    result->cells = KERF_ARRAY(pool, diagnosis, solution->space->cell_count);
    result->errors = KERF_ARRAY(pool, double, solution->space->cell_count);
    result->shown = KERF_ARRAY(pool, double, solution->space->cell_count);
    result->unseen = KERF_ARRAY(pool, double, solution->space->cell_count);
    result->misplaced = KERF_ARRAY(pool, double, solution->space->cell_count);
    surplus_gain *gains = KERF_ARRAY(&scratch, surplus_gain, solution->space->cell_count);
    const bool ok =
        kerf_pool_ok(&scratch, error) && kerf_pool_ok(pool, error) &&
        kerf_find_singular_points(solution, pool, &result->points, error) &&
        kerf_surplus_gains(solution, gains, error) &&
        kerf_add_damage_gains(solution, gains, error) &&
        weigh_gains(solution, gains, result, error) &&
        kerf_find_concentrations(solution, result->errors, make_relative(solution, result), pool,
                                 &result->concentrations, error);
    kerf_pool_free(&scratch);
    solution_cache *cache = solution->cache;
    kerf_lap(&clock, &cache->estimate_seconds);
    if (ok && !cache->estimate) /* or else a callback has asked for it meanwhile */
        cache->estimate = kerf_retain(result);
    kerf_release(result);
    return ok ? cache->estimate : NULL;
}

bool kerf_solution_error(const kerf_solution *solution, double *total, const double **cell_errors,
                         kerf_error *error)
{
    const estimate *result = solution->saved_errors ? NULL : kerf_estimate(solution, error);
    if (!result && !solution->saved_errors)
        return false;
    *total = result ? result->total : solution->saved_error;
    if (cell_errors)
        *cell_errors = result ? result->errors : solution->saved_errors;
    return true;
}
