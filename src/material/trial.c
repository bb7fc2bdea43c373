#include "material/trial.h"

#include "material/tangent.h"

#include <math.h>
#include <string.h>

enum { POLE_PROBES = 16 };

/* A custom law without a test of its own may hide a pole between two dilatations. The mean stress
 * falls across it, and halving towards the smaller rise closes in on the fall. */
static bool hides_pole(const law_site *site, const law_state *state, double dilatation, bool *found,
                       kerf_error *error)
{
    double strain[STRAINS] = {dilatation, state->point[1], state->point[2], state->point[3]};
    double near = state->point[0], near_stress = state->response.stress[0], far = 0, far_stress = 0;
    const double sense = dilatation > near ? 1 : -1, derivative = state->response.tangent[0][0];
    const double noise = 1e-9 * sqrt(strain_dot(state->response.stress, state->response.stress));
    /* Far out, the tangent tells nothing of the other side of zero. */
    const bool reverses = near * dilatation < 0;
    *found = false;
    for (int probe = 0; probe < POLE_PROBES && !*found; probe++) {
        law_response response;
        if (!kerf_law_respond(site, strain, false, &response, error))
            return false;
        const double stress = response.stress[0], expected = derivative * (strain[0] - near);
        if (probe == 0 && !reverses &&
            fabs(stress - near_stress - expected) <= fabs(expected) / 8 + noise)
            return true;
        if (probe == 0 || sense * (stress - near_stress) < sense * (far_stress - stress)) {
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

bool kerf_try_stress(const law_site *site, const double wanted[STRAINS], trial *attempt,
                     double *miss, kerf_error *error)
{
    const law_response *found = &attempt->response;
    if (!kerf_law_respond(site, attempt->strain, false, &attempt->response, error))
        return false;
    *miss = found->margin > 0 ? 0 : INFINITY;
    for (int k = 0; k < STRAINS && found->margin > 0; k++)
        *miss += (found->stress[k] - wanted[k]) * (found->stress[k] - wanted[k]);
    return true;
}

/* A contrast that the matrix cannot hold is also the sign of a pole too near to step on. */
static bool is_usable(const law_response *response)
{
    const tangent_matrix c = kerf_tangent_copy(response->tangent);
    return kerf_tangent_is_stable(c) && kerf_tangent_contrast(c) < 1e14;
}

bool kerf_take_trial(const law_site *site, trial *attempt, law_state *state, bool *taken,
                     kerf_error *error)
{
    const kerf_material *material = site->material;
    law_response *found = &attempt->response;
    const bool custom = material->calls_back;
    bool pole = false;
    if (custom && !material->custom.admissible.call &&
        !hides_pole(site, state, attempt->strain[0], &pole, error))
        return false;
    if (!pole && !kerf_law_respond(site, attempt->strain, true, found, error))
        return false;
    *taken = !pole && found->margin > 0 && (!custom || is_usable(found));
    if (*taken) {
        memcpy(state->point, attempt->strain, sizeof state->point);
        state->response = *found;
    }
    return true;
}
