#include "bind/types.h"

void bind_open_sample(lua_State *L)
{
    (void)L;
}
