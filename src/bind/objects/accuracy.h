/* What the Lua library builds solution:accuracy from. */
#ifndef KERF_BIND_OBJECTS_ACCURACY_H
#define KERF_BIND_OBJECTS_ACCURACY_H

#include "bind/bind.h"

void bind_open_accuracy(lua_State *L);

#endif
