/* The damage of a problem is the field of a second one, its `phase`, on the same mesh. That one's
 * materials hold the surface energy, and its Dirichlet data keep sides intact. */
#ifndef KERF_PROBLEM_DAMAGE_PHASE_H
#define KERF_PROBLEM_DAMAGE_PHASE_H

#include "problem/problem.h"

/* Checks a problem's damage, gives the problem its own copy of that, and states the phase in a
 * zeroed statement. The caller releases the statement's materials, also after a failure. */
bool kerf_state_phase(kerf_problem *problem, kerf_problem_statement *phase, kerf_error *error);

/* The distance to the nearest line that is broken from the start; infinite if there is none. */
double kerf_first_crack_distance(const kerf_damage *damage, kerf_vec2 position);

/* The least number of unknowns for one crack across the body, with damage of this length. */
double kerf_crack_unknowns(const kerf_problem *problem, double length);

#endif
