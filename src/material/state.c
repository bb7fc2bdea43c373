/* A Gauss point's state. */
#include "material/tangent.h"
#include "material/trial.h"

#include <string.h>

bool kerf_law_rest(const law_site *site, law_state *state, kerf_error *error)
{
    const law *rule = site->material->law;
    memset(state->anchor, 0, sizeof state->anchor);
    state->dual = 1;
    if (!rule->respond(site, state->anchor, true, &state->response, error))
        return false;
    return (state->response.margin > 0 &&
            (rule != &kerf_custom_law_hooks ||
             kerf_tangent_is_stable(kerf_tangent_copy(state->response.tangent)))) ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "at (%.6g, %.6g), the %s law must admit zero strain and be stiff there",
                     site->position.x, site->position.y, rule->name);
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

bool kerf_law_advance(const law_site *site, const double stress[3], bool fresh, law_state *state,
                      kerf_error *error)
{
    const kerf_material *material = site->material;
    if (material->linear) {
        memcpy(state->anchor, state->strain, sizeof state->anchor);
        return material->law->respond(site, state->strain, true, &state->response, error);
    }
    if (!material->law->advance)
        return kerf_law_search(site, stress, state, error);
    material->law->advance(site, stress, fresh, state);
    return true;
}
