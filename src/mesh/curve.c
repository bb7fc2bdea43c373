#include "mesh/curve.h"

#include "base/polynomial.h"
#include "base/quadrature.h"
#include "base/vec2.h"

#include <float.h>
#include <limits.h>
#include <string.h>

mesh_modes kerf_store_modes(mode_store *store, const kerf_vec2 *modes, int count)
{
    if (store->count > INT_MAX - count)
        store->pool->failed = true;
    if (count == 0 || store->pool->failed ||
        !KERF_RESERVE(store->pool, store->modes, store->count + count))
        return (mesh_modes){0};
    memcpy(store->modes + store->count, modes, (size_t)count * sizeof *modes);
    store->count += count;
    return (mesh_modes){store->count - count, count};
}

mesh_modes kerf_copy_modes(mode_store *store, const mode_store *from, mesh_modes run)
{
    return run.count > 0 ? kerf_store_modes(store, from->modes + run.first, run.count) : run;
}

kerf_vec2 kerf_bend_at(const mode_store *store, mesh_modes bend, double s, kerf_vec2 *derivative)
{
    double values[KERF_MAX_POLYNOMIAL + 1], derivatives[KERF_MAX_POLYNOMIAL + 1];
    kerf_vec2 offset = {0, 0}, by_s = {0, 0};
    if (bend.count > 0)
        kerf_shapes(bend.count + 1, s, values, derivatives);
    for (int k = 0; k < bend.count; k++) {
        offset = vec2_step(offset, values[k + 2], store->modes[bend.first + k]);
        by_s = vec2_step(by_s, derivatives[k + 2], store->modes[bend.first + k]);
    }
    if (derivative)
        *derivative = by_s;
    return offset;
}

/* Turns values at 1/3 and 2/3 into the coefficients of the even and the odd shape. */
static void fit_thirds(kerf_vec2 *first, kerf_vec2 *second)
{
    double values[4], derivatives[4];
    kerf_shapes(3, 1.0 / 3, values, derivatives);
    const kerf_vec2 even = vec2_add(*first, *second), odd = vec2_sub(*first, *second);
    *first = vec2_scale(0.5 / values[2], even);
    *second = vec2_scale(0.5 / values[3], odd);
}

mesh_modes kerf_bend_through(mode_store *store, const kerf_vec2 offsets[2])
{
    kerf_vec2 modes[2] = {offsets[0], offsets[1]};
    fit_thirds(&modes[0], &modes[1]);
    return kerf_store_modes(store, modes, 2);
}

/* The shapes' derivatives are orthonormal, so the coefficients are moments of the curve's
 * derivative, which is given at the points of the rule with `count` + 2 points. */
static mesh_modes fit_derivatives(mode_store *store, const kerf_vec2 *derivatives, int count)
{
    const kerf_gauss_rule *rule = kerf_gauss(count + 2);
    kerf_vec2 modes[MOST_BEND_MODES] = {{0, 0}};
    for (int i = 0; i < count + 2; i++) {
        double legendre[KERF_MAX_POLYNOMIAL + 1];
        kerf_legendre(count, rule->point[i], legendre);
        for (int k = 0; k < count; k++)
            modes[k] = vec2_step(modes[k], rule->weight[i] * legendre[k + 1], derivatives[i]);
    }
    return kerf_store_modes(store, modes, count);
}

mesh_modes kerf_bend_arc(mode_store *store, kerf_vec2 chord, double angle)
{
    int count = 0;
    double next_mode = fabs(angle) / 4;
    for (; count < MOST_BEND_MODES && next_mode > DBL_EPSILON / 4; count++)
        next_mode *= fabs(angle) / (4 * (count + 2));
    if (count == 0)
        return (mesh_modes){0};
    const double stretch = angle / 2 / sin(angle / 2);
    kerf_vec2 derivatives[KERF_MAX_GAUSS];
    for (int i = 0; i < count + 2; i++) {
        const double turn = angle * (kerf_gauss(count + 2)->point[i] - 0.5);
        derivatives[i] = vec2_step(vec2_scale(stretch * cos(turn) - 1, chord), stretch * sin(turn),
                                   vec2_left(chord));
    }
    return fit_derivatives(store, derivatives, count);
}

mesh_modes kerf_bend_half(mode_store *store, mesh_modes bend, int half)
{
    if (bend.count == 0)
        return bend;
    kerf_vec2 derivatives[KERF_MAX_GAUSS];
    for (int i = 0; i < bend.count + 2; i++) {
        kerf_bend_at(store, bend, (half + kerf_gauss(bend.count + 2)->point[i]) / 2,
                     &derivatives[i]);
        derivatives[i] = vec2_scale(0.5, derivatives[i]);
    }
    return fit_derivatives(store, derivatives, bend.count);
}

kerf_vec2 kerf_bulge_at(const mode_store *store, mesh_modes bulge, double s, double t,
                        kerf_vec2 derivatives[2])
{
    double in_s[4], by_s[4], in_t[4], by_t[4];
    kerf_vec2 offset = {0, 0}, along_s = {0, 0}, along_t = {0, 0};
    kerf_shapes(3, s, in_s, by_s);
    kerf_shapes(3, t, in_t, by_t);
    for (int k = 0; k < bulge.count; k++) {
        const kerf_vec2 mode = store->modes[bulge.first + k];
        const int i = 2 + k % 2, j = 2 + k / 2 % 2;
        offset = vec2_step(offset, in_s[i] * in_t[j], mode);
        along_s = vec2_step(along_s, by_s[i] * in_t[j], mode);
        along_t = vec2_step(along_t, in_s[i] * by_t[j], mode);
    }
    if (derivatives) {
        derivatives[0] = along_s;
        derivatives[1] = along_t;
    }
    return offset;
}

mesh_modes kerf_bulge_through(mode_store *store, const kerf_vec2 offsets[BULGE_MODES])
{
    kerf_vec2 modes[BULGE_MODES];
    memcpy(modes, offsets, sizeof modes);
    fit_thirds(&modes[0], &modes[1]);
    fit_thirds(&modes[2], &modes[3]);
    fit_thirds(&modes[0], &modes[2]);
    fit_thirds(&modes[1], &modes[3]);
    return kerf_store_modes(store, modes, BULGE_MODES);
}
