/* A step of a load history, for a caller who chooses the steps. */
#include "kerf/history.h"

#include "solve/faces/faces.h"

kerf_solution *kerf_newton_advance(const kerf_newton *newton, const kerf_problem *problem,
                                   const kerf_space *space, const kerf_solution *before,
                                   kerf_error *error)
{
    if (problem->pair_count == 0)
        return kerf_newton_solve(newton, problem, space, before, error);
    const kerf_newton_options options = kerf_newton_options_of(newton);
    history_step step = {before, before, .tolerance = options.tolerance,
                         .max_steps = options.max_steps};
    return kerf_solve_step(problem, space, &step, error);
}
