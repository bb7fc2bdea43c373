/* Heat flow: the field is the temperature. Its gradient stands in the second and third entries of a
 * strain, and minus the flux in those of a stress. */
#include "kinematics/kinematics.h"

#include "base/vec2.h"

static void name_fields(const field_sample *sample, kerf_point *point)
{
    *point = (kerf_point){
        .position = sample->position,
        .gradient = {{sample->by_x.x, sample->by_y.x}},
        .energy = sample->energy,
        .temperature = sample->value.x,
        .heat_flux = {-sample->stress[1], -sample->stress[2]},
    };
}

static kerf_vec2 inflow(const kerf_point *point, kerf_vec2 normal)
{
    return (kerf_vec2){-vec2_dot(point->heat_flux, normal), 0};
}

static const char *const quantities[KERF_QUANTITY_COUNT] = {[KERF_TEMPERATURE] = "temperature",
                                                            [KERF_FLUX] = "flux",
                                                            [KERF_FILM] = "film",
                                                            [KERF_AMBIENT] = "ambient",
                                                            [KERF_POWER] = "power"};

static const char *const fields[] = {"temperature", "qx", "qy", NULL};

#define HEAT_FLOW                                                                            \
    .components = 1, .dimension = 2, .strains = 3, .by_x = {{0, 1, 0}}, .by_y = {{0, 0, 1}}, \
    .rigid = {true}, .quantities = quantities, .fields = fields, .name_fields = name_fields, \
    .traction = inflow, .conducts = true

const kinematics kerf_heat_flow = {"heat", "heat flow", HEAT_FLOW};
const kinematics kerf_axisymmetric_heat_flow = {"axisymmetric heat", "axisymmetric heat flow",
                                                .thickness = kerf_circumference, HEAT_FLOW};
