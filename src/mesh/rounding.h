/* Telling a straight side whose coordinates were rounded from a curved one. */
#ifndef KERF_MESH_ROUNDING_H
#define KERF_MESH_ROUNDING_H

#include "kerf/base.h"

/* Whether a side's inner node lies on its chord, to within the digits that the three positions
 * have. Even spacing would put the node at `fraction` of the chord. */
bool kerf_lies_on_chord(kerf_vec2 from, kerf_vec2 to, kerf_vec2 node, double fraction);

/* A node this far from even spacing, as a fraction of the chord, was moved to make the map
 * singular, as a quarter point is. */
#define SINGULAR_SHIFT 0.2

#endif
