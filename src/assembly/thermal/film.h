/* Convection: Robin data, by which the heat h (ambient - T) enters through a side. With N the
 * shapes along the side, it adds the integral of h N N to its cell's matrix, and that of h (ambient
 * - T) N to the residual. As a part of the cell it is also seen by the error estimate. */
#ifndef KERF_ASSEMBLY_THERMAL_FILM_H
#define KERF_ASSEMBLY_THERMAL_FILM_H

#include "assembly/discrete.h"

typedef struct side_film {
    double matrix[MAX_SHAPES][MAX_SHAPES], load[MAX_SHAPES];
} side_film;

/* A step of kerf_discretise. A side gets a film only if h is positive somewhere on it. */
bool kerf_find_films(discretisation *discrete, kerf_error *error);

bool kerf_cell_has_film(const discretisation *discrete, int cell);

/* The heat that enters through the films on some of the mesh's edges, or of entries with a name. */
double kerf_film_heat(const discretisation *discrete, const kerf_vec2 *coefficients,
                      const bool *edges, const char *name);

/* Add the films of a cell to a residual against its shapes, and to a matrix of `shape`. */
void kerf_add_film_residuals(const discretisation *discrete, int cell,
                             const kerf_vec2 *coefficients, basis_field *residual);
void kerf_add_film_matrices(const discretisation *discrete, int cell, const element *shape,
                            double *matrix);

#endif
