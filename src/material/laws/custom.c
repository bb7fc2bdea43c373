/* A law given as functions of the caller's. */
#include "material/law.h"
#include "material/tangent.h"

#include <math.h>
#include <string.h>

static bool call(const law_site *site, const kerf_function *function, const double strain[STRAINS],
                 double *out, kerf_error *error)
{
    const kerf_tensor e = strain_tensor(strain);
    const double in[] = {e.xx, e.yy, e.xy, site->position.x, site->position.y};
    return function->call(function->context, in, out, error);
}

static bool stress_at(const law_site *site, const double strain[STRAINS], law_response *response,
                      kerf_error *error)
{
    const kerf_custom_law *custom = &site->material->custom;
    double out[3];
    response->margin = 1;
    if (custom->admissible.call &&
        !call(site, &custom->admissible, strain, &response->margin, error))
        return false;
    if (!(response->margin > 0))
        return true;
    if (!call(site, &custom->stress, strain, out, error))
        return false;
    response->stress[0] = (out[0] + out[1]) / 2;
    response->stress[1] = (out[0] - out[1]) / 2;
    response->stress[2] = out[2];
    response->stress[3] = 0;
    return true;
}

static bool given_tangent(const law_site *site, const double strain[STRAINS],
                          double tangent[STRAINS][STRAINS], kerf_error *error)
{
    double out[9];
    if (!call(site, &site->material->custom.tangent, strain, out, error))
        return false;
    for (int column = 0; column < 3; column++) {
        double unit[STRAINS] = {0}, change[STRAINS];
        unit[column] = 1;
        const kerf_tensor e = strain_tensor(unit);
        for (int row = 0; row < 3; row++)
            change[row] = out[3 * row] * e.xx + out[3 * row + 1] * e.yy + out[3 * row + 2] * e.xy;
        tangent[0][column] = (change[0] + change[1]) / 2;
        tangent[1][column] = (change[0] - change[1]) / 2;
        tangent[2][column] = change[2];
    }
    return true;
}

/* The change of stress along a unit strain, by central differences. The step shrinks while it
 * leaves the admissible strains or the two sides disagree, as they do beside a pole; at a kink they
 * never agree, and their mean is used. If no step fits, the response's margin is set to zero. */
static bool difference(const law_site *site, const double strain[STRAINS],
                       const double direction[STRAINS], law_response *response,
                       double change[STRAINS], kerf_error *error)
{
    enum { ATTEMPTS = 8 };
    const double longest = 1e-6 * fmax(sqrt(strain_dot(strain, strain)), 1e-6);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        const double step = longest / pow(10, attempt);
        double ahead[STRAINS], behind[STRAINS], bend[STRAINS];
        law_response high, low;
        for (int k = 0; k < STRAINS; k++) {
            ahead[k] = strain[k] + step * direction[k];
            behind[k] = strain[k] - step * direction[k];
        }
        if (!stress_at(site, ahead, &high, error) || !stress_at(site, behind, &low, error))
            return false;
        if (!(high.margin > 0 && low.margin > 0))
            continue;
        for (int k = 0; k < STRAINS; k++) {
            change[k] = (high.stress[k] - low.stress[k]) / (2 * step);
            bend[k] = (high.stress[k] + low.stress[k] - 2 * response->stress[k]) / (2 * step);
        }
        /* A bend is harmless while the stress itself hardly changes. */
        if (attempt == ATTEMPTS - 1 ||
            strain_dot(bend, bend) <= 1e-4 * strain_dot(change, change) ||
            step * step * strain_dot(bend, bend) <=
                1e-8 * strain_dot(response->stress, response->stress))
            return true;
    }
    response->margin = 0;
    return true;
}

/* The tangent from differences along orthonormal strains. */
static bool differences(const law_site *site, const double strain[STRAINS],
                        const tangent_matrix *axes, law_response *response, kerf_error *error)
{
    memset(response->tangent, 0, sizeof response->tangent);
    for (int axis = 0; axis < 3 && response->margin > 0; axis++) {
        double change[STRAINS] = {0};
        if (!difference(site, strain, axes->at[axis], response, change, error))
            return false;
        for (int k = 0; k < 9; k++)
            response->tangent[k / 3][k % 3] += change[k / 3] * axes->at[axis][k % 3];
    }
    return true;
}

/* Where one direction is far stiffer than the others, its errors would drown them. The differences
 * are then taken again, along it and across it. */
static bool found_tangent(const law_site *site, const double strain[STRAINS],
                          law_response *response, kerf_error *error)
{
    tangent_matrix axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    double stiff[STRAINS];
    if (!differences(site, strain, &axes, response, error))
        return false;
    const tangent_matrix first = kerf_tangent_copy(response->tangent);
    const double modulus = kerf_tangent_stiffest(first, stiff);
    const double others = first.at[0][0] + first.at[1][1] + first.at[2][2] - modulus;
    if (!(response->margin > 0 && modulus > 100 * others) || fabs(stiff[0]) == 1)
        return true;
    /* The reflection that takes the first axis to the stiff direction. */
    stiff[0] += copysign(1, stiff[0]);
    for (int k = 0; k < 9; k++)
        axes.at[k / 3][k % 3] -= stiff[k / 3] * stiff[k % 3] / fabs(stiff[0]);
    return differences(site, strain, &axes, response, error);
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    if (!stress_at(site, strain, response, error))
        return false;
    if (!with_tangent || !(response->margin > 0))
        return true;
    if (site->material->custom.tangent.call ? !given_tangent(site, strain, response->tangent, error)
                                            : !found_tangent(site, strain, response, error))
        return false;
    /* With a potential the matrix is taken as symmetric, so the tangent must be. */
    for (int k = 0; k < 3 && site->material->has_potential; k++) {
        double *upper = &response->tangent[k][(k + 1) % 3],
               *lower = &response->tangent[(k + 1) % 3][k];
        *upper = *lower = (*upper + *lower) / 2;
    }
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    return call(site, &site->material->custom.energy, strain, stored, error);
}

const law kerf_user_law = {
    .name = "custom",
    .traits = LAW_CALLS_BACK,
    .limit = "its turning point or the strains it admits",
    .respond = respond,
    .energy = energy,
};
