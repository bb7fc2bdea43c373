/* A strategy: how to get from a solution to a better space. */
#ifndef KERF_STRATEGY_H
#define KERF_STRATEGY_H

#include "kerf/solution.h"

typedef struct kerf_strategy kerf_strategy;

typedef enum {
    KERF_PRESET_DEFAULT, /* collapses or halves at singular points, and raises degrees elsewhere */
    KERF_PRESET_PUBLISHED, /* Kelly's indicator and Legendre decay, with degrees up to 6 */
    KERF_PRESET_H,
    KERF_PRESET_P,
    KERF_PRESET_UNIFORM,
    KERF_PRESET_GRADED, /* as the default, but only ever halves towards a singular point */
} kerf_preset;

typedef enum {
    KERF_ESTIMATOR_OF_PRESET,
    KERF_ESTIMATOR_SURPLUS, /* the shares of kerf_solution_error */
    KERF_ESTIMATOR_KELLY,
} kerf_estimator;

/* Zero stands for the default. */
typedef struct {
    kerf_preset preset;
    kerf_estimator estimator;
    double share; /* mark the worst cells that together hold this share of the squared error */
} kerf_strategy_options;

typedef struct {
    double error;
    double smoothness;  /* sigma, where the Legendre coefficients decay like exp(-sigma k) */
    kerf_change remedy; /* what the preset does to the cell if it is marked */
    bool marked;
} kerf_cell_advice;

kerf_strategy *kerf_strategy_new(const kerf_strategy_options *options, kerf_error *error);
kerf_strategy_options kerf_strategy_options_of(const kerf_strategy *strategy);

/* Fills in one advice for each cell. */
bool kerf_strategy_advise(const kerf_strategy *strategy, const kerf_solution *solution,
                          kerf_cell_advice *advice, kerf_error *error);

/* Marks cells anew, after the caller has changed their errors. */
bool kerf_strategy_mark(const kerf_strategy *strategy, kerf_cell_advice *advice, int count,
                        kerf_error *error);

/* Returns the space with each marked cell's remedy applied. The default strategy may instead be
 * given a positive `target`, a relative error, and then takes as many steps as should reach it. */
kerf_space *kerf_strategy_refine(const kerf_strategy *strategy, const kerf_solution *solution,
                                 double target, kerf_error *error);

/* Relative errors to reach. */
typedef struct {
    double energy; /* that of kerf_solution_error */
    double stress; /* on each small hole, fillet or inclusion; zero asks for nothing */
} kerf_targets;

/* Whether a strategy heeds targets. */
bool kerf_strategy_plans(const kerf_strategy *strategy);

/* The same as kerf_strategy_refine, with a target for stress concentrations too. */
kerf_space *kerf_strategy_refine_to(const kerf_strategy *strategy, const kerf_solution *solution,
                                    kerf_targets targets, kerf_error *error);

#endif
