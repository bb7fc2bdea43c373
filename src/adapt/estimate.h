/* Estimates of a solution's error, cell by cell. */
#ifndef KERF_ADAPT_ESTIMATE_H
#define KERF_ADAPT_ESTIMATE_H

#include "solve/solution.h"

/* The squared energy norms that one more degree, and then another, would gain. */
typedef struct {
    double first, second;
} surplus_gain;

/* Relative to the solution's norm. */
typedef struct estimate {
    kerf_object object;
    surplus_gain *gains;
    double *errors;
    double total;
} estimate;

/* Made when it is first asked for, and kept with the solution. */
const estimate *kerf_estimate(const kerf_solution *solution, kerf_error *error);

/* Solves a small problem for SURPLUS more degrees in each cell and on each edge. */
bool kerf_surplus_gains(const kerf_solution *solution, surplus_gain *gains, kerf_error *error);

/* Kelly's indicator: the root of h/24 times the integral of the squared jump of du/dn. */
bool kerf_kelly(const kerf_solution *solution, double *indicators, kerf_error *error);

/* The sigma with which a cell's Legendre coefficients decay like exp(-sigma k). */
double kerf_legendre_decay(const kerf_solution *solution, int cell);

#endif
