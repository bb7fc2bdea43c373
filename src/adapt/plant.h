/* Plants in the next forest what the plan has decided for a leaf of the last. */
#ifndef KERF_ADAPT_PLANT_H
#define KERF_ADAPT_PLANT_H

#include "adapt/forecast.h"

/* A collapsed leaf stays so in these two. */
bool kerf_plant_raised(forest *trees, const space_cell *leaf, int raises, kerf_error *error);

/* Splits once, and up to `splits` times where a child still holds several singular points. */
bool kerf_plant_split(forest *trees, const space_cell *leaf, int splits,
                      const singular_points *points, kerf_error *error);

/* A leaf of a cluster, whose singular point lies at `point` of its coarse cell. */
bool kerf_plant_core(forest *trees, const space_cell *leaf, const cluster *group, mesh_place point,
                     kerf_error *error);

#endif
