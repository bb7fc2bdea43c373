#include "bind/callback.h"

#include "base/error.h"
#include "base/text.h"
#include "bind/value.h"

#include <math.h>

typedef struct {
    lua_State *main; /* the one thread that outlives every object */
    callback_shape shape;
    char what[96];
} callback;

/* The registry key of a table from each callback to its function. The table is weak and the owner
 * keeps the function, so a function that refers to its own owner is still collected. */
static const char functions_key = 0;

void callback_take_error(lua_State *L, const char *what, kerf_error *error)
{
    if (lua_type(L, -1) == LUA_TSTRING)
        kerf_set_error(error, KERF_BAD_CALLBACK, "%s failed: %s", what, lua_tostring(L, -1));
    else
        kerf_set_error(error, KERF_BAD_CALLBACK, "%s failed, with a %s as its error", what,
                       luaL_typename(L, -1));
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
    if (!fault && room > 0)
        return room == shape.outputs ? "nothing" : "too few numbers";
    return fault;
}

static void name_call(const callback *self, const double *in, char *text, size_t size)
{
    const double *position = in + self->shape.position;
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
    else if (self->shape.outputs == 1)
        kerf_append_error(error, "a finite number");
    else
        kerf_append_error(error, "%d finite numbers", self->shape.outputs);
    return false;
}

static bool call(void *context, const double *in, double *out, kerf_error *error)
{
    const callback *self = context;
    lua_State *L = self->main;
    const int top = lua_gettop(L);
    if (!lua_checkstack(L, LUA_MINSTACK))
        return kerf_fail(error, KERF_BAD_CALLBACK, "callbacks are nested too deeply");
    lua_rawgetp(L, LUA_REGISTRYINDEX, &functions_key);
    lua_rawgetp(L, -1, self);
    for (int i = 0; i < self->shape.inputs; i++)
        lua_pushnumber(L, in[i]);
    bool ok = lua_pcall(L, self->shape.inputs, LUA_MULTRET, 0) == LUA_OK;
    if (ok) {
        const char *fault =
            lua_checkstack(L, 4) ? take_results(L, top + 2, self->shape, out) : "too many values";
        ok = !fault || refuse_result(self, in, fault, error);
    } else {
        char name[192];
        name_call(self, in, name, sizeof name);
        callback_take_error(L, name, error);
    }
    lua_settop(L, top);
    return ok;
}

kerf_function callback_new(lua_State *L, int owner, int index, const char *what,
                           callback_shape shape)
{
    index = lua_absindex(L, index);
    value_function(L, index, what);
    callback *self = bind_scratch(L, 1, sizeof *self);
    self->shape = shape;
    kerf_format(self->what, sizeof self->what, "%s", what);
    bind_keep(L, owner, -1);
    bind_keep(L, owner, index);
    lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
    self->main = lua_tothread(L, -1);
    bind_push_weak_table(L, &functions_key);
    lua_pushvalue(L, index);
    lua_rawsetp(L, -2, self);
    lua_pop(L, 3);
    return (kerf_function){call, self};
}

kerf_field callback_field(lua_State *L, int owner, int index, const char *what, bool on_boundary)
{
    const callback_shape shape = {.inputs = on_boundary ? 4 : 2, .outputs = 1};
    if (lua_isfunction(L, index))
        return (kerf_field){.function = callback_new(L, owner, index, what, shape)};
    if (lua_type(L, index) != LUA_TNUMBER)
        bind_fail(L, "%s must be a number or a function, not %s", what, value_describe(L, index));
    return (kerf_field){.value = value_number(L, index, what)};
}
