#include "bind/callback.h"

#include "base/error.h"
#include "base/text.h"
#include "bind/types.h"
#include "bind/value.h"
#include "data/map.h"

#include <math.h>
#include <stdint.h>

/* Lua counts nested C calls for each coroutine, and callbacks return to the main one, so its own
 * limit does not protect the stack. This one is a quarter of the usual stack. */
enum { MOST_NESTED_BYTES = 2 << 20 };

/* Of a long error, such as nested callbacks pile up, the start and the end are kept. */
enum { KEPT_START = 200, KEPT_END = 500 };

/* A userdata whose user value is the function, or the words that say why there is none. */
typedef struct {
    lua_State *main;      /* the one thread that outlives every object */
    uintptr_t *outermost; /* where on the stack the outermost callback under way began, or 0 */
    callback_shape shape;
    char what[96];
} callback;

/* The registry key of a table from each callback's address to its userdata. The table is weak and
 * the owner keeps the userdata, so a function that refers to its own owner is still collected. */
static const char callbacks_key = 0;
static const char outermost_key = 0;

void callback_take_error(lua_State *L, const char *what, kerf_error *error)
{
    size_t length = 0;
    const char *message = lua_type(L, -1) == LUA_TSTRING ? lua_tolstring(L, -1, &length) : NULL;
    if (!message)
        kerf_set_error(error, KERF_BAD_CALLBACK, "%s failed, with a %s as its error", what,
                       luaL_typename(L, -1));
    else if (length <= KEPT_START + KEPT_END)
        kerf_set_error(error, KERF_BAD_CALLBACK, "%s failed: %s", what, message);
    else
        kerf_set_error(error, KERF_BAD_CALLBACK, "%s failed: %.*s ... %s", what, KEPT_START,
                       message, message + length - KEPT_END);
    lua_pop(L, 1);
}

/* Adds the number at `index`, or those of a list there, to `out`. Returns NULL or what is wrong. */
static const char *take_numbers(lua_State *L, int index, int depth, double *out, int *room)
{
    if (lua_istable(L, index) && depth > 0) {
        const char *fault = NULL;
        for (int i = 1; !fault && *room > 0 && i <= (int)lua_rawlen(L, index); i++) {
            lua_rawgeti(L, index, i);
            fault = take_numbers(L, lua_gettop(L), depth - 1, out, room);
            lua_pop(L, 1);
        }
        return fault;
    }
    if (lua_type(L, index) != LUA_TNUMBER)
        return luaL_typename(L, index);
    const double number = lua_tonumber(L, index);
    out[-(*room)--] = number;
    return isfinite(number) ? NULL : isnan(number) ? "NaN" : "infinity";
}

static const char *take_results(lua_State *L, int first, callback_shape shape, double *out)
{
    if (shape.result == CALLBACK_TEST && (lua_isboolean(L, first) || lua_isnoneornil(L, first))) {
        out[0] = lua_toboolean(L, first);
        return NULL;
    }
    const char *fault = NULL;
    int room = shape.outputs;
    for (int index = first; !fault && room > 0 && index <= lua_gettop(L); index++)
        fault = take_numbers(L, index, shape.outputs > 1 ? 2 : 0, out + shape.outputs, &room);
    if (!fault && shape.result == CALLBACK_TENSOR && shape.outputs == 4 && room == 1)
        out[shape.outputs - room--] = 0;
    if (!fault && room > 0)
        return room == shape.outputs ? "nothing" : "too few numbers";
    return fault;
}

static void name_call(const callback *self, const double *in, char *text, size_t size)
{
    const double *position = in + self->shape.position;
    if (self->shape.inputs == 1)
        kerf_format(text, size, "the function for %s, at %.8g,", self->what, *in);
    else
        kerf_format(text, size, "the function for %s, at (%.8g, %.8g),", self->what, position[0],
                    position[1]);
}

static bool refuse_result(const callback *self, const double *in, const char *fault,
                          kerf_error *error)
{
    char call[192];
    name_call(self, in, call, sizeof call);
    kerf_set_error(error, KERF_BAD_CALLBACK, "%s returned %s instead of ", call, fault);
    if (self->shape.result == CALLBACK_TEST)
        kerf_append_error(error, "true or false");
    else if (self->shape.result == CALLBACK_TENSOR)
        kerf_append_error(error, "the finite numbers %s",
                          self->shape.outputs == 2 ? "xz, yz" : "xx, yy, xy and perhaps zz");
    else if (self->shape.outputs == 1)
        kerf_append_error(error, "a finite number");
    else
        kerf_append_error(error, "%d finite numbers", self->shape.outputs);
    return false;
}

/* Pushes a callback's userdata, or nil if its owner is being collected. Never raises. */
static bool push_userdata(lua_State *L, const void *self)
{
    lua_rawgetp(L, LUA_REGISTRYINDEX, &callbacks_key);
    lua_rawgetp(L, -1, self);
    lua_remove(L, -2);
    return !lua_isnil(L, -1);
}

/* Calls the function on top, and leaves its results there. */
static bool call_function(const callback *self, const double *in, double *out, kerf_error *error)
{
    lua_State *L = self->main;
    const int first = lua_gettop(L);
    for (int i = 0; i < self->shape.inputs; i++)
        lua_pushnumber(L, in[i]);
    if (lua_pcall(L, self->shape.inputs, LUA_MULTRET, 0) != LUA_OK) {
        char name[192];
        name_call(self, in, name, sizeof name);
        callback_take_error(L, name, error);
        return false;
    }
    const char *fault =
        lua_checkstack(L, 4) ? take_results(L, first, self->shape, out) : "too many values";
    return !fault || refuse_result(self, in, fault, error);
}

static bool call_user_value(const callback *self, const double *in, double *out, kerf_error *error)
{
    lua_State *L = self->main;
    if (!push_userdata(L, self))
        return kerf_fail(error, KERF_BAD_CALLBACK, "the function for %s has been collected",
                         self->what);
    if (lua_getiuservalue(L, -1, 1) == LUA_TSTRING)
        return kerf_fail(error, KERF_BAD_INPUT, "%s", lua_tostring(L, -1));
    return call_function(self, in, out, error);
}

static bool call(void *context, const double *in, double *out, kerf_error *error)
{
    const callback *self = context;
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0), outermost = *self->outermost;
    const int top = lua_gettop(self->main);
    if ((outermost && outermost > here + MOST_NESTED_BYTES) ||
        !lua_checkstack(self->main, LUA_MINSTACK))
        return kerf_fail(error, KERF_BAD_CALLBACK, "callbacks are nested too deeply");
    *self->outermost = outermost ? outermost : here;
    const bool ok = call_user_value(self, in, out, error);
    *self->outermost = outermost;
    lua_settop(self->main, top);
    return ok;
}

static kerf_function wrap(lua_State *L, int owner, int index, const char *what,
                          callback_shape shape)
{
    index = lua_absindex(L, index);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
    const callback made = {lua_tothread(L, -1), bind_state(L, &outermost_key, sizeof(uintptr_t)),
                           shape, ""};
    bind_push_weak_table(L, &callbacks_key, "v");
    callback *self = lua_newuserdatauv(L, sizeof *self, 1);
    *self = made;
    kerf_format(self->what, sizeof self->what, "%s", what);
    lua_pushvalue(L, index);
    lua_setiuservalue(L, -2, 1);
    bind_keep(L, owner, -1);
    lua_rawsetp(L, -2, self);
    lua_pop(L, 2);
    return (kerf_function){call, self};
}

kerf_function callback_new(lua_State *L, int owner, int index, const char *what,
                           callback_shape shape)
{
    value_function(L, index, what);
    return wrap(L, owner, index, what, shape);
}

kerf_function callback_missing(lua_State *L, int owner, int index)
{
    value_string(L, index, "the message");
    return wrap(L, owner, index, "a checkpoint", (callback_shape){0});
}

static void push_map(lua_State *L, const kerf_map *map)
{
    const int index = bind_new(L, &map_type);
    bind_adopt(L, index, kerf_retain(map), &(kerf_error){0});
}

/* Pushes what keeps a function alive. */
static void push_holder(lua_State *L, kerf_function function)
{
    if (kerf_map_of(function))
        push_map(L, kerf_map_of(function));
    else if (!push_userdata(L, function.context))
        bind_fail(L, "one of its functions has been collected");
}

void callback_keep(lua_State *L, int owner, kerf_function function)
{
    if (!function.call)
        return;
    push_holder(L, function);
    bind_keep(L, owner, -1);
    lua_pop(L, 1);
}

/* A userdata that is listed as a callback's is, with call_multiple_from_lua as its user value. */
typedef struct {
    kerf_function inner;
    double factor;
    int outputs;
} multiple;

static bool call_multiple(void *context, const double *in, double *out, kerf_error *error)
{
    const multiple *self = context;
    const bool ok = self->inner.call(self->inner.context, in, out, error);
    for (int k = 0; ok && k < self->outputs; k++)
        out[k] *= self->factor;
    return ok;
}

/* Its upvalues are the multiple, and what keeps the inner function. */
static int call_multiple_from_lua(lua_State *L)
{
    multiple *self = lua_touserdata(L, lua_upvalueindex(1));
    double in[4], out[4] = {0};
    kerf_error error;
    for (int k = 0; k < 4; k++)
        in[k] = luaL_optnumber(L, k + 1, 0);
    if (!call_multiple(self, in, out, &error))
        bind_raise(L, &error);
    for (int k = 0; k < self->outputs; k++)
        lua_pushnumber(L, out[k]);
    return self->outputs;
}

void callback_scale(lua_State *L, int owner, double factor, int outputs, kerf_function *function)
{
    if (!function->call)
        return;
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    bind_push_weak_table(L, &callbacks_key, "v");
    multiple *self = lua_newuserdatauv(L, sizeof *self, 1);
    *self = (multiple){*function, factor, outputs};
    lua_pushvalue(L, -1);
    push_holder(L, *function);
    lua_pushcclosure(L, call_multiple_from_lua, 2);
    lua_setiuservalue(L, -2, 1);
    bind_keep(L, owner, -1);
    lua_rawsetp(L, -2, self);
    lua_pop(L, 1);
    *function = (kerf_function){call_multiple, self};
}

void callback_push(lua_State *L, kerf_function function)
{
    if (kerf_map_of(function)) {
        push_map(L, kerf_map_of(function));
    } else if (push_userdata(L, function.context)) {
        lua_getiuservalue(L, -1, 1);
        lua_remove(L, -2);
    }
}

static kerf_field map_field(lua_State *L, int owner, int index, const char *what)
{
    const kerf_map *map = bind_check(L, index, &map_type, what);
    if (map->argument)
        bind_fail(L,
                  "%s is a profile against %.60s, which may be x or y; say which, as in "
                  "kerf.map(source, { y = \"%.60s\" }), or call it in a function of x and y",
                  what, map->argument, map->argument);
    bind_keep(L, owner, index);
    return kerf_map_field(map);
}

kerf_field callback_field(lua_State *L, int owner, int index, const char *what, bool on_boundary)
{
    const callback_shape shape = {.inputs = on_boundary ? 4 : 2, .outputs = 1};
    if (lua_isfunction(L, index))
        return (kerf_field){.function = callback_new(L, owner, index, what, shape)};
    if (bind_test(L, index, &map_type))
        return map_field(L, owner, index, what);
    if (lua_type(L, index) != LUA_TNUMBER)
        bind_fail(L, "%s must be a number or a function, or a map, not %s", what,
                  value_describe(L, index));
    return (kerf_field){.value = value_number(L, index, what)};
}
