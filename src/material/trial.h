/* Trying a strain as a Gauss point's next linearisation point. */
#ifndef KERF_MATERIAL_TRIAL_H
#define KERF_MATERIAL_TRIAL_H

#include "material/law.h"

typedef struct {
    double strain[STRAINS];
    law_response response;
} trial;

/* Takes the stress at the trial's strain, and returns through `miss` the square of what it lacks of
 * `wanted`: infinity if the strain is not admissible. */
bool kerf_try_stress(const law_site *site, const double wanted[STRAINS], trial *attempt,
                     double *miss, kerf_error *error);

/* Makes a trial that was admissible the linearisation point, unless the law is unstable there or on
 * the way. */
bool kerf_take_trial(const law_site *site, trial *attempt, law_state *state, bool *taken,
                     kerf_error *error);

#endif
