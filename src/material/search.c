/* The line search. Each Gauss point searches on its own, so that a few points at a crack's tip do
 * not hold back the step of the whole body. A point that cannot follow its strain follows its
 * stress: it moves to where the law gives what the step counted on. */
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
    double target[3];
    double reach; /* what is left of the distance that the anchor may move */
    kerf_error *error;
} search;

static double distance(const double a[3], const double b[3])
{
    const double gap[3] = {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    return sqrt(law_dot(gap, gap));
}

/* The stress that the anchor lacks, and its square. */
static double find_lack(const search *on, double lack[3])
{
    for (int k = 0; k < 3; k++)
        lack[k] = on->target[k] - on->state->response.stress[k];
    return law_dot(lack, lack);
}

/* Takes a strain if it misses the target by no more than `allowed`. */
static bool take_if_near(const search *on, const double strain[3], double allowed, bool *taken)
{
    trial next;
    double miss;
    memcpy(next.strain, strain, sizeof next.strain);
    *taken = false;
    return kerf_try_stress(on->site, on->target, &next, &miss, on->error) &&
           (!(miss <= allowed) || kerf_take_trial(on->site, &next, on->state, taken, on->error));
}

/* Where the admissible strains have a curved border, a step along it leaves them at once. The ray
 * from zero to the step's end does not: this shrinks `end` until its stress is as large
 * as wanted. */
static bool search_ray(const search *on, double end[3])
{
    double lack[3], low = 0, high = 1, miss;
    const double size = law_dot(on->target, on->target);
    const double near = 0.02 * fmin(sqrt(find_lack(on, lack) / size), 1);
    trial next;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        const double fraction = (low + high) / 2;
        for (int k = 0; k < 3; k++)
            next.strain[k] = fraction * end[k];
        if (!kerf_try_stress(on->site, on->target, &next, &miss, on->error))
            return false;
        const double ratio =
            miss < INFINITY ? law_dot(next.response.stress, on->target) / size : miss;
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
static bool search_line(const search *on, const double step[3], bool *goes_on)
{
    const law_state start = *on->state;
    double lack[3], low = 0, high = 1, miss;
    find_lack(on, lack);
    const double work = law_dot(lack, step), goal = law_dot(on->target, step);
    *goes_on = false;
    for (int halving = 0; halving < MOST_HALVINGS && !*goes_on; halving++) {
        const double fraction = (low + high) / 2;
        trial next;
        bool taken = false;
        for (int k = 0; k < 3; k++)
            next.strain[k] = start.anchor[k] + fraction * step[k];
        if (!kerf_try_stress(on->site, on->target, &next, &miss, on->error))
            return false;
        const double left =
            miss < INFINITY ? (goal - law_dot(next.response.stress, step)) / work : -1;
        if (left > -0.1 && left <= 1 &&
            !kerf_take_trial(on->site, &next, on->state, &taken, on->error))
            return false;
        *(taken ? &low : &high) = fraction;
        *goes_on = taken && (left < 0.5 || high == 1);
        /* A law may end at a finite stress; its anchor then keeps away from the very end. */
        if (taken && next.response.margin < 1e-4 * start.response.margin)
            break;
    }
    return true;
}

/* One step of Newton's method at this point alone. */
static bool step_locally(search *on, bool *goes_on)
{
    double step[3], end[3];
    const double lack = find_lack(on, step);
    kerf_tangent_solve(kerf_tangent_copy(on->state->response.tangent), step);
    *goes_on = false;
    /* A law that cannot give the target at all would lead the anchor off without end. */
    const double length = sqrt(law_dot(step, step)), fraction = fmin(on->reach / length, 1);
    if (!(length > 0 && fraction > 0))
        return true;
    for (int k = 0; k < 3; k++) {
        step[k] *= fraction;
        end[k] = on->state->anchor[k] + step[k];
    }
    if (!take_if_near(on, end, 0.9 * lack, goes_on))
        return false;
    if (!*goes_on && !(search_ray(on, end) && take_if_near(on, end, 0.25 * lack, goes_on)))
        return false;
    return *goes_on || search_line(on, step, goes_on);
}

static bool follow_stress(search *on)
{
    law_state *state = on->state;
    const law_state start = *state;
    double lack[3];
    const double *own = state->response.stress, droppable = (1 - least_kept) * law_dot(own, own);
    find_lack(on, lack);
    const double drop = -law_dot(lack, own);
    for (int k = 0; k < 3 && drop > droppable; k++)
        on->target[k] = own[k] + droppable / drop * lack[k];
    const double enough = 1e-3 * find_lack(on, lack);
    /* The tangent may have been softened. */
    bool ok = on->site->material->law->respond(on->site, state->anchor, true, &state->response,
                                               on->error);
    bool goes_on = true;
    for (int step = 0; ok && goes_on && step < MOST_LOCAL_STEPS && find_lack(on, lack) > enough;
         step++) {
        on->reach =
            2 * distance(start.strain, start.anchor) - distance(state->anchor, start.anchor);
        ok = step_locally(on, &goes_on);
    }
    return ok;
}

/* With its true tangent, a stiff point would answer its lag with an enormous stress. A compliance
 * in series with its stiffest direction, which vanishes with the lag, keeps that to the size of the
 * stress it has. */
static void soften(law_state *state)
{
    const tangent_matrix c = kerf_tangent_copy(state->response.tangent);
    double stiff[3], row[3];
    const double modulus = kerf_tangent_stiffest(c, stiff);
    const double lag = fabs(law_dot(state->strain, stiff) - law_dot(state->anchor, stiff));
    const double size = sqrt(law_dot(state->response.stress, state->response.stress));
    const double factor = softening * lag / (size + softening * lag * modulus);
    for (int k = 0; k < 3; k++)
        row[k] = stiff[0] * c.at[0][k] + stiff[1] * c.at[1][k] + stiff[2] * c.at[2][k];
    for (int k = 0; k < 9 && size > 0 && isfinite(factor); k++)
        state->response.tangent[k / 3][k % 3] -= factor * law_dot(c.at[k / 3], stiff) * row[k % 3];
}

/* The square of what rounding the strain does to the stress. */
static double rounding(const law_state *state)
{
    const double(*c)[3] = state->response.tangent, modulus = c[0][0] + c[1][1] + c[2][2];
    return 1e-28 * modulus * modulus * law_dot(state->anchor, state->anchor) +
           1e-20 * law_dot(state->response.stress, state->response.stress);
}

bool kerf_law_search(const law_site *site, const double expected[3], law_state *state,
                     kerf_error *error)
{
    search on = {site, state, {expected[0], expected[1], expected[2]}, 0, error};
    double lack[3];
    bool taken;
    /* The whole step stands unless the stress changes by more than twice what was expected. */
    if (!take_if_near(&on, state->strain, 1.01 * find_lack(&on, lack) + rounding(state), &taken))
        return false;
    if (taken)
        return true;
    if (!follow_stress(&on))
        return false;
    if (distance(state->strain, state->anchor) <=
        1e-14 * sqrt(law_dot(state->anchor, state->anchor)))
        memcpy(state->strain, state->anchor, sizeof state->strain); /* they differ by rounding */
    soften(state);
    return true;
}
