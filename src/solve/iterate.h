/* What Newton's method works on: a state, which becomes a solution only if it converges. */
#ifndef KERF_SOLVE_ITERATE_H
#define KERF_SOLVE_ITERATE_H

#include "assembly/system.h"
#include "kerf/newton.h"
#include "solve/linearisation.h"

typedef struct {
    kerf_pool pool; /* holds the state */
    const discretisation *discrete;
    field_state state;
    linear_system *system;
    kerf_stats stats;
    double constraint_energy, step_energy; /* squared energy norms: before the step, and of it */
    double noise;                          /* what rounding alone could put in them, after it */
    step_measure measure;
    bool exact; /* every cell is assembled anew in each step */
} iterate;

/* With fewer steps than this, a failure says little about the law. */
enum { FAIR_TRIAL = 40 };

/* An iteration that has stopped gaining below this relative error has met rounding. */
static const double highest_floor = 1e-7;

/* For the relative errors that are left after this step and the one before. */
static inline bool kerf_has_converged(double left, double before, double tolerance)
{
    return left <= tolerance || (left > before / 2 && left < highest_floor);
}

/* Starts at rest, or from a solution on any space of the mesh. The iterate must not move, and is
 * to be ended also after a failure. */
bool kerf_iterate_start(iterate *it, const kerf_problem *problem, const kerf_space *space,
                        const kerf_solution *start, kerf_error *error);
void kerf_iterate_end(iterate *it);

/* The same start, but without the system yet. */
bool kerf_iterate_prepare(iterate *it, const kerf_problem *problem, const kerf_space *space,
                          const kerf_solution *start, kerf_error *error);

/* The augmented Lagrangian's update: each multiplier grows by its spring's force. */
void kerf_update_multipliers(iterate *it);

/* Adds a fraction of the system's step to the field and to the springs' forces. */
void kerf_add_step(iterate *it, double fraction);

/* Solves the factorised system for the residual that is loaded, and takes the whole step. */
bool kerf_take_step(iterate *it, kerf_error *error);

/* Makes a solution of a converged iterate, whose state it takes over. */
kerf_solution *kerf_postprocess(iterate *it, kerf_error *error);

/* The same, where the Gauss points' energies and the cells' norms are already set. */
kerf_solution *kerf_take_solution(iterate *it, kerf_error *error);

/* Work that needs a solve's factors, which no solution keeps. It gets the converged iterate, whose
 * state it must replace before it changes it, and the solution, which nobody else has seen yet. */
typedef struct {
    bool (*run)(void *context, iterate *it, kerf_solution *solution, kerf_error *error);
    void *context;
} solve_sequel;

/* As kerf_newton_solve, with a sequel or NULL. */
kerf_solution *kerf_newton_solve_then(const kerf_newton *newton, const kerf_problem *problem,
                                      const kerf_space *space, const kerf_solution *start,
                                      const solve_sequel *sequel, kerf_error *error);

#endif
