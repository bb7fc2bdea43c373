/* The rounding error of forces and stresses under a contrast of stiffness. A stiff part that rides
 * on a soft one is strained by less than the last digit of its displacement. Its nodal forces are
 * then wrong by epsilon G_K |u_K|, against loads of the size norm / max |u|:
 *
 *     error = growth epsilon max(G_K |u_K|) max |u| / norm,
 *
 * over the cells K that are far stiffer than the softest. No refinement lessens it. A nonlinear
 * problem is spared: its Gauss points keep their strains apart from the displacement. */
#include "base/vec2.h"
#include "estimate/calibration.h"
#include "estimate/estimate.h"
#include "problem/axis.h"

#include <float.h>

static double greatest_displacement(const kerf_solution *solution, int cell)
{
    const kerf_space *space = solution->space;
    int modes[MAX_FUNCTIONS];
    double greatest = 0;
    for (int k = kerf_space_modes(space, cell, modes) - 1; k >= 0; k--)
        greatest = fmax(greatest, vec2_length(solution->state.coefficients[modes[k]]));
    return greatest;
}

rounding_loss kerf_rounding_loss(const kerf_solution *solution)
{
    const double softest = kerf_softest_modulus(solution), norm = kerf_solution_norm(solution);
    rounding_loss loss = {0};
    double force = 0, displacement = 0;
    if (solution->state.points || !(softest > 0 && norm > 100 * kerf_solution_noise(solution)))
        return loss;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const double modulus = fabs(kerf_shear_modulus(solution, cell));
        const double moved = greatest_displacement(solution, cell);
        displacement = fmax(displacement, moved);
        if (modulus > calibration.rounding.least_contrast * softest && modulus * moved > force) {
            force = modulus * moved;
            loss.contrast = modulus / softest;
            loss.position = kerf_space_position(solution->space, cell, 0.5, 0.5);
        }
    }
    force *= kerf_body_thickness(solution->problem);
    loss.error = calibration.rounding.growth * DBL_EPSILON * force * displacement / norm;
    return loss;
}
