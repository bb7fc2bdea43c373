/* The table of planes. */
#include "kinematics/kinematics.h"

extern const kinematics kerf_plane_stress, kerf_plane_strain, kerf_antiplane, kerf_axisymmetric;

extern const kinematics kerf_heat_flow, kerf_axisymmetric_heat_flow;

static const kinematics *const planes[] = {
    [KERF_PLANE_STRESS] = &kerf_plane_stress,
    [KERF_PLANE_STRAIN] = &kerf_plane_strain,
    [KERF_ANTIPLANE] = &kerf_antiplane,
    [KERF_AXISYMMETRIC] = &kerf_axisymmetric,
};

const kinematics *kerf_kinematics_of(kerf_plane plane)
{
    if (plane == KERF_HEAT_FLOW || plane == KERF_AXISYMMETRIC_HEAT_FLOW)
        return plane == KERF_HEAT_FLOW ? &kerf_heat_flow : &kerf_axisymmetric_heat_flow;
    return (size_t)plane < sizeof planes / sizeof(kinematics *) ? planes[plane] : NULL;
}

const char *kerf_plane_name(kerf_plane plane)
{
    return kerf_kinematics_of(plane) ? kerf_kinematics_of(plane)->name : NULL;
}

void kerf_strain_of_sample(const kinematics *plane, field_sample *sample)
{
    kerf_strain_of_gradient(plane, sample->by_x, sample->by_y, sample->strain);
    if (!plane->by_value)
        return;
    double rows[MAX_COMPONENTS][STRAINS] = {{0}};
    /* On the axis, u/x is du/dx. */
    const bool on_axis = sample->position.x <= sample->grain;
    const kerf_vec2 value = on_axis ? sample->by_x : sample->value;
    plane->by_value(on_axis ? (kerf_vec2){1, sample->position.y} : sample->position, rows);
    for (int k = 0; k < STRAINS; k++)
        sample->strain[k] += rows[0][k] * value.x + rows[1][k] * value.y;
}
