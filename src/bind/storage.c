#include "bind/types.h"

void bind_open_storage(lua_State *L)
{
    (void)L;
}
