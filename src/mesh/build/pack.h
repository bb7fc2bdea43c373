/* A finished mesh as portable bytes, in the format of docs/checkpoint_format.md. */
#ifndef KERF_MESH_BUILD_PACK_H
#define KERF_MESH_BUILD_PACK_H

#include "kerf/mesh.h"

/* Returns the number of bytes, and writes them unless `bytes` is NULL. */
size_t kerf_mesh_pack(const kerf_mesh *mesh, unsigned char *bytes);

/* Rebuilds a mesh, with the same numbers for everything. The bytes need not be trusted. */
kerf_mesh *kerf_mesh_unpack(const unsigned char *bytes, size_t size, kerf_error *error);

#endif
