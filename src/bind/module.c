/* Puts the module "kerf" together. */
#include "bind/library.h"
#include "bind/types.h"

static int open_core(lua_State *L)
{
    lua_newtable(L);
    bind_open_support(L);
    bind_open_system(L);
    bind_open_mesh(L);
    bind_open_space(L);
    bind_open_map(L);
    bind_open_csv(L);
    bind_open_averaging(L);
    bind_open_material(L);
    bind_open_problem(L);
    bind_open_thermal(L);
    bind_open_newton(L);
    bind_open_solution(L);
    bind_open_strategy(L);
    bind_open_goal(L);
    bind_open_fracture(L);
    bind_open_faces(L);
    bind_open_damage(L);
    bind_open_loads(L);
    bind_open_growth(L);
    bind_open_storage(L);
    bind_open_sample(L);
    bind_open_boundary(L);
    return 1;
}

static int load_library_file(lua_State *L)
{
    const library_file *file = lua_touserdata(L, lua_upvalueindex(1));
    const char *chunk_name = lua_pushfstring(L, LIBRARY_CHUNK " %s", file->module);
    /* Parsing would take half of the program's start. Another Lua refuses the compiled form. */
    if (luaL_loadbufferx(L, (const char *)file->compiled, file->compiled_size, chunk_name, "b") !=
            LUA_OK &&
        luaL_loadbufferx(L, (const char *)file->source, file->size, chunk_name, "t") != LUA_OK)
        return lua_error(L);
    lua_call(L, 0, 1);
    return 1;
}

int luaopen_kerf(lua_State *L)
{
    luaL_checkversion(L);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    lua_pushcfunction(L, open_core);
    lua_setfield(L, -2, "kerf.core");
    for (const library_file *file = kerf_library; file->module; file++) {
        bind_push_pointer(L, file);
        lua_pushcclosure(L, load_library_file, 1);
        lua_setfield(L, -2, file->module);
    }
    lua_getfield(L, -1, "kerf.init");
    lua_call(L, 0, 1);
    return 1;
}
