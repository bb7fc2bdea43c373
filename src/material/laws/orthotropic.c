/* Orthotropic elasticity: stress = R^T C R strain, with C the stiffness along the material's axes
 * and R the rotation by `angle`. Axes 1 and 2 lie in the plane, and nuij = -ej/ei under a stress
 * along i. The constants are the tangent itself.
 *
 * R leaves tr eps and ezz as they are, and turns (exx - eyy, 2 exy) by twice the angle. In
 * anti-plane shear that pair is grad uz, which turns by the angle itself. */
#include "material/law.h"

#include <math.h>
#include <string.h>

enum { E1, E2, NU12, G12, ANGLE, E3, NU13, NU23, G13, G23 };

typedef struct {
    double tangent[STRAINS][STRAINS];
} orthotropic;

static bool check_ratio(const double *values, int nu, int i, int j, kerf_error *error)
{
    static const char *const names[] = {
        [E1] = "E1", [E2] = "E2", [NU12] = "nu12", [E3] = "E3", [NU13] = "nu13", [NU23] = "nu23"};
    const double bound = sqrt(values[i] / values[j]);
    return fabs(values[nu]) < bound ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the constants are not positive definite: %s must be smaller in size than "
                     "sqrt(%s/%s) = %.6g, not %.10g",
                     names[nu], names[i], names[j], bound, values[nu]);
}

/* Inverts the compliance of the normal stresses, scaled to a unit diagonal. With a dimension of 2
 * the third row and column are zero. */
static bool normal_stiffness(const double *values, int dimension, double c[3][3], kerf_error *error)
{
    if (!check_ratio(values, NU12, E1, E2, error) ||
        (dimension == 3 &&
         !(check_ratio(values, NU13, E1, E3, error) && check_ratio(values, NU23, E2, E3, error))))
        return false;
    const double root[] = {sqrt(values[E1]), sqrt(values[E2]),
                           dimension == 3 ? sqrt(values[E3]) : 0};
    /* Each ratio stands at the axis that it does not involve. */
    const double nu[] = {values[NU23] * root[2] / root[1], values[NU13] * root[2] / root[0],
                         values[NU12] * root[1] / root[0]};
    const double determinant =
        1 - nu[0] * nu[0] - nu[1] * nu[1] - nu[2] * nu[2] - 2 * nu[0] * nu[1] * nu[2];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            c[i][j] = root[i] * root[j] / determinant *
                      (i == j ? 1 - nu[i] * nu[i] : nu[3 - i - j] + nu[i] * nu[j]);
    return determinant > 1e-14 ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the constants are not positive definite: 1 - nu12 nu21 - nu13 nu31 - nu23 "
                     "nu32 - 2 nu21 nu32 nu13 must be positive, not %.3g",
                     determinant);
}

/* Turns the two shears of a tangent in which they are not coupled, to each other or the second to
 * anything. What only rounding keeps from isotropy is dropped, lest it pass for a jump. */
static void turn(double tangent[STRAINS][STRAINS], double angle)
{
    const double c = cos(angle), s = sin(angle), mean = (tangent[1][1] + tangent[2][2]) / 2;
    const double excess = fabs(tangent[1][1] - mean) > 1e-14 * mean ? tangent[1][1] - mean : 0;
    tangent[1][1] = mean + excess * (c * c - s * s);
    tangent[2][2] = mean - excess * (c * c - s * s);
    tangent[1][2] = tangent[2][1] = 2 * excess * c * s;
    for (int k = 0; k < STRAINS; k += 3) {
        const double coupling = fabs(tangent[k][1]) > 1e-14 * mean ? tangent[k][1] : 0;
        tangent[k][1] = tangent[1][k] = coupling * c;
        tangent[k][2] = tangent[2][k] = coupling * s;
    }
}

static bool prepare(const double *values, int dimension, void *constants, kerf_error *error)
{
    /* (e11, e22, e33) for each entry of a strain. */
    static const double normal[STRAINS][3] = {{0.5, 0.5}, {0.5, -0.5}, {0}, {-0.5, -0.5, 1}};
    orthotropic *k = constants;
    if (values[G13] > 0) {
        *k = (orthotropic){{[1][1] = values[G13], [2][2] = values[G23]}};
        turn(k->tangent, values[ANGLE]);
        return true;
    }
    double c[3][3];
    if (!normal_stiffness(values, dimension, c, error))
        return false;
    *k = (orthotropic){{[2][2] = values[G12]}};
    for (int row = 0; row < STRAINS; row++)
        for (int column = 0; column < STRAINS; column++)
            for (int ij = 0; ij < 9; ij++)
                k->tangent[row][column] +=
                    normal[row][ij / 3] * c[ij / 3][ij % 3] * normal[column][ij % 3];
    turn(k->tangent, 2 * values[ANGLE]);
    return true;
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const orthotropic *k = site->constants;
    memcpy(response->tangent, k->tangent, sizeof k->tangent);
    for (int row = 0; row < STRAINS; row++)
        response->stress[row] = strain_dot(k->tangent[row], strain);
    response->margin = 1;
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    law_response response;
    respond(site, strain, false, &response, error);
    *stored = strain_dot(response.stress, strain) / 2;
    return true;
}

const law kerf_orthotropic_law = {
    .name = "orthotropic",
    .parameters = {{"E1", MODULUS, .typical = 2, .use = IN_PLANE_ONLY},
                   {"E2", MODULUS, .typical = 0.5, .use = IN_PLANE_ONLY},
                   {"nu12", ANY_NUMBER, .typical = 0.3, .use = IN_PLANE_ONLY},
                   {"G12", MODULUS, .typical = 0.2, .use = IN_PLANE_ONLY},
                   {"angle", ANY_NUMBER, .typical = 0.5, .optional = true},
                   {"E3", MODULUS, .typical = 0.6, .use = WITH_NORMAL_ZZ},
                   {"nu13", ANY_NUMBER, .typical = 0.25, .use = WITH_NORMAL_ZZ},
                   {"nu23", ANY_NUMBER, .typical = 0.4, .use = WITH_NORMAL_ZZ},
                   {"G13", MODULUS, .typical = 0.3, .use = ANTIPLANE_ONLY},
                   {"G23", MODULUS, .typical = 0.1, .use = ANTIPLANE_ONLY}},
    .traits = LAW_LINEAR | LAW_POTENTIAL,
    .constants_size = sizeof(orthotropic),
    .prepare = prepare,
    .respond = respond,
    .energy = energy,
};
