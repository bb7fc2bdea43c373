/* kerf.core.mesh.coarsen, for kerf.mesh.shape. */
#ifndef KERF_BIND_MESH_COARSEN_H
#define KERF_BIND_MESH_COARSEN_H

#include "bind/bind.h"

extern const luaL_Reg mesh_coarsening[];

#endif
