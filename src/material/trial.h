/* Trying a strain as a Gauss point's next anchor. */
#ifndef KERF_MATERIAL_TRIAL_H
#define KERF_MATERIAL_TRIAL_H

#include "material/law.h"

typedef struct {
    double strain[3];
    law_response response;
} trial;

/* Takes the stress at the trial's strain, and returns through `miss` the square of what it lacks of
 * `wanted`: infinity if the strain is not admissible. */
bool kerf_try_stress(const law_site *site, const double wanted[3], trial *attempt, double *miss,
                     kerf_error *error);

/* Makes a trial that was admissible the anchor, unless the law is unstable there or on the way. */
bool kerf_take_trial(const law_site *site, trial *attempt, law_state *state, bool *taken,
                     kerf_error *error);

/* Moves an anchor that has no better way, as kerf_law_advance describes. */
bool kerf_law_search(const law_site *site, const double expected[3], law_state *state,
                     kerf_error *error);

#endif
