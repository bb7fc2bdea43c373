/* A Solution's files. */
#include "bind/objects/storage.h"
#include "base/text.h"
#include "bind/callback.h"
#include "bind/types.h"
#include "bind/value.h"
#include "kerf/checkpoint.h"
#include "kerf/vtu.h"

#include <string.h>

static int solution_write(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    const char *path = value_string(L, 2, "the path");
    kerf_error error;
    if (!kerf_has_extension(path, ".vtu"))
        bind_fail(L,
                  "cannot write \"%.700s\": the name must end in \".vtu\", by which ParaView knows "
                  "the format; for a checkpoint use solution:save",
                  path);
    if (!kerf_solution_write(solution, path, &error))
        bind_raise(L, &error);
    return 0;
}

static int solution_save(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    const char *path = value_string(L, 2, "the path");
    kerf_error error;
    if (kerf_has_extension(path, ".vtu"))
        bind_fail(L, "a checkpoint is no VTU file; for \"%.700s\" use solution:write", path);
    if (!kerf_solution_save(solution, path, &error))
        bind_raise(L, &error);
    return 0;
}

/* Runs protected, with the role, the result, the new userdata and the finder on the stack. */
static int find_function(lua_State *L)
{
    static const char *const owners[] = {"material", "boundary", "body_force", "damage"};
    const kerf_function_role *role = lua_touserdata(L, 1);
    kerf_function *function = lua_touserdata(L, 2);
    const bool is_test = strcmp(role->key, "where") == 0 || strcmp(role->key, "admissible") == 0;
    const callback_shape shape = {role->inputs, role->outputs, role->inputs == 5 ? 3 : 0,
                                  is_test              ? CALLBACK_TEST
                                  : role->outputs == 4 ? CALLBACK_TENSOR
                                                       : CALLBACK_NUMBERS};
    lua_pushstring(L, owners[role->owner]);
    lua_pushinteger(L, role->entry + 1);
    lua_pushstring(L, role->name);
    lua_pushstring(L, role->key);
    lua_call(L, 4, 2);
    *function = lua_isfunction(L, -2) ? callback_new(L, 3, -2, luaL_checkstring(L, -1), shape)
                                      : callback_missing(L, 3, -1);
    return 0;
}

static bool supply_function(void *context, const kerf_function_role *role, kerf_function *function,
                            kerf_error *error)
{
    lua_State *L = context;
    lua_pushcfunction(L, find_function);
    bind_push_pointer(L, role);
    lua_pushlightuserdata(L, function);
    lua_pushvalue(L, 3);
    lua_pushvalue(L, 2);
    if (lua_pcall(L, 4, 0, 0) == LUA_OK)
        return true;
    callback_take_error(L, "the search for a function", error);
    return false;
}

/* load(path, find), where find(part, entry, name, key) gives a function and words for it, or nil
 * and the message of the calls that need it. */
static int load(lua_State *L)
{
    const char *path = value_string(L, 1, "the path");
    lua_settop(L, 2);
    const int self = bind_new(L, &solution_type);
    kerf_error error;
    return bind_adopt(L, self, kerf_solution_load(path, supply_function, L, &error), &error);
}

void bind_open_storage(lua_State *L)
{
    static const luaL_Reg methods[] = {
        {"write", solution_write}, {"save", solution_save}, {NULL, NULL}};
    bind_add_methods(L, &solution_type, methods);
    bind_function(L, "load", "kerf.load", load);
    bind_function(L, "values_of", "kerf.load", storage_values_of);
}
