/* The work of a law that has a stress-free strain of its own, as a custom law may have, or of one
 * whose ezz is held at an eigenstrain. */
#include "material/law.h"
#include "material/tangent.h"

#include <math.h>
#include <string.h>

/* One step of Newton's method towards zero stress, halved until the stress falls. If it never does,
 * the margin is left at zero. */
static bool unload(const law_site *site, double strain[STRAINS], law_response *response,
                   kerf_error *error)
{
    enum { MOST_HALVINGS = 20 };
    const double before = strain_dot(response->stress, response->stress);
    double step[STRAINS];
    memcpy(step, response->stress, sizeof step);
    kerf_tangent_solve(kerf_tangent_definite(kerf_tangent_copy(response->tangent)), step);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        double trial[STRAINS];
        for (int k = 0; k < STRAINS; k++)
            trial[k] = strain[k] - ldexp(step[k], -halving);
        if (!kerf_law_respond(site, trial, true, response, error))
            return false;
        if (response->margin > 0 && strain_dot(response->stress, response->stress) < before) {
            memcpy(strain, trial, sizeof trial);
            return true;
        }
    }
    response->margin = 0;
    return true;
}

bool kerf_elastic_work(const law_site *site, const law_state *state, double *work,
                       kerf_error *error)
{
    enum { MOST_STEPS = 30 };
    const double *stress = state->response.stress, negligible = 1e-4 * strain_dot(stress, stress);
    const bool holds_zz = site->material->kinematics->strains < STRAINS && state->strain[3] != 0;
    double unloaded[STRAINS] = {0};
    law_response response;
    if (!kerf_law_respond(site, unloaded, false, &response, error))
        return false;
    if (holds_zz || (response.margin > 0 && strain_dot(response.stress, response.stress) > 0)) {
        memcpy(unloaded, state->strain, sizeof unloaded);
        response = state->response;
    }
    for (int step = 0; step < MOST_STEPS && response.margin > 0 &&
                       strain_dot(response.stress, response.stress) > negligible;
         step++)
        if (!unload(site, unloaded, &response, error))
            return false;
    *work = 0;
    for (int k = 0; k < STRAINS; k++)
        *work += stress[k] * (state->strain[k] - unloaded[k]);
    return true;
}
