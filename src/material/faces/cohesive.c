/* Cohesive faces, rigid up to their strength. With g+ = (max(gn, 0), gt) and the effective opening
 * d = |g+|, the traction is f(d) g+/d, and contact's where the faces are pressed shut. Below the
 * greatest opening so far, f runs straight to the origin.
 *
 * The return map solves  c d + f(d) = |z+|  for d, and is  P(z) = z - c d z+/|z+|. */
#include "material/faces/law.h"

#include "base/quadrature.h"

#include <math.h>

enum { MOST_ITERATIONS = 100, SAMPLES = 400, PIECES = 64 };

/* A traction within this fraction of the strength has not passed it. */
static const double slack = 1e-11;

typedef struct {
    double opening, traction, derivative;
} curve_point;

static bool call_shape(const kerf_face_law *law, double opening, double *traction,
                       kerf_error *error)
{
    if (!law->softening.call(law->softening.context, &opening, traction, error))
        return false;
    *traction = fmax(*traction, 0);
    return true;
}

static bool given_curve(const kerf_face_law *law, curve_point *at, kerf_error *error)
{
    const double step = 1e-7 * (at->opening + law->Gc / law->strength);
    double beyond;
    if (!call_shape(law, at->opening, &at->traction, error) ||
        !call_shape(law, at->opening + step, &beyond, error))
        return false;
    at->derivative = (beyond - at->traction) / step;
    return true;
}

/* The curve of first loading. The end of a constant traction is left to `is_broken`. */
static bool follow_curve(const kerf_face_law *law, curve_point *at, kerf_error *error)
{
    if (law->shape == KERF_GIVEN_SOFTENING)
        return given_curve(law, at, error);
    at->traction = law->strength;
    at->derivative = 0;
    if (law->shape == KERF_EXPONENTIAL_SOFTENING) {
        at->traction *= exp(-at->opening * law->strength / law->Gc);
        at->derivative = -at->traction * law->strength / law->Gc;
    } else if (law->shape == KERF_LINEAR_SOFTENING) {
        const double last = 2 * law->Gc / law->strength;
        at->traction *= fmax(1 - at->opening / last, 0);
        at->derivative = at->opening < last ? -law->strength / last : 0;
    }
    return true;
}

static bool is_broken(const kerf_face_law *law, double reach)
{
    return law->shape == KERF_CONSTANT_COHESION && law->Gc > 0 && reach * law->strength > law->Gc;
}

/* Newton's method for c d + f(d) = size, kept within a bracket. */
static bool find_loading(const kerf_face_law *law, double c, double size, curve_point *at,
                         kerf_error *error)
{
    double low = at->opening, high = size / c;
    for (int k = 0; k < MOST_ITERATIONS; k++) {
        const double miss = c * at->opening + at->traction - size;
        if (fabs(miss) <= 1e-15 * size || high - low <= 1e-15 * high)
            break;
        *(miss > 0 ? &high : &low) = at->opening;
        const double next = at->opening - miss / (c + at->derivative);
        at->opening = next >= low && next <= high ? next : (low + high) / 2;
        if (!follow_curve(law, at, error))
            return false;
    }
    return true;
}

static bool find_opening(const kerf_face_law *law, const face_trial *trial, double size,
                         curve_point *at, kerf_face_status *status, kerf_error *error)
{
    const double c = trial->stiffness, reach = trial->before.reach;
    *at = (curve_point){.opening = reach};
    if (is_broken(law, kerf_face_history_after(trial->before, trial->jump).reach)) {
        at->opening = size / c;
        *status = KERF_FACES_OPEN;
        return true;
    }
    if (!follow_curve(law, at, error))
        return false;
    const double limit = c * reach + at->traction;
    if (reach == 0 && size <= limit * (1 + slack)) {
        *at = (curve_point){0, size, INFINITY};
        *status = KERF_FACES_BONDED;
    } else if (size < limit * (1 - 1e3 * slack)) {
        *at =
            (curve_point){reach * size / limit, at->traction * size / limit, at->traction / reach};
        *status = at->derivative > 0 ? KERF_FACES_UNLOADED : KERF_FACES_OPEN;
    } else {
        if (size > limit && !find_loading(law, c, size, at, error))
            return false;
        *status = at->traction > 1e-12 * law->strength ? KERF_FACES_SOFTENING : KERF_FACES_OPEN;
    }
    return true;
}

static bool respond(const kerf_face_law *law, const face_trial *trial, face_response *response,
                    kerf_error *error)
{
    const double c = trial->stiffness, normal = trial->traction.x + c * trial->jump.x;
    const double z[2] = {fmax(normal, 0), trial->traction.y + c * trial->jump.y};
    const double size = hypot(z[0], z[1]);
    curve_point at;
    *response = (face_response){0};
    if (!find_opening(law, trial, size, &at, &response->status, error))
        return false;
    /* P scales z+ by `across`, and a change along z+ by `along`. */
    const double along = isinf(at.derivative) ? 1 : at.derivative / (c + at.derivative);
    const double across = size > 0 ? at.traction / size : along;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            response->derivative[i][j] =
                (i == j ? across : 0) +
                (size > 0 ? (along - across) * (z[i] / size) * (z[j] / size) : 0);
    response->traction = (kerf_vec2){across * z[0] + fmin(normal, 0), across * z[1]};
    if (normal <= 0) {
        response->derivative[0][0] = 1;
        if (response->status == KERF_FACES_OPEN)
            response->status = KERF_FACES_SHUT;
    }
    return true;
}

/* The steepest fall of a given curve, from samples that crowd towards the origin. */
static bool check_curve(const kerf_face_law *law, double *steepest, kerf_error *error)
{
    double before, last = 0;
    if (!law->softening.call)
        return kerf_fail(error, KERF_BAD_INPUT, "the function of the cohesive shape is missing");
    if (!call_shape(law, 0, &before, error))
        return false;
    if (fabs(before - law->strength) > 1e-9 * law->strength)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the cohesive shape takes an opening and returns the traction, so at 0 it "
                         "must return the strength, %g, and not %g",
                         law->strength, before);
    *steepest = 0;
    for (int k = 1; k <= SAMPLES; k++) {
        const double opening = 20 * law->Gc / law->strength * pow((double)k / SAMPLES, 3);
        double traction;
        if (!call_shape(law, opening, &traction, error))
            return false;
        *steepest = fmax(*steepest, (before - traction) / (opening - last));
        before = traction, last = opening;
    }
    return true;
}

static bool check(const kerf_face_law *law, double *least_stiffness, kerf_error *error)
{
    const bool endless = law->shape == KERF_CONSTANT_COHESION && law->Gc == 0;
    if (!(law->strength > 0 && (law->Gc > 0 || endless) && isfinite(law->strength + law->Gc)))
        return kerf_fail(error, KERF_BAD_INPUT, "the cohesive strength and Gc must be positive");
    if ((unsigned)law->shape > KERF_GIVEN_SOFTENING)
        return kerf_fail(error, KERF_BAD_INPUT, "there is no such cohesive shape");
    double steepest = endless ? 0 : law->strength * law->strength / law->Gc;
    if (law->shape == KERF_GIVEN_SOFTENING && !check_curve(law, &steepest, error))
        return false;
    *least_stiffness = 4 * steepest;
    return true;
}

/* The integral of a given curve, on pieces that grow with the opening. */
static bool integrate_curve(const kerf_face_law *law, double reach, double *work, kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(4);
    const double scale = law->Gc / law->strength;
    *work = 0;
    double from = 0;
    while (from < reach) {
        const double length = fmin(reach - from, fmax(scale, from) / PIECES);
        for (int q = 0; q < rule->count; q++) {
            double traction;
            if (!call_shape(law, from + length * rule->point[q], &traction, error))
                return false;
            *work += length * rule->weight[q] * traction;
        }
        from = length < reach - from ? from + length : reach;
    }
    return true;
}

static bool loading_work(const kerf_face_law *law, curve_point end, double *work, kerf_error *error)
{
    const double left = end.traction / law->strength;
    if (law->shape == KERF_GIVEN_SOFTENING)
        return integrate_curve(law, end.opening, work, error);
    if (law->shape == KERF_CONSTANT_COHESION)
        *work = is_broken(law, end.opening) ? law->Gc : law->strength * end.opening;
    else
        *work = law->Gc * (1 - (law->shape == KERF_LINEAR_SOFTENING ? left * left : left));
    return true;
}

static bool energy(const kerf_face_law *law, const face_trial *at, face_energy *result,
                   kerf_error *error)
{
    const double opening = kerf_face_history_after((face_history){0}, at->jump).reach;
    curve_point end = {.opening = fmax(opening, at->before.reach)};
    double work;
    if (!follow_curve(law, &end, error) || !loading_work(law, end, &work, error))
        return false;
    const double returned = is_broken(law, end.opening) ? 0 : end.traction * end.opening / 2;
    *result =
        (face_energy){opening > 0 ? returned * pow(opening / end.opening, 2) : 0, work - returned};
    return true;
}

const face_model kerf_cohesive_model = {.name = "cohesive",
                                        .symmetric = true,
                                        .remembers = true,
                                        .bridges_gap = true,
                                        .respond = respond,
                                        .check = check,
                                        .energy = energy};
