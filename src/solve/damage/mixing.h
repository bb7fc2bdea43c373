/* Accelerates the sweeps, which map a trial damage x to a driven one G(x).
 *
 * Towards a stable state, Anderson's mixing takes the combination of the last G whose residuals
 * G(x) - x cancel best. It would as gladly find an unstable one, or linger where there is none.
 * So when it turns against the residual, the damage is carried on by momentum instead, until the
 * crack slows down. Both work on log(1 - d), so that a broken point stays broken. */
#ifndef KERF_SOLVE_DAMAGE_MIXING_H
#define KERF_SOLVE_DAMAGE_MIXING_H

#include "solve/damage/sweep.h"

enum { MIXING_DEPTH = 6 };

typedef struct {
    /* The last sweeps, newest first: the weighted residual, and the logarithm of G. */
    double *residuals[MIXING_DEPTH + 1], *results[MIXING_DEPTH + 1];
    double *proposal;
    int count;
    int running;    /* sweeps under momentum; 0 while mixing */
    int rises;      /* of the residual, since it was least */
    double extreme; /* the least residual while mixing, and the greatest under momentum */
} mixing;

/* In the sweeps' pool. */
mixing kerf_mixing_new(sweep_state *work);

/* Sets the next trial damage. */
void kerf_mix(mixing *mixer, sweep_state *work);

#endif
