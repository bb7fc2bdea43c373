/* How a squared error falls as unknowns are added, and which steps pay at a given price: a squared
 * error per unknown. */
#ifndef KERF_ADAPT_FORECAST_H
#define KERF_ADAPT_FORECAST_H

#include "adapt/cluster.h"

/* These return the steps that pay, and lower `error` by what they gain. A degree leaves
 * at least the `measured` fraction. */
int kerf_forecast_degrees(double price, int degree, double measured, double *error);
int kerf_forecast_splits(double price, int degree, double *error);

/* Plans a cluster, and returns the error that should be left. */
double kerf_forecast_core(double price, cluster *group);

/* The power of a planned cluster's collapsed cells. */
int kerf_core_power(const cluster *group);

#endif
