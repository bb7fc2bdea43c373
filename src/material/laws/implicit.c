/* The implicit family: (1 + a3 q) eps = E1 (1 + a1 xi) T + E2 (1 + a2 xi) q I. */
#include "material/law.h"

#include <math.h>

/* The c of D = 1 + c q. */
static double pole_factor(const law_constants *k, int dimension)
{
    return k->a3 - k->e1 * k->a1 - dimension * k->e2 * k->a2;
}

static bool respond(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const law_constants *k = site->constants;
    const int d = site->material->dimension;
    const double xi = strain[0], A = law_a(site), room = 1 - pole_factor(k, d) * xi / A;
    const double q = xi / (A * room), q_slope = 1 / (A * room * room);
    const double above = 1 + k->a3 * q, below = 1 + k->a1 * xi;
    const double margin = fmin(room, fmin(above, below));
    if (!(margin > 0)) {
        response->margin = 0;
        return true;
    }
    /* The deviator of T is 2 shear times that of eps. */
    const double shear = above / (2 * k->e1 * below);
    const double shear_slope = shear * (k->a3 * q_slope / above - k->a1 / below);
    const double spill = 1 - 2.0 / d;
    *response = (law_response){
        .stress = {spill * shear * xi + q / d, shear * strain[1], shear * strain[2]},
        .stress_zz = d == 3 ? (q - 2 * shear * xi) / 3 : 0,
        .tangent = {{spill * (shear + shear_slope * xi) + q_slope / d, 0, 0},
                    {shear_slope * strain[1], shear, 0},
                    {shear_slope * strain[2], 0, shear}},
        .margin = margin,
    };
    return true;
}

/* Asked for only when a1 = a3 = 0. */
static bool store(const law_site *site, const double strain[3], double *energy, kerf_error *error)
{
    return kerf_density_law.energy(site, strain, energy, error);
}

const law kerf_implicit_law = {
    "implicit", {"E", "nu", "a1", "a2", "a3"}, "a critical stress", respond, store, NULL};

bool kerf_material_factors(const kerf_material *material, kerf_vec2 position, double stress_trace,
                           kerf_implicit_factors *factors, kerf_error *error)
{
    law_constants k;
    if (material->law != &kerf_implicit_law && material->law != &kerf_density_law &&
        material->law != &kerf_hooke_law)
        return kerf_fail(error, KERF_BAD_INPUT, "this %s law is not of the implicit family",
                         material->law->name);
    if (!kerf_material_constants(material, position, &k, error))
        return false;
    const double q = stress_trace, c = pole_factor(&k, material->dimension);
    const double below = (1 + k.a3 * q) * (1 + c * q);
    *factors = (kerf_implicit_factors){
        .phi1 = (1 + (k.a3 + material->dimension * k.e2 * (k.a1 - k.a2)) * q) / below,
        .phi2 = (1 + (k.a3 + k.e1 * (k.a2 - k.a1)) * q) / below,
    };
    if (k.a3 != 0)
        factors->critical[factors->critical_count++] = -1 / k.a3;
    if (c != 0 && c != k.a3)
        factors->critical[factors->critical_count++] = -1 / c;
    return true;
}
