/* Goals: quantities whose own error drives the refinement. */
#ifndef KERF_ESTIMATE_GOALS_GOAL_H
#define KERF_ESTIMATE_GOALS_GOAL_H

#include "kerf/newton.h"

typedef enum { GOAL_TIPS, GOAL_FIELD, GOAL_MAXIMUM, GOAL_REACTION } goal_kind;

typedef struct {
    goal_kind kind;
    const char *field;        /* or a reaction's component; NULL for the length of the force */
    const char *name;         /* of a side or a region; NULL for the body */
    kerf_vec2 position, from; /* as for kerf_solution_at */
} goal;

typedef struct {
    double value, error; /* the error is absolute */
    double of_cells;     /* the part of that which the cells account for */
    double scale;        /* what such a quantity typically is in this solution */
    kerf_vec2 position;  /* NaN for a reaction */
    bool doubtful;       /* the boundary data change there, so the field may have no value */
    const char *pole;    /* what else there is at which a maximum grows without bound, or NULL; */
    kerf_vec2 pole_position; /* and where */

    /* The same solution with the goal's errors for its own, by which any strategy can refine. Its
     * cells' errors add in squares to error/max(|value|, error). The caller releases it. */
    kerf_solution *weighted;
} goal_report;

/* As kerf_newton_solve, and estimates a goal's error with the same factors. */
kerf_solution *kerf_solve_for_goal(const kerf_newton *newton, const kerf_problem *problem,
                                   const kerf_space *space, const kerf_solution *start,
                                   const goal *wanted, goal_report *report, kerf_error *error);

#endif
