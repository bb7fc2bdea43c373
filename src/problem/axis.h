/* The axis of a body of revolution. In the other planes nothing lies on it. */
#ifndef KERF_PROBLEM_AXIS_H
#define KERF_PROBLEM_AXIS_H

#include "problem/problem.h"

bool kerf_vertex_on_axis(const kerf_problem *problem, int vertex);
bool kerf_edge_on_axis(const kerf_problem *problem, int edge);

/* As kerf_segment_length, with the thickness. */
double kerf_segment_area(const kerf_problem *problem, kerf_stretch segment, kerf_tensor *normals);

/* Refuses a negative radius, and conditions that the axis cannot take. */
bool kerf_check_radii(const kerf_problem *problem, kerf_error *error);
bool kerf_check_axis(const kerf_problem *problem, kerf_error *error);

/* The greatest thickness, which turns a modulus into a stiffness of the body. */
static inline double kerf_body_thickness(const kerf_problem *problem)
{
    return kerf_thickness(problem->kinematics, problem->mesh->upper);
}

#endif
