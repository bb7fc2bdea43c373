/* Curved geometry as offsets from straight geometry, in the shapes of kerf_shapes from degree 2.
 * Offsets are small and local, so they cost no digits far from the origin. */
#ifndef KERF_MESH_CURVE_H
#define KERF_MESH_CURVE_H

#include "base/pool.h"

enum { MOST_BEND_MODES = 17, BULGE_MODES = 4 };

/* A run of coefficients in a store; an empty run is no offset. A bend is the offset of an edge from
 * its chord. A bulge is an offset inside a cell, of degrees 2 and 3 in s (fastest) and in t. */
typedef struct {
    int first, count;
} mesh_modes;

typedef struct {
    kerf_vec2 *modes;
    int count;
    kerf_pool *pool; /* remembers a failure, after which new runs are empty */
} mode_store;

mesh_modes kerf_store_modes(mode_store *store, const kerf_vec2 *modes, int count);
mesh_modes kerf_copy_modes(mode_store *store, const mode_store *from, mesh_modes run);

/* The offset at s in [0, 1]; `derivative`, if not NULL, gets its derivative. */
kerf_vec2 kerf_bend_at(const mode_store *store, mesh_modes bend, double s, kerf_vec2 *derivative);

/* The cubic with these offsets at 1/3 and 2/3. */
mesh_modes kerf_bend_through(mode_store *store, const kerf_vec2 offsets[2]);

/* The arc that turns anticlockwise by `angle`, at most a half turn, exact to rounding. */
mesh_modes kerf_bend_arc(mode_store *store, kerf_vec2 chord, double angle);

/* The first (0) or second (1) half of a bend, against its own chord. */
mesh_modes kerf_bend_half(mode_store *store, mesh_modes bend, int half);

/* The offset at (s, t); `derivatives`, if not NULL, gets its two derivatives. */
kerf_vec2 kerf_bulge_at(const mode_store *store, mesh_modes bulge, double s, double t,
                        kerf_vec2 derivatives[2]);

/* The bulge with these offsets where s (fastest) and t are 1/3 and 2/3. */
mesh_modes kerf_bulge_through(mode_store *store, const kerf_vec2 offsets[BULGE_MODES]);

#endif
