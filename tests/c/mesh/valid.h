#ifndef KERF_TESTS_MESH_VALID_H
#define KERF_TESTS_MESH_VALID_H

#include "mesh/mesh.h"

/* Checks every invariant that mesh/mesh.h states. */
bool kerf_mesh_valid(const kerf_mesh *mesh, kerf_error *error);

#endif
