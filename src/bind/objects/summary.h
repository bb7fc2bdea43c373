/* What the Lua library builds problem:summary from. */
#ifndef KERF_BIND_OBJECTS_SUMMARY_H
#define KERF_BIND_OBJECTS_SUMMARY_H

#include "bind/bind.h"

void bind_open_summary(lua_State *L);

#endif
