#include "estimate/damage.h"

#include "solve/damage/fronts.h"

/* Where bounds hold the damage, it is history and no unknown. */
static bool is_held(const kerf_solution *damage, int cell)
{
    const space_cell *leaf = &damage->space->cells[cell];
    const int count = kerf_element_points(&leaf->shape);
    int held = 0;
    for (int q = 0; q < count; q++)
        held += damage->state.points[leaf->first_point + (size_t)q].dual != 0;
    return 4 * held > count;
}

static void add_gains(const kerf_solution *solution, const crack_fronts *found,
                      const surplus_gain *own, surplus_gain *gains)
{
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const double most = kerf_cell_damage(solution, cell);
        if (most > ridge_damage) {
            gains[cell] = (surplus_gain){0, 0};
        } else if (!is_held(solution->damage, cell) &&
                   !kerf_is_wake(found, kerf_space_position(solution->space, cell, 0.5, 0.5),
                                 most)) {
            gains[cell].first += own[cell].first;
            gains[cell].second += own[cell].second;
        }
    }
}

bool kerf_add_damage_gains(const kerf_solution *solution, surplus_gain *gains, kerf_error *error)
{
    const kerf_solution *damage = solution->damage;
    if (!damage)
        return true;
    kerf_pool scratch = {0};
    crack_fronts found;
    surplus_gain *own = KERF_ARRAY(&scratch, surplus_gain, damage->space->cell_count);
    const bool ok = kerf_pool_ok(&scratch, error) && kerf_solution_discrete(damage, error) &&
                    kerf_surplus_gains(damage, own, error) &&
                    kerf_find_fronts(solution, &scratch, &found, error);
    if (ok)
        add_gains(solution, &found, own, gains);
    kerf_pool_free(&scratch);
    return ok;
}
