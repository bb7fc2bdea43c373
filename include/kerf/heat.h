/* Steady heat flow, and thermal strain. docs/heat.md has the formulas.
 *
 * Heat flow is a problem like any other. Its materials are made by kerf_material_new, of the law
 * KERF_CONDUCTION in the plane KERF_HEAT_FLOW; its conditions give KERF_TEMPERATURE, KERF_FLUX,
 * KERF_POWER, or KERF_FILM with KERF_AMBIENT; and its source is the body force along x. */
#ifndef KERF_HEAT_H
#define KERF_HEAT_H

#include "kerf/solution.h"

/* A copy of a solid's material, with a coefficient of thermal expansion. */
kerf_material *kerf_material_with_expansion(const kerf_material *material, kerf_field expansion,
                                            kerf_error *error);

/* The temperature that a solution of heat flow has, for a statement's `solved_temperature`. */
kerf_temperature *kerf_solution_temperature(const kerf_solution *solution, kerf_error *error);

#endif
