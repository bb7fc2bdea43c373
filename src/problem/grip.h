/* The statement of a rigid grip. */
#ifndef KERF_PROBLEM_GRIP_H
#define KERF_PROBLEM_GRIP_H

#include "problem/problem.h"

/* Checks a rigid condition, and gives it zero displacements. So to all but the grip's own code it
 * is a clamp, which it is as seen from the grip. */
bool kerf_state_grip(const kerf_problem *problem, kerf_condition *condition, kerf_error *error);

/* The centroid of a condition's segments, and their radius of gyration about it. */
void kerf_condition_centroid(const kerf_problem *problem, int condition, kerf_vec2 *center,
                             double *radius);

#endif
