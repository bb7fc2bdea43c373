/* One step of the loads on a body with damage, on one space. */
#ifndef KERF_SOLVE_DAMAGE_STEP_H
#define KERF_SOLVE_DAMAGE_STEP_H

#include "solve/solution.h"

typedef enum {
    DAMAGE_CONVERGED,
    DAMAGE_OUTRAN,   /* a crack has entered a cell that is too large for it */
    DAMAGE_TOO_FAR,  /* cracks have advanced by more than they may */
    DAMAGE_LOOSE,    /* the stored energy grows without bound */
    DAMAGE_TOO_SLOW, /* the sweeps ran out */
} damage_ending;

typedef struct {
    const kerf_solution *before; /* whose damage may not fall; NULL for none */
    const kerf_solution *start;  /* the first guess, on any space of the mesh; or NULL */
    double tolerance;            /* of the change of damage in a sweep */
    double largest_cell;         /* that a crack may enter */
    double most_advance;         /* in lengths */
    double most_energy;          /* 0 takes a multiple of the first sweep's, and is then set */
    double throttle;             /* in a jump, the share of the energy that drives it; else 0 */
    int most_sweeps;
    bool plain; /* no acceleration */

    damage_ending ending;
    double advance;
    int sweeps;
} damage_step;

/* Gives the state at which the sweeps ended. Unless they converged, it is only a further guess. */
kerf_solution *kerf_solve_damage(const kerf_problem *problem, const kerf_space *space,
                                 damage_step *step, kerf_error *error);

#endif
