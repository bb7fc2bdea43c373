/* Estimates of a solution's error, cell by cell. */
#ifndef KERF_ESTIMATE_ESTIMATE_H
#define KERF_ESTIMATE_ESTIMATE_H

#include "estimate/concentration.h"
#include "estimate/singular_points.h"

/* The squared energy norms that one more degree, and then another, would gain. */
typedef struct {
    double first, second;
} surplus_gain;

typedef enum {
    SMOOTH,   /* a higher degree pays best */
    ROUGH,    /* splitting does */
    SINGULAR, /* splitting again and again towards one point does */
} regularity;

typedef struct {
    regularity kind;
    double decay;              /* the fraction of a degree's gain that the next degree repeats */
    const singular_site *site; /* of a singular cell */
} diagnosis;

typedef struct estimate {
    kerf_object object;
    singular_points points;
    concentrations concentrations;
    diagnosis *cells;
    double *errors, total;  /* relative to the solution's norm */
    double *shown, *unseen; /* the cells' squared, absolute errors: by the surplus, and all else */
    double *misplaced;      /* the error of the first order in each cell's energy */
    bool of_goal; /* `errors` are instead the roots of the cells' parts in a goal's error */
} estimate;

/* Made when it is first asked for, and kept with the solution. */
const estimate *kerf_estimate(const kerf_solution *solution, kerf_error *error);

/* Solves a small problem for SURPLUS more degrees in each cell and on each edge. */
bool kerf_surplus_gains(const kerf_solution *solution, surplus_gain *gains, kerf_error *error);

/* The whole squared error of which a cell's gain is a part. */
double kerf_saturated_error(const kerf_solution *solution, int cell, surplus_gain gain,
                            const singular_points *points);

/* The squared error that a cell's Gauss points hide, where the user's functions are not smooth. */
bool kerf_data_error(const kerf_solution *solution, int cell, double *squared, kerf_error *error);

/* The squared error of holding more of a side than a support covers, and of loads too fine for the
 * surplus. */
double kerf_boundary_error(const kerf_solution *solution, int cell);

/* What rounding costs where a stiff part is carried by a soft one. */
typedef struct {
    double error;       /* relative, of the forces through the stiff part and of its stresses */
    double contrast;    /* its modulus over the softest */
    kerf_vec2 position; /* in it */
} rounding_loss;

/* The solution must have its discrete problem. */
rounding_loss kerf_rounding_loss(const kerf_solution *solution);

/* Kelly's indicator: the root of h/24 times the integral of the squared jump of du/dn. */
bool kerf_kelly(const kerf_solution *solution, double *indicators, kerf_error *error);

/* The sigma with which a cell's Legendre coefficients decay like exp(-sigma k). */
double kerf_legendre_decay(const kerf_solution *solution, int cell);

/* About the squared energy norm of a cell's SURPLUS highest degrees. */
double kerf_top_energy(const kerf_solution *solution, int cell);

#endif
