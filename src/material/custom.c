/* A law given as functions of the caller's. */
#include "material/law.h"

#include <math.h>
#include <string.h>

static bool call(const law_site *site, const kerf_function *function, const double strain[3],
                 double *out, kerf_error *error)
{
    const kerf_tensor e = law_strain_tensor(strain);
    const double in[] = {e.xx, e.yy, e.xy, site->position.x, site->position.y};
    return function->call(function->context, in, out, error);
}

static bool stress_at(const law_site *site, const double strain[3], law_response *response,
                      kerf_error *error)
{
    const kerf_custom_law *own = &site->material->custom;
    double out[3];
    response->margin = 1;
    if (own->admissible.call && !call(site, &own->admissible, strain, &response->margin, error))
        return false;
    if (!(response->margin > 0))
        return true;
    if (!call(site, &own->stress, strain, out, error))
        return false;
    response->stress[0] = (out[0] + out[1]) / 2;
    response->stress[1] = (out[0] - out[1]) / 2;
    response->stress[2] = out[2];
    response->stress_zz = 0;
    return true;
}

static bool given_tangent(const law_site *site, const double strain[3], double tangent[3][3],
                          kerf_error *error)
{
    double out[9];
    if (!call(site, &site->material->custom.tangent, strain, out, error))
        return false;
    for (int column = 0; column < 3; column++) {
        double unit[3] = {0}, change[3];
        unit[column] = 1;
        const kerf_tensor e = law_strain_tensor(unit);
        for (int row = 0; row < 3; row++)
            change[row] = law_dot(out + 3 * row, (const double[]){e.xx, e.yy, e.xy});
        tangent[0][column] = (change[0] + change[1]) / 2;
        tangent[1][column] = (change[0] - change[1]) / 2;
        tangent[2][column] = change[2];
    }
    return true;
}

/* One column by central differences. The step shrinks while it leaves the admissible strains or the
 * two sides disagree, as they do beside a pole; at a kink they never agree, and their mean is used.
 */
static bool difference(const law_site *site, const double strain[3], int column,
                       law_response *response, kerf_error *error)
{
    enum { TRIES = 4 };
    const double longest = 1e-6 * fmax(sqrt(law_dot(strain, strain)), 1e-6);
    for (int attempt = 1; attempt <= TRIES; attempt++) {
        const double step = longest / pow(100, attempt - 1);
        double ahead[3], behind[3], rise[3], bend[3];
        law_response high, low;
        memcpy(ahead, strain, sizeof ahead);
        memcpy(behind, strain, sizeof behind);
        ahead[column] += step;
        behind[column] -= step;
        if (!stress_at(site, ahead, &high, error) || !stress_at(site, behind, &low, error))
            return false;
        if (!(high.margin > 0 && low.margin > 0))
            continue;
        for (int row = 0; row < 3; row++) {
            rise[row] = high.stress[row] - low.stress[row];
            bend[row] = high.stress[row] + low.stress[row] - 2 * response->stress[row];
            response->tangent[row][column] = rise[row] / (ahead[column] - behind[column]);
        }
        if (attempt == TRIES || law_dot(bend, bend) <= 1e-4 * law_dot(rise, rise))
            return true;
    }
    response->margin = 0;
    return true;
}

static bool respond(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    if (!stress_at(site, strain, response, error))
        return false;
    if (!with_tangent || !(response->margin > 0))
        return true;
    if (site->material->custom.tangent.call)
        return given_tangent(site, strain, response->tangent, error);
    for (int column = 0; column < 3 && response->margin > 0; column++)
        if (!difference(site, strain, column, response, error))
            return false;
    return true;
}

static bool store(const law_site *site, const double strain[3], double *energy, kerf_error *error)
{
    return call(site, &site->material->custom.energy, strain, energy, error);
}

const law kerf_custom_law_hooks = {"custom", {NULL}, "its turning point or the strains it admits",
                                   respond,  store,  NULL};
