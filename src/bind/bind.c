#include "bind/bind.h"

#include "base/text.h"
#include "bind/library.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

void bind_function(lua_State *L, const char *key, const char *title, lua_CFunction function)
{
    lua_pushstring(L, title);
    lua_pushcclosure(L, function, 1);
    lua_setfield(L, -2, key);
}

void bind_functions(lua_State *L, const char *prefix, const luaL_Reg *functions)
{
    for (; functions->name; functions++) {
        char title[64];
        kerf_format(title, sizeof title, "%s%s", prefix, functions->name);
        bind_function(L, functions->name, title, functions->func);
    }
}

bool bind_is_script(const lua_Debug *frame)
{
    return frame->currentline > 0 &&
           strncmp(frame->source, LIBRARY_CHUNK, strlen(LIBRARY_CHUNK)) != 0;
}

void bind_push_script_line(lua_State *L)
{
    lua_Debug frame;
    for (int level = 1; lua_getstack(L, level, &frame); level++) {
        lua_getinfo(L, "Sl", &frame);
        if (bind_is_script(&frame)) {
            lua_pushfstring(L, "%s:%d: ", frame.short_src, frame.currentline);
            return;
        }
    }
    lua_pushliteral(L, "");
}

void bind_raise(lua_State *L, const kerf_error *error)
{
    const int name = lua_upvalueindex(1);
    luaL_checkstack(L, 4, NULL);
    bind_push_script_line(L);
    lua_pushfstring(L, "%s: %s", lua_type(L, name) == LUA_TSTRING ? lua_tostring(L, name) : "kerf",
                    error->message);
    lua_concat(L, 2);
    lua_error(L);
    __builtin_unreachable();
}

void bind_fail(lua_State *L, const char *format, ...)
{
    kerf_error error = {.status = KERF_BAD_INPUT};
    va_list arguments;
    va_start(arguments, format);
    kerf_vformat(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    bind_raise(L, &error);
}

void bind_push_module(lua_State *L, const char *name)
{
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    lua_getfield(L, -1, name);
    lua_remove(L, -2);
}

void bind_warn(lua_State *L, const void *object)
{
    luaL_checkstack(L, 6, NULL);
    for (int k = 0; kerf_warning(object, k); k++) {
        bind_push_module(L, "kerf.check");
        lua_pushvalue(L, lua_upvalueindex(1));
        lua_call(L, 1, 1);
        lua_getfield(L, -1, "warn");
        lua_insert(L, -2);
        lua_pushliteral(L, "%s");
        lua_pushstring(L, kerf_warning(object, k));
        lua_call(L, 3, 0);
    }
}

void bind_push_weak_table(lua_State *L, const void *key, const char *mode)
{
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, key) == LUA_TTABLE)
        return;
    lua_pop(L, 1);
    lua_newtable(L);
    lua_newtable(L);
    bind_set_string(L, "__mode", mode);
    lua_setmetatable(L, -2);
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, key);
}

void *bind_scratch(lua_State *L, size_t count, size_t size)
{
    if (count > SIZE_MAX / 4 / size)
        bind_fail(L, "there is not enough memory");
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    return memset(lua_newuserdatauv(L, count * size, 0), 0, count * size);
}

void *bind_state(lua_State *L, const void *key, size_t size)
{
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, key) == LUA_TNIL) {
        lua_pop(L, 1);
        bind_scratch(L, 1, size);
        lua_pushvalue(L, -1);
        lua_rawsetp(L, LUA_REGISTRYINDEX, key);
    }
    void *state = lua_touserdata(L, -1);
    lua_pop(L, 1);
    return state;
}

void bind_set_number(lua_State *L, const char *key, double value)
{
    if (isnan(value))
        return;
    lua_pushnumber(L, value);
    lua_setfield(L, -2, key);
}

void bind_set_integer(lua_State *L, const char *key, lua_Integer value)
{
    lua_pushinteger(L, value);
    lua_setfield(L, -2, key);
}

void bind_set_boolean(lua_State *L, const char *key, bool value)
{
    lua_pushboolean(L, value);
    lua_setfield(L, -2, key);
}

void bind_set_string(lua_State *L, const char *key, const char *value)
{
    lua_pushstring(L, value);
    lua_setfield(L, -2, key);
}

void bind_append(lua_State *L)
{
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
}

void bind_push_position(lua_State *L, kerf_vec2 position)
{
    lua_createtable(L, 0, 2);
    bind_set_number(L, "x", position.x);
    bind_set_number(L, "y", position.y);
}

int bind_push_vec2(lua_State *L, kerf_vec2 vector)
{
    lua_pushnumber(L, vector.x);
    lua_pushnumber(L, vector.y);
    return 2;
}
