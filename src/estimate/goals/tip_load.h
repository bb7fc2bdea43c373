/* The dual loads of one tip. */
#ifndef KERF_ESTIMATE_GOALS_TIP_LOAD_H
#define KERF_ESTIMATE_GOALS_TIP_LOAD_H

#include "estimate/goals/dual.h"
#include "fracture/fracture.h"

/* NaN if the tip has no K. */
double kerf_length_of_k(const kerf_fracture *values);

/* Adds `weight` times the derivative of K, or of J where there is no K, on a domain of `radius`. */
bool kerf_load_tip(goal_work *work, crack_survey *survey, const crack_tip *tip, double radius,
                   double weight, kerf_error *error);

#endif
