/* The strain that causes no stress, at the Gauss points of a space. */
#ifndef KERF_ASSEMBLY_THERMAL_EIGENSTRAINS_H
#define KERF_ASSEMBLY_THERMAL_EIGENSTRAINS_H

#include "assembly/discrete.h"

/* A step of kerf_discretise, after the materials have been evaluated. */
bool kerf_evaluate_eigenstrains(discretisation *discrete, kerf_error *error);

/* Turns the strains of the space's field at a cell's Gauss points into mechanical strains. */
void kerf_subtract_eigenstrains(const discretisation *discrete, int cell,
                                double (*strains)[STRAINS]);

/* What a cell adds to the squared norm even if it is free of stress. */
static inline double kerf_least_norm(const discretisation *discrete, int cell)
{
    return discrete->eigenstrains.least_norms ? discrete->eigenstrains.least_norms[cell] : 0;
}

#endif
