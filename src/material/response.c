/* A material's response to one strain in the plane, in Cartesian components. */
#include "material/law.h"

#include <math.h>

static void cartesian_tangent(const law_response *response, double tangent[3][3])
{
    static const double unit_strains[3][STRAINS] = {{1, 1, 0}, {1, -1, 0}, {0, 0, 2}};
    for (int column = 0; column < 3; column++) {
        double change[STRAINS];
        for (int row = 0; row < STRAINS; row++)
            change[row] = strain_dot(response->tangent[row], unit_strains[column]);
        const kerf_tensor stress = stress_tensor(change);
        tangent[0][column] = stress.xx;
        tangent[1][column] = stress.yy;
        tangent[2][column] = stress.xy;
    }
}

bool kerf_material_respond(const kerf_material *material, kerf_vec2 position, kerf_tensor strain,
                           kerf_response *response, kerf_error *error)
{
    double e[STRAINS];
    strain_from_tensor(strain, 0, e);
    law_constants constants;
    law_response found;
    const law_site site = {material, &constants, position};
    if (!kerf_material_constants(material, position, &constants, error) ||
        !kerf_law_respond(&site, e, true, &found, error))
        return false;
    if (!(found.margin > 0))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the strain (%.6g, %.6g, %.6g) takes the %s law past %s", strain.xx,
                         strain.yy, strain.xy, material->law->name, kerf_law_limit(material->law));
    *response = (kerf_response){.stress = stress_tensor(found.stress),
                                .stress_zz = found.stress_zz,
                                .energy = NAN,
                                .margin = found.margin};
    cartesian_tangent(&found, response->tangent);
    return !material->has_potential || material->law->energy(&site, e, &response->energy, error);
}
