/* A Gauss point's state: where its law is linearised. */
#include "material/search.h"
#include "material/tangent.h"

#include <string.h>

bool kerf_law_rest(const law_site *site, law_state *state, kerf_error *error)
{
    memset(state->point, 0, sizeof state->point);
    state->dual = 1;
    state->carried = false;
    if (!kerf_law_respond(site, state->point, true, &state->response, error))
        return false;
    return (state->response.margin > 0 &&
            (!site->material->calls_back ||
             kerf_tangent_is_stable(kerf_tangent_copy(state->response.tangent)))) ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "at (%.6g, %.6g), the %s law must admit zero strain and be stiff there",
                     site->position.x, site->position.y, site->material->law->name);
}

bool kerf_material_at_rest(const kerf_material *material, kerf_vec2 position,
                           law_response *response, kerf_error *error)
{
    law_constants constants;
    law_state rest;
    if (!kerf_material_constants(material, position, &constants, error) ||
        !kerf_law_rest(&(law_site){material, &constants, position}, &rest, error))
        return false;
    *response = rest.response;
    return true;
}

bool kerf_law_advance(const law_site *site, const double stress[STRAINS], bool fresh,
                      law_state *state, kerf_error *error)
{
    const kerf_material *material = site->material;
    state->carried |= fresh;
    if (material->linear) {
        memcpy(state->point, state->strain, sizeof state->point);
        return kerf_law_respond(site, state->strain, true, &state->response, error);
    }
    if (!material->law->advance)
        return kerf_law_search(site, stress, state, error);
    material->law->advance(site, stress, fresh, state);
    kerf_law_restrict(site, &state->response);
    return true;
}
