/* From the items of an MSH file to a mesh. */
#ifndef KERF_MESH_GMSH_BUILD_H
#define KERF_MESH_GMSH_BUILD_H

#include "mesh/gmsh/items.h"

kerf_mesh *kerf_msh_build(msh_reader *reader, const kerf_read_options *options);

#endif
