/* The functions of kerf.core.mesh that make meshes. */
#ifndef KERF_BIND_MESH_MAKERS_H
#define KERF_BIND_MESH_MAKERS_H

#include "bind/bind.h"

extern const luaL_Reg mesh_makers[];

#endif
