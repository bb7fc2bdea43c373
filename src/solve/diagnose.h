/* Says why Newton's method found no solution. Each kerf_diagnose function sets the error, and is
 * false. */
#ifndef KERF_SOLVE_DIAGNOSE_H
#define KERF_SOLVE_DIAGNOSE_H

#include "assembly/state.h"

/* Where and why the laws stand in the way. */
bool kerf_diagnose_laws(const discretisation *discrete, const field_state *state,
                        kerf_error *error);

/* Whether a law has stiffened, as it rightly may towards a tip, to where double precision is about
 * to run out. A failure then says nothing about the load. */
bool kerf_is_extreme(const kerf_problem *problem, const kerf_space *space,
                     const field_state *state);
bool kerf_diagnose_rounding(kerf_error *error);

/* The equations are beyond double precision. */
bool kerf_diagnose_conditioning(kerf_error *error);

/* With laws that give any stress, a load that `start` has carried is not too great for a finer
 * space either. This corrects an error that says so. */
void kerf_diagnose_refinement(const kerf_problem *problem, const kerf_solution *start,
                              kerf_error *error);

#endif
