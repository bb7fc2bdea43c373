/* Fourier's law: flux = -conductivity grad T. It is no law of a solid, and so not in the table. */
#include "material/law.h"

static bool prepare(const double *values, int dimension, void *constants, kerf_error *error)
{
    (void)dimension, (void)error;
    *(double *)constants = values[0];
    return true;
}

/* The first entry of the strain is always zero, and its modulus only keeps the tangent definite. */
static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const double k = *(const double *)site->constants;
    *response = (law_response){.stress = {0, k * strain[1], k * strain[2]},
                               .tangent = {{k}, {0, k}, {0, 0, k}},
                               .margin = 1};
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    *stored = *(const double *)site->constants * strain_dot(strain, strain) / 2;
    return true;
}

const law kerf_conduction_law = {
    .name = "conduction",
    .parameters = {{"conductivity", MODULUS, .typical = 1}},
    .traits = LAW_LINEAR | LAW_POTENTIAL | LAW_ISOTROPIC,
    .constants_size = sizeof(double),
    .prepare = prepare,
    .respond = respond,
    .energy = energy,
};
