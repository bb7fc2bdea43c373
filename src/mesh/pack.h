/* A finished mesh as portable bytes, for checkpoints.
 *
 * Integers are 32 bits and reals are IEEE doubles, both little-endian. A list is its length and
 * then its items; a point is two reals; a text is a list of bytes. In order:
 *
 *   the vertices    a list of points
 *   the cells       a list, each of four vertices, four bends and a bulge. These are lists of
 * points (see curve.h); an edge's bend stands with its first cell only the sides, the regions and
 * the points three lists, each of a name and a list of members. A member of a side is 4 cell + k,
 * for the cell's side k the cracks      a list, each of the vertices at its two ends, or -1 for an
 * end that is no tip the statement   a text, which may be empty */
#ifndef KERF_MESH_PACK_H
#define KERF_MESH_PACK_H

#include "kerf/mesh.h"

/* Returns the number of bytes, and writes them unless `bytes` is NULL. */
size_t kerf_mesh_pack(const kerf_mesh *mesh, unsigned char *bytes);

/* Rebuilds a mesh, with the same numbers for everything. The bytes need not be trusted. */
kerf_mesh *kerf_mesh_unpack(const unsigned char *bytes, size_t size, kerf_error *error);

#endif
