/* The one plane of a problem. */
#ifndef KERF_PROBLEM_PLANE_H
#define KERF_PROBLEM_PLANE_H

#include "problem/problem.h"

/* That of the first material that has one. */
const kinematics *kerf_statement_kinematics(const kerf_problem_statement *statement);

bool kerf_check_plane(const kerf_problem *problem, kerf_error *error);

#endif
