#include "solve/damage/sweep.h"

bool kerf_find_step(iterate *it, kerf_error *error)
{
    double change = it->stats.factor_seconds > 0 ? 0 : INFINITY, length, work;
    for (int cell = 0; cell < it->discrete->space->cell_count; cell++)
        change = fmax(change, it->state.tangent_changes[cell]);
    return (change < stale_change || kerf_system_factorise(it->system, error)) &&
           kerf_system_load(it->system, &length, error) &&
           kerf_system_solve(it->system, &work, error);
}
