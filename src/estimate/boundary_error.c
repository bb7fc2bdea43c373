/* The errors on a cell's sides that its field shows no sign of. */
#include "base/vec2.h"
#include "estimate/estimate.h"

/* The fraction of a side that is held although no support covers it. */
static double overheld_fraction(const kerf_problem *problem, const boundary_side *side)
{
    const int *first = &problem->first_segment[side->edge];
    double fraction = 0, range[2];
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++) {
        double covered = 0;
        for (int k = first[0]; k < first[1]; k++)
            if (kerf_segment_condition(problem, &problem->segments[k])->given[quantity] &&
                kerf_side_overlap(side, &problem->segments[k], range))
                covered += range[1] - range[0];
        fraction = covered > 0 && covered < 1 - 1e-6 ? fmax(fraction, 1 - covered) : fraction;
    }
    return fraction;
}

double kerf_boundary_error(const kerf_solution *solution, int cell)
{
    const discretisation *discrete = solution->cache->discrete;
    double squared = 0;
    for (int k = discrete->first_side[cell]; k < discrete->first_side[cell + 1]; k++) {
        const boundary_side *side = &discrete->sides[k];
        const double modulus =
            fabs(kerf_shear_modulus(solution, cell)) * kerf_cell_thickness(solution, cell);
        const kerf_vec2 load = vec2_add(side->load[0], side->load[1]);
        const int waves = discrete->space->cells[cell].shape.side_degree[side->side] + SURPLUS;
        /* Letting go would release some of the cell's energy, and let the side's loads do work. */
        squared += overheld_fraction(discrete->problem, side) *
                   (fabs(solution->state.cell_norms[cell]) + vec2_dot(load, load) / modulus);
        squared += modulus * side->unmet * side->unmet;
        /* As a half plane yields to a wave of traction. */
        squared += side->fine_load / (modulus * M_PI * waves);
    }
    return squared;
}
