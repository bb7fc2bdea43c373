/* The dual problems of a goal Q:  a(v, z) = Q'(v) for all v,  with a the tangent's form. */
#ifndef KERF_ESTIMATE_GOALS_DUAL_H
#define KERF_ESTIMATE_GOALS_DUAL_H

#include "assembly/kernel.h"
#include "estimate/estimate.h"
#include "estimate/goals/goal.h"
#include "solve/iterate.h"

/* A goal with two parts, such as K_I and K_II, has a dual problem for each. */
enum { MOST_DUALS = 2 };

typedef struct {
    kerf_vec2 **loads;  /* as the `dual_loads` of a state */
    kerf_vec2 *lifting; /* its Dirichlet data, for each vertex */
} dual_problem;

typedef struct {
    kerf_pool pool;
    const goal *wanted;
    const kerf_solution *solution;
    const estimate *known;
    goal_report *report;
    dual_problem duals[MOST_DUALS];
    double *errors; /* each cell's part of the goal's error */
    double floor;   /* the least that their sum may be, by other evidence */

    /* If the tips are the goal: each one's relative error per unit of the goal's error. */
    double *tip_factors;
    int tip_count;

    cell_view view; /* of the cell whose tangents were last asked for */
    double tangents[MAX_POINTS][STRAINS][STRAINS];
} goal_work;

/* Each kind of goal sets the report's value, scale and position, states its dual problems, and
 * puts in `errors` what those do not show. */
typedef bool goal_linearisation(goal_work *work, kerf_error *error);
goal_linearisation kerf_linearise_tips, kerf_linearise_field, kerf_linearise_maximum,
    kerf_linearise_reaction;

/* What multiplies a test function and its derivatives at a point. */
typedef struct {
    kerf_vec2 value, by_x, by_y;
} point_functional;

/* A cell's load, which is made when it is first asked for; NULL without memory. */
kerf_vec2 *kerf_dual_load(goal_work *work, dual_problem *dual, int cell);

/* Adds functionals at the points of a grid to a dual problem's load. */
bool kerf_add_dual_load(goal_work *work, dual_problem *dual, const grid_part *grid,
                        const point_functional *terms, kerf_error *error);

/* The tangent at the Gauss point that is nearest to a place in a cell. */
typedef double tangent_row[STRAINS];
tangent_row *kerf_tangent_near(goal_work *work, mesh_place place);

/* The root mean square of the strain, and of the force that it implies. */
double kerf_typical_strain(const kerf_solution *solution);
double kerf_typical_force(const kerf_solution *solution);

/* Solves a dual problem, if it was stated, and adds its cells' squared errors to `squares`. */
bool kerf_dual_errors(const goal_work *work, const dual_problem *dual, iterate *it, double *squares,
                      kerf_error *error);

#endif
