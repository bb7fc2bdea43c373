/* What a problem of heat flow must satisfy. */
#ifndef KERF_PROBLEM_HEAT_H
#define KERF_PROBLEM_HEAT_H

#include "problem/problem.h"

/* Both pass every problem of a solid. The second needs the conditions to be attached. */
bool kerf_check_heat_conditions(const kerf_problem *problem, kerf_error *error);
bool kerf_check_heat_level(const kerf_problem *problem, kerf_error *error);

/* The error for a body whose temperature is known only up to a constant. */
bool kerf_refuse_free_level(const kerf_mesh *mesh, int body, kerf_error *error);

#endif
