#include "bind/data/map_pair.h"

#include "bind/types.h"
#include "bind/value.h"

/* Its upvalues are the two parts. */
static int call_pair(lua_State *L)
{
    lua_settop(L, 2);
    for (int part = 1; part <= 2; part++) {
        lua_pushvalue(L, lua_upvalueindex(part));
        if (lua_type(L, -1) == LUA_TNUMBER)
            continue;
        lua_pushvalue(L, 1);
        lua_pushvalue(L, 2);
        lua_call(L, 2, 1);
    }
    return 2;
}

bool bind_push_map_pair(lua_State *L, int index)
{
    if (!lua_istable(L, index) || lua_rawlen(L, index) != 2)
        return false;
    index = lua_absindex(L, index);
    lua_rawgeti(L, index, 1);
    lua_rawgeti(L, index, 2);
    if (!bind_test(L, -2, &map_type) && !bind_test(L, -1, &map_type)) {
        lua_pop(L, 2);
        return false;
    }
    for (int part = -2; part < 0; part++)
        if (!bind_test(L, part, &map_type))
            value_number(L, part, "a part of a pair that is no map");
    lua_pushcclosure(L, call_pair, 2);
    return true;
}
