/* The line search. Each Gauss point searches on its own, so that a few points at a crack's tip do
 * not hold back the step of the whole body. A point that cannot follow its strain follows its
 * stress: it moves to where the law gives what the step counted on. */
#include "material/search.h"

#include "material/tangent.h"
#include "material/trial.h"

#include <math.h>
#include <string.h>

enum { MOST_HALVINGS = 48, MOST_LOCAL_STEPS = 20 };

/* A point that lags keeps this fraction of its stress, or it would turn from stiff to soft
 * and back. */
static const double least_kept = 0.25;

/* The compliance added to a point that lags, in units of its lag over its stress. */
static const double softening = 0.3;

/* One point's search for the strain that gives a stress. */
typedef struct {
    const law_site *site;
    law_state *state;
    double target[STRAINS];
    double reach; /* what is left of the distance that the linearisation point may move */
    kerf_error *error;
} point_search;

static double distance(const double a[STRAINS], const double b[STRAINS])
{
    const double gap[STRAINS] = {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]};
    return sqrt(strain_dot(gap, gap));
}

/* The stress that the linearisation point lacks, and its square. */
static double find_lack(const point_search *search, double lack[STRAINS])
{
    for (int k = 0; k < STRAINS; k++)
        lack[k] = search->target[k] - search->state->response.stress[k];
    return strain_dot(lack, lack);
}

/* Takes a strain if it misses the target by no more than `allowed`. */
static bool take_if_near(const point_search *search, const double strain[STRAINS], double allowed,
                         bool *taken)
{
    trial next;
    double miss;
    memcpy(next.strain, strain, sizeof next.strain);
    *taken = false;
    return kerf_try_stress(search->site, search->target, &next, &miss, search->error) &&
           (!(miss <= allowed) ||
            kerf_take_trial(search->site, &next, search->state, taken, search->error));
}

/* Where the admissible strains have a curved border, a step along it leaves them at once. The ray
 * from zero to the step's end does not: this shrinks `end` until its stress is as large
 * as wanted. */
static bool search_ray(const point_search *search, double end[STRAINS])
{
    double lack[STRAINS], low = 0, high = 1, miss;
    const double size = strain_dot(search->target, search->target);
    const double near = 0.02 * fmin(sqrt(find_lack(search, lack) / size), 1);
    trial next;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        const double fraction = (low + high) / 2;
        for (int k = 0; k < STRAINS; k++)
            next.strain[k] =
                k < search->site->material->kinematics->strains ? fraction * end[k] : end[k];
        if (!kerf_try_stress(search->site, search->target, &next, &miss, search->error))
            return false;
        const double ratio =
            miss < INFINITY ? strain_dot(next.response.stress, search->target) / size : miss;
        if (fabs(ratio - 1) < near)
            break;
        *(ratio > 0 && ratio < 1 ? &low : &high) =
            fraction; /* beyond a pole, the stress turns round */
    }
    memcpy(end, next.strain, sizeof next.strain);
    return true;
}

/* Goes along a step to about where the stress that is lacking does no work in it. `goes_on` is
 * false if the law ends before that. */
static bool search_line(const point_search *search, const double step[STRAINS], bool *goes_on)
{
    const law_state start = *search->state;
    double lack[STRAINS], low = 0, high = 1, miss;
    find_lack(search, lack);
    const double work = strain_dot(lack, step), goal = strain_dot(search->target, step);
    *goes_on = false;
    for (int halving = 0; halving < MOST_HALVINGS && !*goes_on; halving++) {
        const double fraction = (low + high) / 2;
        trial next;
        bool taken = false;
        for (int k = 0; k < STRAINS; k++)
            next.strain[k] = start.point[k] + fraction * step[k];
        if (!kerf_try_stress(search->site, search->target, &next, &miss, search->error))
            return false;
        const double left =
            miss < INFINITY ? (goal - strain_dot(next.response.stress, step)) / work : -1;
        if (left > -0.1 && left <= 1 &&
            !kerf_take_trial(search->site, &next, search->state, &taken, search->error))
            return false;
        *(taken ? &low : &high) = fraction;
        *goes_on = taken && (left < 0.5 || high == 1);
        /* A law may end at a finite stress; its linearisation point then keeps away from the very
         * end. */
        if (taken && next.response.margin < 1e-4 * start.response.margin)
            break;
    }
    return true;
}

/* One step of Newton's method at this point alone. */
static bool step_locally(point_search *search, bool *goes_on)
{
    double step[STRAINS], end[STRAINS];
    const double lack = find_lack(search, step);
    kerf_tangent_solve(kerf_tangent_copy(search->state->response.tangent), step);
    *goes_on = false;
    /* A law that cannot give the target at all would lead the linearisation point off without
     * end. */
    const double length = sqrt(strain_dot(step, step)), fraction = fmin(search->reach / length, 1);
    if (!(length > 0 && fraction > 0))
        return true;
    for (int k = 0; k < STRAINS; k++) {
        step[k] *= fraction;
        end[k] = search->state->point[k] + step[k];
    }
    if (!take_if_near(search, end, 0.9 * lack, goes_on))
        return false;
    if (!*goes_on && !(search_ray(search, end) && take_if_near(search, end, 0.25 * lack, goes_on)))
        return false;
    return *goes_on || search_line(search, step, goes_on);
}

static bool follow_stress(point_search *search)
{
    law_state *state = search->state;
    const law_state start = *state;
    double lack[STRAINS];
    const double *now = state->response.stress, droppable = (1 - least_kept) * strain_dot(now, now);
    find_lack(search, lack);
    const double drop = -strain_dot(lack, now);
    for (int k = 0; k < STRAINS && drop > droppable; k++)
        search->target[k] = now[k] + droppable / drop * lack[k];
    const double enough = 1e-3 * find_lack(search, lack);
    /* The tangent may have been softened. */
    bool ok = kerf_law_respond(search->site, state->point, true, &state->response, search->error);
    bool goes_on = true;
    for (int step = 0; ok && goes_on && step < MOST_LOCAL_STEPS && find_lack(search, lack) > enough;
         step++) {
        search->reach =
            2 * distance(start.strain, start.point) - distance(state->point, start.point);
        ok = step_locally(search, &goes_on);
    }
    return ok;
}

/* With its true tangent, a stiff point would answer its lag with an enormous stress. A compliance
 * in series with its stiffest direction, which vanishes with the lag, keeps that to the size of the
 * stress it has. */
static void soften(law_state *state)
{
    const tangent_matrix c = kerf_tangent_copy(state->response.tangent);
    double stiff[STRAINS], row[STRAINS] = {0};
    const double modulus = kerf_tangent_stiffest(c, stiff);
    const double lag = fabs(strain_dot(state->strain, stiff) - strain_dot(state->point, stiff));
    const double size = sqrt(strain_dot(state->response.stress, state->response.stress));
    const double factor = softening * lag / (size + softening * lag * modulus);
    for (int k = 0; k < STRAINS; k++)
        for (int i = 0; i < STRAINS; i++)
            row[k] += stiff[i] * c.at[i][k];
    for (int i = 0; i < STRAINS && size > 0 && isfinite(factor); i++)
        for (int k = 0; k < STRAINS; k++)
            state->response.tangent[i][k] -= factor * strain_dot(c.at[i], stiff) * row[k];
}

/* The square of what rounding the strain does to the stress. */
static double rounding(const law_state *state)
{
    const double modulus = kerf_tangent_trace(kerf_tangent_copy(state->response.tangent));
    return 1e-28 * modulus * modulus * strain_dot(state->point, state->point) +
           1e-20 * strain_dot(state->response.stress, state->response.stress);
}

bool kerf_law_search(const law_site *site, const double expected[STRAINS], law_state *state,
                     kerf_error *error)
{
    point_search search = {
        site, state, {expected[0], expected[1], expected[2], expected[3]}, 0, error};
    double lack[STRAINS];
    bool taken;
    /* The whole step stands unless the stress changes by more than twice what was expected. */
    if (!take_if_near(&search, state->strain, 1.01 * find_lack(&search, lack) + rounding(state),
                      &taken))
        return false;
    if (taken)
        return true;
    if (!follow_stress(&search))
        return false;
    if (distance(state->strain, state->point) <=
        1e-14 * sqrt(strain_dot(state->point, state->point)))
        memcpy(state->strain, state->point, sizeof state->strain); /* they differ by rounding */
    soften(state);
    return true;
}
