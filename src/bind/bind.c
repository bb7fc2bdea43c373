#include "bind/bind.h"

#include "base/text.h"
#include "bind/value.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

/* How the chunks of the built-in Lua library are named. */
static const char library_source[] = "=[kerf]";

/* The registry key of a table from each object to its userdata. */
static const char handles_key = 0;

typedef struct {
    const void *object;
    bool closed;
} handle;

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

void bind_push_script_line(lua_State *L)
{
    lua_Debug frame;
    for (int level = 1; lua_getstack(L, level, &frame); level++) {
        lua_getinfo(L, "Sl", &frame);
        if (frame.currentline > 0 &&
            strncmp(frame.source, library_source, sizeof library_source - 1) != 0) {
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

static handle *to_handle(lua_State *L, int index, const bind_type *type)
{
    if (lua_type(L, index) != LUA_TUSERDATA || !lua_getmetatable(L, index))
        return NULL;
    lua_rawgetp(L, LUA_REGISTRYINDEX, type);
    const bool matches = lua_rawequal(L, -1, -2);
    lua_pop(L, 2);
    return matches ? lua_touserdata(L, index) : NULL;
}

/* Metamethods carry their type as an upvalue. */
static const bind_type *own_type(lua_State *L)
{
    return lua_touserdata(L, lua_upvalueindex(1));
}

/* Closing only forbids further use: a call that is under way may still hold the object, and the
 * userdata on that call's stack is what keeps it alive. */
static int close_handle(lua_State *L)
{
    handle *self = to_handle(L, 1, own_type(L));
    if (self)
        self->closed = true;
    return 0;
}

static int collect_handle(lua_State *L)
{
    handle *self = to_handle(L, 1, own_type(L));
    if (self) {
        kerf_release(self->object);
        *self = (handle){.closed = true};
    }
    return 0;
}

static int describe_handle(lua_State *L)
{
    const handle *self = to_handle(L, 1, own_type(L));
    char text[256] = "closed";
    if (self && self->object && !self->closed)
        own_type(L)->describe(self->object, text, sizeof text);
    lua_pushfstring(L, "%s: %s", own_type(L)->name, text);
    return 1;
}

static int compare_handles(lua_State *L)
{
    const handle *a = to_handle(L, 1, own_type(L)), *b = to_handle(L, 2, own_type(L));
    lua_pushboolean(L, a && b && a->object && a->object == b->object);
    return 1;
}

static int refuse_change(lua_State *L)
{
    bind_fail(L, "a %s cannot be changed; make a new one", own_type(L)->name);
}

void bind_register(lua_State *L, const bind_type *type)
{
    static const luaL_Reg metamethods[] = {
        {"__gc", collect_handle},  {"__close", close_handle},     {"__tostring", describe_handle},
        {"__eq", compare_handles}, {"__newindex", refuse_change}, {NULL, NULL},
    };
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, type) == LUA_TNIL) {
        lua_pop(L, 1);
        lua_newtable(L);
        lua_pushlightuserdata(L, (void *)type);
        luaL_setfuncs(L, metamethods, 1);
        lua_pushfstring(L, "kerf.%s", type->name);
        lua_setfield(L, -2, "__name");
        lua_newtable(L);
        lua_setfield(L, -2, "__index");
        lua_pushvalue(L, -1);
        lua_rawsetp(L, LUA_REGISTRYINDEX, type);
    }
    luaL_getsubtable(L, -2, "methods");
    lua_getfield(L, -2, "__index");
    lua_setfield(L, -2, type->name);
    lua_pop(L, 2);
    bind_add_methods(L, type, type->methods);
}

void bind_add_methods(lua_State *L, const bind_type *type, const luaL_Reg *methods)
{
    char prefix[32];
    kerf_format(prefix, sizeof prefix, "%c%s:", tolower(type->name[0]), type->name + 1);
    lua_rawgetp(L, LUA_REGISTRYINDEX, type);
    lua_getfield(L, -1, "__index");
    bind_functions(L, prefix, methods);
    lua_pop(L, 2);
}

int bind_new(lua_State *L, const bind_type *type)
{
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    *(handle *)lua_newuserdatauv(L, sizeof(handle), 1) = (handle){0};
    lua_newtable(L);
    lua_setiuservalue(L, -2, 1);
    lua_rawgetp(L, LUA_REGISTRYINDEX, type);
    lua_setmetatable(L, -2);
    return lua_gettop(L);
}

void bind_push_weak_table(lua_State *L, const void *key)
{
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, key) == LUA_TTABLE)
        return;
    lua_pop(L, 1);
    lua_newtable(L);
    lua_newtable(L);
    lua_pushliteral(L, "v");
    lua_setfield(L, -2, "__mode");
    lua_setmetatable(L, -2);
    lua_pushvalue(L, -1);
    lua_rawsetp(L, LUA_REGISTRYINDEX, key);
}

int bind_adopt(lua_State *L, int index, const void *object, const kerf_error *error)
{
    if (!object)
        bind_raise(L, error);
    ((handle *)lua_touserdata(L, index))->object = object;
    lua_settop(L, index);
    bind_push_weak_table(L, &handles_key);
    lua_pushvalue(L, index);
    lua_rawsetp(L, -2, object);
    lua_pop(L, 1);
    /* The collector sees only the handle, so it is told of the rest. */
    if (lua_gc(L, LUA_GCISRUNNING) == 1)
        lua_gc(L, LUA_GCSTEP, (int)(kerf_bytes(object) / 1024 + 1));
    return 1;
}

void bind_keep(lua_State *L, int owner, int value)
{
    value = lua_absindex(L, value);
    lua_getiuservalue(L, owner, 1);
    lua_pushvalue(L, value);
    lua_pushboolean(L, true);
    lua_rawset(L, -3);
    lua_pop(L, 1);
}

int bind_push_part(lua_State *L, int owner, const bind_type *type, const void *part)
{
    owner = lua_absindex(L, owner);
    bind_push_weak_table(L, &handles_key);
    lua_rawgetp(L, -1, part);
    lua_remove(L, -2);
    const handle *known = to_handle(L, -1, type);
    if (known && known->object == part && !known->closed)
        return 1;
    lua_pop(L, 1);
    const int index = bind_new(L, type);
    /* It keeps what the owner keeps, but not the owner, which may be far larger. */
    lua_getiuservalue(L, owner, 1);
    lua_setiuservalue(L, index, 1);
    return bind_adopt(L, index, kerf_retain(part), &(kerf_error){0});
}

const void *bind_test(lua_State *L, int index, const bind_type *type)
{
    const handle *self = to_handle(L, index, type);
    if (self && (self->closed || !self->object))
        bind_fail(L, "the %s is closed", type->name);
    return self ? self->object : NULL;
}

const void *bind_check(lua_State *L, int index, const bind_type *type, const char *what)
{
    const void *object = bind_test(L, index, type);
    if (!object)
        bind_fail(L, "%s must be a %s, not %s%s", what, type->name, value_describe(L, index),
                  strcmp(what, "self") == 0 ? "; call a method with a colon" : "");
    return object;
}

void *bind_scratch(lua_State *L, size_t count, size_t size)
{
    if (count > SIZE_MAX / 4 / size)
        bind_fail(L, "there is not enough memory");
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    return memset(lua_newuserdatauv(L, count * size, 0), 0, count * size);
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

int bind_push_vec2(lua_State *L, kerf_vec2 vector)
{
    lua_pushnumber(L, vector.x);
    lua_pushnumber(L, vector.y);
    return 2;
}
