#include "material/damage/surface.h"

#include <math.h>

static bool prepare_at1(const double *values, int dimension, void *constants, kerf_error *error)
{
    (void)dimension, (void)error;
    const double Gc = values[0], length = values[1];
    *(surface_constants *)constants =
        (surface_constants){0.375 * Gc / length, 0, 0.75 * Gc * length};
    return true;
}

static bool prepare_at2(const double *values, int dimension, void *constants, kerf_error *error)
{
    (void)dimension, (void)error;
    const double Gc = values[0], length = values[1];
    *(surface_constants *)constants = (surface_constants){0, Gc / length, Gc * length};
    return true;
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const surface_constants *k = site->constants;
    *response = (law_response){.stress = {k->linear + k->quadratic * strain[0],
                                          k->diffusion * strain[1], k->diffusion * strain[2]},
                               .tangent = {{k->quadratic}, {0, k->diffusion}, {0, 0, k->diffusion}},
                               .margin = 1};
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    const surface_constants *k = site->constants;
    const double d = fmax(strain[0], 0);
    *stored = d * (k->linear + k->quadratic * d / 2) +
              k->diffusion * (strain[1] * strain[1] + strain[2] * strain[2]) / 2;
    return true;
}

#define SURFACE_LAW                                                                       \
    .parameters = {{"Gc", MODULUS}, {"length", POSITIVE_NUMBER}},                         \
    .traits = LAW_POTENTIAL | LAW_ISOTROPIC, .constants_size = sizeof(surface_constants), \
    .respond = respond, .energy = energy

const law *kerf_surface_law(kerf_damage_model model)
{
    static const law laws[] = {[KERF_AT1] = {"AT1", .prepare = prepare_at1, SURFACE_LAW},
                               [KERF_AT2] = {"AT2", .prepare = prepare_at2, SURFACE_LAW}};
    return &laws[model];
}
