/* Turns the surplus gains into an estimate of the relative error. */
#include "estimate/estimate.h"

#include "base/clock.h"
#include "base/vec2.h"

/* These were fitted on cracked plates, beams and punches whose errors are known. A cell is rough
 * only if two signs agree, since a needless split costs far more than a needless degree. */
enum { LEAST_ROUGH_DEGREE = 4 };
static const double singular_decay = 0.04;  /* times the degree, at a corner */
static const double rough_decay = 1.2;      /* over the degree */
static const double rough_share = 0.15;     /* of the surplus in the degrees just below it */
static const double coupling_factor = 1.15; /* for relaxing cells and edges one at a time */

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

static diagnosis diagnose(const kerf_solution *solution, int cell, surplus_gain gain,
                          const foci *found)
{
    const space_cell *own = &solution->space->cells[cell];
    const int degree = own->degrees.degree;
    diagnosis result = {SMOOTH, gain.second < gain.first ? gain.second / gain.first : 1, NULL};
    const int count = kerf_foci_in(found, own->address, &result.site);
    if (count > 0 && (result.site->kind != CORNER || result.decay > singular_decay * degree))
        result.kind = count == 1 ? SINGULAR : ROUGH;
    else if (degree == KERF_MAX_DEGREE ||
             (degree >= LEAST_ROUGH_DEGREE && degree * result.decay > rough_decay &&
              gain.first + gain.second > rough_share * kerf_top_energy(solution, cell)))
        result.kind = ROUGH;
    return result;
}

/* The whole squared error over what the surplus shows of it. Beside a singular point the gains of
 * further degrees fall slowly; elsewhere a slow fall is mostly an accident of parity. */
static double unseen_factor(const diagnosis *cell)
{
    const bool at_focus = cell->site && cell->kind != SMOOTH;
    return coupling_factor * pow(1 - fmin(cell->decay, at_focus ? 0.7 : 0.2), -1.5);
}

/* Leaves squared, absolute errors in the result. */
static bool weigh_gains(const kerf_solution *solution, const surplus_gain *gains, estimate *result,
                        kerf_error *error)
{
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        diagnosis *own = &result->cells[cell];
        *own = diagnose(solution, cell, gains[cell], &result->found);
        const double shown = (gains[cell].first + gains[cell].second) * unseen_factor(own);
        double hidden;
        if (!kerf_data_error(solution, cell, &hidden, error))
            return false;
        if (hidden > shown && own->kind == SMOOTH)
            own->kind = ROUGH;
        result->errors[cell] = shown + hidden + kerf_border_error(solution, cell);
    }
    return true;
}

static void make_relative(const kerf_solution *solution, estimate *result)
{
    const kerf_space *space = solution->space;
    double norm = 0, sum = 0;
    for (int cell = 0; cell < space->cell_count; cell++) {
        const double weight = fading(solution, cell);
        result->errors[cell] *= weight;
        norm += weight * fabs(solution->cell_norms[cell]);
        sum += result->errors[cell];
    }
    /* A solution that has not begun to feel its load is wrong by all of the true one. One that is
     * rounding and nothing else is a rigid motion, and exact. */
    const double whole = fmax(norm, sum);
    const double scale = whole > 100 * kerf_solution_noise(solution) ? 1 / whole : 0;
    for (int cell = 0; cell < space->cell_count; cell++)
        result->errors[cell] = sqrt(scale * result->errors[cell]);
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
    kerf_pool *pool = &result->object.pool, scratch = {0};
    result->cells = KERF_ARRAY(pool, diagnosis, solution->space->cell_count);
    result->errors = KERF_ARRAY(pool, double, solution->space->cell_count);
    surplus_gain *gains = KERF_ARRAY(&scratch, surplus_gain, solution->space->cell_count);
    const bool ok =
        kerf_pool_ok(&scratch, error) && kerf_find_foci(solution, pool, &result->found, error) &&
        kerf_surplus_gains(solution, gains, error) && weigh_gains(solution, gains, result, error);
    if (ok)
        make_relative(solution, result);
    kerf_pool_free(&scratch);
    kerf_solution *cache = (kerf_solution *)solution;
    kerf_lap(&clock, &cache->stats.estimate_seconds);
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
