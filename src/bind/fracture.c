#include "bind/types.h"

void bind_open_fracture(lua_State *L)
{
    (void)L;
}
