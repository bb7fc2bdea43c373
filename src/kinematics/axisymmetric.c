/* Axisymmetry: x is the radius, y runs along the axis, and z round it. Beside the strain in the
 * plane there is the hoop strain ezz = ux/x, and an area stands for a ring of length 2 pi x. */
#include "kinematics/kinematics.h"

#include <math.h>

static void by_value(kerf_vec2 position, double rows[MAX_COMPONENTS][STRAINS])
{
    rows[0][0] = rows[0][3] = 1 / position.x;
}

double kerf_circumference(kerf_vec2 position)
{
    return position.x > 0 ? 2 * M_PI * position.x : 0;
}

const kinematics kerf_axisymmetric = {
    .name = "axisymmetric",
    .title = "axisymmetry",
    .components = 2,
    .dimension = 3,
    .strains = STRAINS,
    .by_x = {{1, 1, 0}, {0, 0, 1}},
    .by_y = {{0, 0, 1}, {1, -1, 0}},
    .by_value = by_value,
    .thickness = kerf_circumference,
    .rigid = {false, true, false},
    .quantities = kerf_in_plane_quantities,
    .fields = kerf_in_plane_fields,
    .name_fields = kerf_name_in_plane_fields,
    .traction = kerf_in_plane_traction,
};
