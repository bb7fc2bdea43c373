/* How an error in energy grows into J past yield. J's error is the derivative of the energy's by
 * the crack's length. Under forces, a law of the power n changes that energy as the net stress to
 * the power n + 1, and so up to n times as fast as a linear law does. A cell's n is the ratio of
 * its stored to its complementary energy. */
#include "estimate/softening.h"

/* The gain for each unit of n above 1: measured on cracked strips and bars with n = 10 and 20. */
static const double gain_per_power = 0.6;

/* A law with a stress at rest may have any ratio. */
static const double greatest_power = 50;

static bool has_forces(const kerf_problem *problem)
{
    for (int k = 0; k < problem->statement.condition_count; k++)
        if (problem->statement.conditions[k].rigid ||
            kerf_condition_gives(&problem->statement.conditions[k], KERF_TX, KERF_BEARING_Y))
            return true;
    return kerf_has_body_force(problem);
}

double kerf_softening_gain(const kerf_solution *solution, int cell)
{
    const space_cell *leaf = &solution->space->cells[cell];
    double work = 0, stored = 0;
    for (int q = 0; solution->state.points && q < kerf_element_points(&leaf->shape); q++) {
        const law_state *state = &solution->state.points[leaf->first_point + (size_t)q];
        work += strain_dot(state->response.stress, state->point);
        stored += state->energy;
    }
    if (!(stored > 0 && work < 2 * stored) || !has_forces(solution->problem))
        return 0;
    return gain_per_power * (stored / fmax(work - stored, stored / greatest_power) - 1);
}
