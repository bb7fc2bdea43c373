/* The sections in which the versions of MSH differ. */
#ifndef KERF_MESH_GMSH_VERSIONS_H
#define KERF_MESH_GMSH_VERSIONS_H

#include "mesh/gmsh/items.h"

/* Each reads the section under the cursor and returns true, if it knows it. */
bool kerf_msh2_section(msh_reader *reader);
bool kerf_msh4_section(msh_reader *reader);

#endif
