/* Diffusion with reaction, for the damage of a phase field. Its "strain" is (d, dd/dx, dd/dy). */
#include "kinematics/kinematics.h"

static void by_value(kerf_vec2 position, double rows[MAX_COMPONENTS][STRAINS])
{
    (void)position;
    rows[0][0] = 1;
}

static const char *const quantities[KERF_QUANTITY_COUNT] = {"damage"};

#define PHASE_FIELD                                                                          \
    .components = 1, .dimension = 2, .strains = 3, .by_x = {{0, 1, 0}}, .by_y = {{0, 0, 1}}, \
    .by_value = by_value, .quantities = quantities

static const kinematics plane = {"phase field", "a phase field", PHASE_FIELD};
static const kinematics revolved = {"axisymmetric phase field", "an axisymmetric phase field",
                                    .thickness = kerf_circumference, PHASE_FIELD};

const kinematics *kerf_phase_field_of(const kinematics *solid)
{
    return kerf_revolves(solid) ? &revolved : &plane;
}
