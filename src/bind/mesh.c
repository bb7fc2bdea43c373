#include "bind/types.h"

void bind_open_mesh(lua_State *L)
{
    (void)L;
}
