/* How far from a tip its domain may reach. */
#ifndef KERF_FRACTURE_CLEARANCE_H
#define KERF_FRACTURE_CLEARANCE_H

#include "fracture/fracture.h"

/* The interface that runs on ahead of a tip. */
typedef struct {
    const kerf_material *right; /* NULL if there is no such interface */
    double miss;                /* the angle between it and the crack */
    bool bends;                 /* whether it turns too far from that line, */
    kerf_vec2 bend;             /* and where */
} tip_bond;

/* Also marks the interface's edges in the scratch. */
tip_bond kerf_follow_bond(const crack_survey *survey, const crack_tip *tip);
bool kerf_is_interface(const kerf_problem *problem, int edge);

/* The same tip, placed on the face that is on the right of its heading. */
crack_tip kerf_tip_from_right(const crack_survey *survey, const crack_tip *tip);

typedef struct {
    double most;
    double smooth; /* within this there is not even a slight kink, or the end of a face's load */
    const char *obstacle; /* what stands at `most`, */
    kerf_vec2 where;      /* and where */
    tip_bond bond;
} tip_clearance;

bool kerf_find_clearance(crack_survey *survey, const crack_tip *tip, tip_clearance *clear,
                         kerf_error *error);

/* Finds how near to a tip, up to `*reach`, a function that gives a material's parameters jumps. */
bool kerf_find_jump(const kerf_material *material, const crack_tip *tip, double *reach,
                    kerf_vec2 *where, kerf_error *error);

/* The same for the temperature, the eigenstrain and the residual stress. */
bool kerf_find_eigenstrain_jump(const kerf_problem *problem, const crack_tip *tip, double *reach,
                                kerf_vec2 *where, kerf_error *error);

#endif
