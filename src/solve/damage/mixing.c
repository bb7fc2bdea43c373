#include "solve/damage/mixing.h"

#include <cblas.h>
#include <string.h>

static const double broken_rest = 1e-3; /* keeps the logarithm finite */
static const double most_momentum = 0.92;
static const double slowed = 30;         /* the fall of the residual that ends the momentum */
static const double longest_move = 0.12; /* of the damage beyond G */

mixing kerf_mixing_new(sweep_state *work)
{
    mixing mixer = {.proposal = KERF_ARRAY(&work->pool, double, work->space->point_count),
                    .extreme = INFINITY};
    for (int k = 0; k <= MIXING_DEPTH; k++) {
        mixer.residuals[k] = KERF_ARRAY(&work->pool, double, work->space->point_count);
        mixer.results[k] = KERF_ARRAY(&work->pool, double, work->space->point_count);
    }
    return mixer;
}

static double *rotate(double **list)
{
    double *oldest = list[MIXING_DEPTH];
    memmove(list + 1, list, MIXING_DEPTH * sizeof *list);
    return list[0] = oldest;
}

/* Returns the norm of the residual. */
static double remember(mixing *mixer, const sweep_state *work)
{
    double *residual = rotate(mixer->residuals), *result = rotate(mixer->results);
    for (size_t point = 0; point < work->space->point_count; point++) {
        const double d = kerf_driven_damage(work, point);
        residual[point] = sqrt(work->areas[point]) * (d - work->trial[point]);
        result[point] = log(1 + broken_rest - d);
    }
    mixer->count += mixer->count <= MIXING_DEPTH;
    return cblas_dnrm2((int)work->space->point_count, residual, 1);
}

/* The least of |r_0 + sum of c_k (r_k - r_0)|, by the normal equations, slightly damped. */
static void fit_residuals(const mixing *mixer, int size, double *c)
{
    const int count = mixer->count - 1;
    double dots[MIXING_DEPTH + 1][MIXING_DEPTH + 1], a[MIXING_DEPTH][MIXING_DEPTH];
    for (int i = 0; i <= count; i++)
        for (int k = 0; k <= i; k++)
            dots[i][k] = dots[k][i] =
                cblas_ddot(size, mixer->residuals[i], 1, mixer->residuals[k], 1);
    for (int i = 0; i < count; i++) {
        c[i] = dots[0][0] - dots[0][i + 1];
        for (int k = 0; k < count; k++)
            a[i][k] = dots[i + 1][k + 1] - dots[0][k + 1] + c[i];
        a[i][i] += 1e-7 * dots[i + 1][i + 1] + 1e-300;
    }
    for (int pivot = 0; pivot < count; pivot++)
        for (int i = 0; i < count; i++) {
            const double factor = i == pivot ? 0 : a[i][pivot] / a[pivot][pivot];
            for (int k = 0; k < count; k++)
                a[i][k] -= factor * a[pivot][k];
            c[i] -= factor * c[pivot];
        }
    for (int i = 0; i < count; i++)
        c[i] /= a[i][i];
}

/* Proposes log(1 - G_0) + sum of c_k (log(1 - G_k) - log(1 - G_0)). Gives the greatest move from
 * G_0, and returns the move's product with the residual. */
static double propose(mixing *mixer, const sweep_state *work, const double *c, int count,
                      double *longest)
{
    double along = 0;
    *longest = 0;
    for (size_t point = 0; point < work->space->point_count; point++) {
        const double d = kerf_driven_damage(work, point);
        double change = 0;
        for (int k = 0; k < count; k++)
            change += c[k] * (mixer->results[k + 1][point] - mixer->results[0][point]);
        const double move =
            kerf_bounded_damage(work, point, d - (1 + broken_rest - d) * expm1(change)) - d;
        mixer->proposal[point] = move;
        *longest = fabs(move) > *longest ? fabs(move) : *longest;
        along += move * sqrt(work->areas[point]) * mixer->residuals[0][point];
    }
    return along;
}

static void accept(const mixing *mixer, sweep_state *work, double longest)
{
    const double fraction = longest > longest_move ? longest_move / longest : 1;
    for (size_t point = 0; point < work->space->point_count; point++)
        work->trial[point] = kerf_driven_damage(work, point) + fraction * mixer->proposal[point];
}

static bool mix(mixing *mixer, sweep_state *work, double size)
{
    double c[MIXING_DEPTH], longest;
    mixer->rises = size < mixer->extreme ? 0 : mixer->rises + 1;
    mixer->extreme = fmin(mixer->extreme, size);
    fit_residuals(mixer, (int)work->space->point_count, c);
    const double along = propose(mixer, work, c, mixer->count - 1, &longest);
    if (mixer->rises > 3 || !(along >= -size * size))
        return false;
    accept(mixer, work, longest);
    return true;
}

static bool run(mixing *mixer, sweep_state *work, double size)
{
    const double c = -fmin(most_momentum, (mixer->running + 2) / (mixer->running + 3.0));
    double longest;
    mixer->extreme = fmax(mixer->extreme, size);
    if (propose(mixer, work, &c, 1, &longest) <= 0 || size < mixer->extreme / slowed)
        return false;
    accept(mixer, work, longest);
    mixer->running++;
    return true;
}

void kerf_mix(mixing *mixer, sweep_state *work)
{
    const double size = remember(mixer, work);
    if (mixer->running ? run(mixer, work, size) : mix(mixer, work, size))
        return;
    mixer->running = !mixer->running;
    mixer->count = 1;
    mixer->rises = 0;
    mixer->extreme = size;
    accept(mixer, work, INFINITY);
}
