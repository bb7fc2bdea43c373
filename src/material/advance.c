/* The line search. Each Gauss point searches on its own, so that a few points at a crack's tip do
 * not hold back the step of the whole body. */
#include "material/law.h"

#include <math.h>
#include <string.h>

enum { MOST_HALVINGS = 40, POLE_SEARCHES = 16 };

/* Past a turning point, more strain gives less stress. */
static bool is_stable(const law_response *response)
{
    const double(*c)[3] = response->tangent;
    const double minors[3] = {c[1][1] * c[2][2] - c[1][2] * c[2][1],
                              c[1][2] * c[2][0] - c[1][0] * c[2][2],
                              c[1][0] * c[2][1] - c[1][1] * c[2][0]};
    return c[0][0] > 0 && c[1][1] > 0 && c[2][2] > 0 && law_dot(c[0], minors) > 0;
}

bool kerf_law_rest(const law_site *site, law_state *state, kerf_error *error)
{
    const law *own = site->material->law;
    memset(state->anchor, 0, sizeof state->anchor);
    state->dual = 1;
    if (!own->respond(site, state->anchor, true, &state->response, error))
        return false;
    return (state->response.margin > 0 &&
            (own != &kerf_custom_law_hooks || is_stable(&state->response))) ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "at (%.6g, %.6g), the %s law must admit zero strain and be stiff there",
                     site->position.x, site->position.y, own->name);
}

void kerf_law_linearised(const law_state *state, double stress[3])
{
    const double lag[3] = {state->strain[0] - state->anchor[0], state->strain[1] - state->anchor[1],
                           state->strain[2] - state->anchor[2]};
    for (int k = 0; k < 3; k++)
        stress[k] = state->response.stress[k] + law_dot(state->response.tangent[k], lag);
}

bool kerf_law_settled(const law_state *state)
{
    return state->anchor[0] == state->strain[0] && state->anchor[1] == state->strain[1] &&
           state->anchor[2] == state->strain[2];
}

/* A custom law without a test of its own may hide a pole between two dilatations. The mean stress
 * falls across it, and halving towards the smaller rise closes in on the fall. */
static bool hides_pole(const law_site *site, const law_state *state, double dilatation, bool *found,
                       kerf_error *error)
{
    double strain[3] = {dilatation, state->anchor[1], state->anchor[2]};
    double near = state->anchor[0], near_stress = state->response.stress[0], far = 0,
           far_stress = 0;
    const double sense = dilatation > near ? 1 : -1, slope = state->response.tangent[0][0];
    const double noise = 1e-9 * sqrt(law_dot(state->response.stress, state->response.stress));
    *found = false;
    for (int search = 0; search < POLE_SEARCHES && !*found; search++) {
        law_response response;
        if (!site->material->law->respond(site, strain, false, &response, error))
            return false;
        const double stress = response.stress[0], expected = slope * (strain[0] - near);
        if (search == 0 && fabs(stress - near_stress - expected) <= fabs(expected) / 8 + noise)
            return true;
        if (search == 0 || sense * (stress - near_stress) < sense * (far_stress - stress)) {
            far = strain[0];
            far_stress = stress;
        } else {
            near = strain[0];
            near_stress = stress;
        }
        *found = sense * (far_stress - near_stress) < -noise;
        strain[0] = (near + far) / 2;
    }
    return true;
}

typedef enum { TOO_SHORT, FAIR, TOO_FAR } verdict;

/* A trial is fair if the stress changes by about as much as was expected of the whole step. */
static verdict judge(const law_state *state, const double expected[3], const law_response *trial)
{
    double wanted[3], miss[3];
    if (!(trial->margin > 0))
        return TOO_FAR;
    for (int k = 0; k < 3; k++) {
        wanted[k] = expected[k] - state->response.stress[k];
        miss[k] = trial->stress[k] - expected[k];
    }
    const double size = law_dot(wanted, wanted);
    if (!(law_dot(miss, miss) <= 1.01 * size + 1e-20 * law_dot(expected, expected)))
        return TOO_FAR;
    return law_dot(miss, wanted) < -size / 2 ? TOO_SHORT : FAIR;
}

/* Takes the response at `strain`, with its tangent unless the trial goes too far. */
static bool try_strain(const law_site *site, const law_state *state, const double expected[3],
                       const double strain[3], law_response *response, verdict *result,
                       kerf_error *error)
{
    const kerf_material *material = site->material;
    const bool custom = material->kind == KERF_CUSTOM;
    bool pole = false;
    if (!material->law->respond(site, strain, !custom, response, error))
        return false;
    *result = judge(state, expected, response);
    if (!custom || *result == TOO_FAR)
        return true;
    if (!material->custom.admissible.call && !hides_pole(site, state, strain[0], &pole, error))
        return false;
    if (!pole && !material->law->respond(site, strain, true, response, error))
        return false;
    if (pole || !(response->margin > 0) || !is_stable(response))
        *result = TOO_FAR;
    return true;
}

static bool search_line(const law_site *site, const double expected[3], law_state *state,
                        kerf_error *error)
{
    const law_state start = *state;
    double low = 0, high = 1;
    for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
        const double share = halving == 0 ? 1 : (low + high) / 2;
        double strain[3];
        law_response response;
        verdict result;
        for (int k = 0; k < 3; k++)
            strain[k] = start.strain[k] - (1 - share) * (start.strain[k] - start.anchor[k]);
        if (!try_strain(site, &start, expected, strain, &response, &result, error))
            return false;
        *(result == TOO_FAR ? &high : &low) = share;
        if (result != TOO_FAR) {
            memcpy(state->anchor, strain, sizeof strain);
            state->response = response;
        }
        /* A law may end at a finite stress; its anchor then keeps away from the very end. */
        if (result == FAIR || low == 1 ||
            (result == TOO_SHORT && response.margin < 1e-3 * start.response.margin))
            break;
    }
    return true;
}

bool kerf_law_advance(const law_site *site, const double stress[3], bool fresh, law_state *state,
                      kerf_error *error)
{
    const kerf_material *material = site->material;
    if (material->linear) {
        memcpy(state->anchor, state->strain, sizeof state->anchor);
        return material->law->respond(site, state->strain, true, &state->response, error);
    }
    if (!material->law->advance)
        return search_line(site, stress, state, error);
    material->law->advance(site, stress, fresh, state);
    return true;
}
