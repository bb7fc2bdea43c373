/* The userdata that hold the library's objects. */
#include "base/error.h"
#include "base/text.h"
#include "bind/bind.h"
#include "bind/value.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The registry key of a weak table that gives a userdata by its own address, and by
 * its object's. */
static const char handles_key = 0;

typedef struct {
    const void *object;
    bool closed;
    bool revived; /* used since the collector gave it up, which a script's finalizer can arrange */
} handle;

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
    if (self && self->revived) {
        /* A call may be under way, so the object waits for the next collection. */
        self->revived = false;
        lua_getmetatable(L, 1);
        lua_setmetatable(L, 1);
    } else if (self) {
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

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* A name that is nearly a method's is an error. Others are nil, so that a script can test
 * for them. */
static int refuse_misspelling(lua_State *L)
{
    enum { MOST_METHODS = 64 };
    const char *names[MOST_METHODS];
    int count = 0;
    if (!lua_istable(L, 1) || lua_type(L, 2) != LUA_TSTRING)
        return 0;
    for (lua_pushnil(L); count < MOST_METHODS && lua_next(L, 1); lua_pop(L, 1))
        if (lua_type(L, -2) == LUA_TSTRING)
            names[count++] = lua_tostring(L, -2);
    qsort(names, (size_t)count, sizeof *names, compare_names);
    kerf_error error = {0};
    kerf_suggest(&error, lua_tostring(L, 2), names, count);
    if (strstr(error.message, "did you mean"))
        bind_fail(L, "a %s has no method \"%.100s\"%s", own_type(L)->name, lua_tostring(L, 2),
                  error.message);
    return 0;
}

static void push_methods(lua_State *L, const bind_type *type)
{
    lua_newtable(L);
    lua_newtable(L);
    bind_push_pointer(L, type);
    lua_pushcclosure(L, refuse_misspelling, 1);
    lua_setfield(L, -2, "__index");
    lua_setmetatable(L, -2);
}

static void push_metatable(lua_State *L, const bind_type *type, int methods, lua_CFunction collect)
{
    const luaL_Reg metamethods[] = {
        {"__gc", collect},         {"__close", close_handle},     {"__tostring", describe_handle},
        {"__eq", compare_handles}, {"__newindex", refuse_change}, {NULL, NULL},
    };
    lua_newtable(L);
    bind_push_pointer(L, type);
    luaL_setfuncs(L, metamethods, 1);
    lua_pushfstring(L, "kerf.%s", type->name);
    lua_setfield(L, -2, "__name");
    lua_pushvalue(L, methods);
    lua_setfield(L, -2, "__index");
}

void bind_register(lua_State *L, const bind_type *type)
{
    if (lua_rawgetp(L, LUA_REGISTRYINDEX, type) == LUA_TNIL) {
        lua_pop(L, 1);
        push_methods(L, type);
        const int methods = lua_gettop(L);
        push_metatable(L, type, methods, collect_handle);
        /* Scripts see a copy whose __gc only closes, since the real one frees what is in use. */
        push_metatable(L, type, methods, close_handle);
        lua_setfield(L, -2, "__metatable");
        lua_remove(L, methods);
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

/* The collector sees only the handles. Steps would not do, since in generational mode they never
 * reach an old object. So a full collection runs whenever objects have taken as much memory as Lua
 * holds, which keeps both the garbage and the cost in proportion. */
static void tell_collector(lua_State *L, size_t bytes)
{
    enum { LEAST_KILOBYTES = 2048 };
    static const char key = 0;
    size_t *taken = bind_state(L, &key, sizeof *taken);
    *taken += bytes;
    if (*taken / 1024 < LEAST_KILOBYTES || lua_gc(L, LUA_GCISRUNNING) != 1 ||
        *taken / 1024 < (size_t)lua_gc(L, LUA_GCCOUNT))
        return;
    *taken = 0;
    lua_gc(L, LUA_GCCOLLECT);
}

int bind_adopt(lua_State *L, int index, const void *object, const kerf_error *error)
{
    if (!object)
        bind_raise(L, error);
    ((handle *)lua_touserdata(L, index))->object = object;
    lua_settop(L, index);
    bind_push_weak_table(L, &handles_key, "v");
    lua_pushvalue(L, index);
    lua_rawsetp(L, -2, object);
    lua_pushvalue(L, index);
    lua_rawsetp(L, -2, lua_touserdata(L, index));
    lua_pop(L, 1);
    tell_collector(L, kerf_bytes(object));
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
    bind_push_weak_table(L, &handles_key, "v");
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

bool bind_accepts(lua_State *L, int index, const bind_type *type, const char *what,
                  kerf_error *error)
{
    const handle *self = to_handle(L, index, type);
    if (!self)
        return kerf_fail(error, KERF_BAD_INPUT, "%s must be a %s, not %s%s", what, type->name,
                         value_describe(L, index),
                         strcmp(what, "self") == 0 ? "; call a method with a colon" : "");
    return (self->object && !self->closed) ||
           kerf_fail(error, KERF_BAD_INPUT, "the %s is closed", type->name);
}

const void *bind_check(lua_State *L, int index, const bind_type *type, const char *what)
{
    kerf_error error;
    if (!bind_accepts(L, index, type, what, &error))
        bind_raise(L, &error);
    handle *self = lua_touserdata(L, index);
    bind_push_weak_table(L, &handles_key, "v");
    self->revived |= lua_rawgetp(L, -1, self) == LUA_TNIL;
    lua_pop(L, 2);
    return self->object;
}

const void *bind_test(lua_State *L, int index, const bind_type *type)
{
    return to_handle(L, index, type) ? bind_check(L, index, type, "") : NULL;
}
