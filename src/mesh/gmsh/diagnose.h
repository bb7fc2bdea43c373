/* Traces what is wrong with a mesh to its cause in the Gmsh model. */
#ifndef KERF_MESH_GMSH_DIAGNOSE_H
#define KERF_MESH_GMSH_DIAGNOSE_H

#include "mesh/gmsh/items.h"

/* Why a physical group has no elements, and the remedy. */
const char *kerf_msh_why_empty(const msh_reader *reader);

/* Warns of the names in the file that the mesh does not have. Returns false for lack of memory. */
bool kerf_msh_warn_of_lost_names(const msh_reader *reader, kerf_mesh *mesh);

/* Adds to the error about a cell, if an embedded curve ends there on an edge that is not split. */
void kerf_msh_diagnose_mouth(const kerf_draft *draft, int bad_cell, kerf_error *error);

#endif
