/* The reader of Gmsh's MSH files. */
#ifndef KERF_MESH_GMSH_READ_H
#define KERF_MESH_GMSH_READ_H

#include "kerf/mesh.h"

/* As kerf_mesh_read, for a file of version 2.2 or 4.1. */
kerf_mesh *kerf_msh_read(const char *path, const kerf_read_options *options, kerf_error *error);

#endif
