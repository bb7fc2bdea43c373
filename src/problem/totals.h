/* What a problem's conditions and body force add up to. */
#ifndef KERF_PROBLEM_TOTALS_H
#define KERF_PROBLEM_TOTALS_H

#include "problem/problem.h"

typedef struct {
    mesh_box box;
    double measure; /* a condition's length, or a body's area */
    int points, jumps;
    kerf_vec2 force;
    double moment; /* about the origin, anticlockwise */
    double gross;  /* the sum of the forces' sizes, by which to judge their rounding */
} problem_total;

/* These fill in one total for each condition, and for each body. */
bool kerf_total_conditions(const kerf_problem *problem, problem_total *totals, kerf_error *error);
bool kerf_total_bodies(const kerf_problem *problem, problem_total *totals, kerf_error *error);

#endif
