/* Inverts a law at one point, by Newton's method from rest. Each step is halved until its end is
 * admissible and the stress comes nearer. */
#include "material/inverse.h"

#include "material/tangent.h"

#include <math.h>
#include <string.h>

enum { MOST_STEPS = 100, MOST_HALVINGS = 40 };

/* The response with ezz free, which kerf_law_respond hides in plane strain. */
static bool respond_freely(const law_site *site, const double strain[STRAINS],
                           law_response *response, kerf_error *error)
{
    return law_dimension(site) == 2
               ? kerf_law_respond(site, strain, true, response, error)
               : site->material->law->respond(site, strain, true, response, error);
}

/* The stress that a response lacks, and its square. */
static double find_lack(const double stress[STRAINS], const law_response *response,
                        double lack[STRAINS])
{
    for (int k = 0; k < STRAINS; k++)
        lack[k] = stress[k] - response->stress[k];
    return strain_dot(lack, lack);
}

static bool step_towards(const law_site *site, const double stress[STRAINS], double strain[STRAINS],
                         law_response *response, bool *moved, kerf_error *error)
{
    double step[STRAINS], lack[STRAINS], trial[STRAINS];
    const double before = find_lack(stress, response, step);
    kerf_tangent_solve(kerf_tangent_copy(response->tangent), step);
    *moved = false;
    for (int halving = 0; halving < MOST_HALVINGS && !*moved; halving++) {
        law_response found;
        for (int k = 0; k < STRAINS; k++)
            trial[k] = strain[k] + ldexp(step[k], -halving);
        if (!respond_freely(site, trial, &found, error))
            return false;
        *moved = found.margin > 0 && find_lack(stress, &found, lack) < before;
        if (*moved) {
            memcpy(strain, trial, sizeof trial);
            *response = found;
        }
    }
    return true;
}

bool kerf_law_invert(const law_site *site, const double stress[STRAINS], double strain[STRAINS],
                     bool *found, kerf_error *error)
{
    const double size = strain_dot(stress, stress);
    double lack[STRAINS];
    law_response response;
    memset(strain, 0, STRAINS * sizeof *strain);
    if (!respond_freely(site, strain, &response, error))
        return false;
    if ((*found = site->material->linear)) {
        memcpy(strain, stress, STRAINS * sizeof *strain);
        kerf_tangent_solve(kerf_tangent_copy(response.tangent), strain);
        return true;
    }
    bool moved = response.margin > 0;
    for (int k = 0; moved && k < MOST_STEPS && find_lack(stress, &response, lack) > 1e-28 * size;
         k++)
        if (!step_towards(site, stress, strain, &response, &moved, error))
            return false;
    *found =
        response.margin > 0 && (size == 0 || find_lack(stress, &response, lack) <= 1e-16 * size);
    return true;
}

bool kerf_reduce_to_plane(const law_site *site, double strain[STRAINS], double *across,
                          kerf_error *error)
{
    law_response rest;
    *across = 0;
    if (strain[3] == 0 || site->material->kinematics->strains == STRAINS)
        return true;
    if (!respond_freely(site, (const double[STRAINS]){0}, &rest, error))
        return false;
    tangent_matrix in_plane = kerf_tangent_copy(rest.tangent);
    double part[STRAINS];
    for (int k = 0; k < STRAINS; k++) {
        part[k] = k < 3 ? rest.tangent[k][3] * strain[3] : 0;
        in_plane.at[k][3] = in_plane.at[3][k] = 0;
    }
    kerf_tangent_solve(in_plane, part);
    *across = strain[3] * (rest.tangent[3][3] * strain[3] - strain_dot(rest.tangent[3], part)) / 2;
    for (int k = 0; k < 3; k++)
        strain[k] += part[k];
    strain[3] = 0;
    return true;
}

/* Tries the strain that is about free of stress in the plane, and then ever smaller dilatations. */
bool kerf_law_start(const law_site *site, law_state *state, kerf_error *error)
{
    const double zz = state->strain[3];
    double across, relaxed[STRAINS] = {0, 0, 0, -zz};
    if (!kerf_law_rest(site, state, error))
        return false;
    if (zz == 0 || site->material->kinematics->strains == STRAINS)
        return true;
    if (!kerf_reduce_to_plane(site, relaxed, &across, error))
        return false;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        for (int k = 0; k < STRAINS; k++)
            state->point[k] = k < 3 ? ldexp(relaxed[k], -halving) : zz;
        if (!kerf_law_respond(site, state->point, true, &state->response, error))
            return false;
        if (state->response.margin > 0) {
            state->dual = 1 / state->response.margin;
            return true;
        }
    }
    return kerf_fail(error, KERF_NO_SOLUTION,
                     "at (%.6g, %.6g), plane strain holds back a thermal strain or eigenstrain of "
                     "%.3g along z, which takes the %s law past %s",
                     site->position.x, site->position.y, -zz, site->material->law->name,
                     kerf_law_limit(site->material->law));
}
