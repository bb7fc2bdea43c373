#ifndef KERF_BIND_DATA_MAP_PAIR_H
#define KERF_BIND_DATA_MAP_PAIR_H

#include "bind/bind.h"

/* If the value is a pair with a map in it, such as {0, map}, pushes a function of (x, y) that
 * returns both parts, and is true. */
bool bind_push_map_pair(lua_State *L, int index);

#endif
