/* The Map userdata. */
#include "data/map.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/data/csv.h"
#include "bind/types.h"
#include "bind/value.h"
#include "data/table.h"

#include <math.h>
#include <string.h>

static const kerf_map *check_self(lua_State *L)
{
    return bind_check(L, 1, &map_type, "self");
}

/* The option x or y: a column's name, or a list of coordinates. */
static void read_axis(lua_State *L, const char *key, kerf_map_axis *axis, const char **column)
{
    if (!option(L, 2, key))
        return;
    const int given = lua_gettop(L);
    if (lua_type(L, given) == LUA_TSTRING) {
        *column = value_string(L, given, key);
        return;
    }
    axis->count = value_list(L, given, key);
    double *at = bind_scratch(L, (size_t)axis->count, sizeof *at);
    for (int k = 0; k < axis->count; k++, lua_pop(L, 1)) {
        lua_rawgeti(L, given, k + 1);
        at[k] = value_number(L, -1, *key == 'x' ? "each number of x" : "each number of y");
    }
    axis->at = at;
}

static kerf_map_options read_options(lua_State *L, double range[2])
{
    static const char *const keys[] = {"x",         "y",       "range",    "value", "centered",
                                       "separator", "decimal", "encoding", "skip",  NULL};
    value_optional_options(L, 2, keys);
    kerf_map_options options = {.csv = bind_csv_format(L, 2)};
    read_axis(L, "x", &options.x, &options.x_column);
    read_axis(L, "y", &options.y, &options.y_column);
    options.centered = option(L, 2, "centered") && value_boolean(L, -1, "centered");
    if (option(L, 2, "value"))
        options.value_column = value_string(L, -1, "value");
    if (option(L, 2, "range")) {
        const kerf_vec2 ends = value_vec2(L, -1, "range");
        range[0] = ends.x;
        range[1] = ends.y;
        options.range = range;
    }
    return options;
}

static int read_map(lua_State *L)
{
    const char *path = value_string(L, 1, "the path");
    double range[2];
    const kerf_map_options options = read_options(L, range);
    const int self = bind_new(L, &map_type);
    kerf_error error;
    const kerf_map *map = kerf_map_read(path, &options, &error);
    bind_adopt(L, self, map, &error);
    bind_warn(L, map);
    return 1;
}

enum { ROWS = 1, NAMES = 3 }; /* on the stack of make_map */

/* Raw reads take no memory, so no error can jump out of this. */
static bool number_at(const void *context, int row, int column, double *value, kerf_error *error)
{
    lua_State *L = *(lua_State *const *)context;
    const int top = lua_gettop(L);
    const bool named = lua_istable(L, NAMES);
    const bool has_row = lua_rawgeti(L, ROWS, row + 1) == LUA_TTABLE;
    if (named)
        lua_rawgeti(L, NAMES, column + 1);
    else
        lua_pushinteger(L, column + 1);
    lua_pushvalue(L, -1);
    const int type = has_row ? lua_rawget(L, top + 1) : LUA_TNIL;
    *value = type == LUA_TNUMBER ? lua_tonumber(L, -1) : NAN;
    if (!isfinite(*value)) {
        if (named)
            kerf_set_error(error, KERF_BAD_INPUT, "row %d, column \"%.60s\" has ", row + 1,
                           lua_tostring(L, top + 2));
        else
            kerf_set_error(error, KERF_BAD_INPUT, "row %d, column %d has ", row + 1, column + 1);
        if (type == LUA_TSTRING)
            kerf_append_error(error, "\"%.60s\"", lua_tostring(L, -1));
        else if (type == LUA_TNUMBER)
            kerf_append_error(error, "%s", isnan(*value) ? "NaN" : "infinity");
        else
            kerf_append_error(error, "a %s", type == LUA_TNIL ? "gap" : lua_typename(L, type));
        kerf_append_error(error, " where a map needs a finite number");
    }
    lua_settop(L, top);
    return isfinite(*value);
}

/* make_map(rows, options, columns, ordered), with the columns' number or a list of their names. */
static int make_map(lua_State *L)
{
    lua_settop(L, 4);
    number_table table = {
        .rows = value_list(L, ROWS, "the table"), .number = number_at, .context = &L};
    if (lua_istable(L, NAMES)) {
        table.names = value_strings(L, NAMES, "the names", "a column's name", &table.columns);
        table.unordered = !lua_toboolean(L, 4);
    } else {
        table.columns = value_integer(L, NAMES, "the number of columns", 0, KERF_MAX_PIXELS);
    }
    double range[2];
    const kerf_map_options options = read_options(L, range);
    if (options.csv.separator || options.csv.decimal || options.csv.encoding || options.csv.skip)
        bind_fail(L, "separator, decimal, encoding and skip are for a CSV file, not for a table");
    const int self = bind_new(L, &map_type);
    kerf_error error;
    return bind_adopt(L, self, kerf_map_from_table(&table, &options, &error), &error);
}

/* A profile may be given its one coordinate alone. */
static int call_map(lua_State *L)
{
    const kerf_map *map = check_self(L);
    const bool alone = (map->x.count == 1 || map->y.count == 1) && lua_isnoneornil(L, 3);
    if (map->argument && !alone)
        bind_fail(L, "a profile against %.60s takes one number", map->argument);
    const double x = value_number(L, 2, alone ? "the coordinate" : "x");
    double value;
    kerf_error error;
    if (!kerf_map_value(map, (kerf_vec2){x, alone ? x : value_number(L, 3, "y")}, &value, &error))
        bind_raise(L, &error);
    lua_pushnumber(L, value);
    return 1;
}

static int map_apply(lua_State *L)
{
    const kerf_map *map = check_self(L);
    value_function(L, 2, "the argument");
    const int self = bind_new(L, &map_type), holder = bind_new(L, &map_type);
    const kerf_function function =
        callback_new(L, holder, 2, "the new values", (callback_shape){3, 1, 1, CALLBACK_NUMBERS});
    kerf_error error;
    return bind_adopt(L, self, kerf_map_apply(map, function, &error), &error);
}

static int map_average(lua_State *L)
{
    const kerf_map *map = check_self(L);
    const double width = value_positive(L, 2, "the width");
    value_optional_options(L, 3, (const char *[]){"modulus", NULL});
    const bool is_modulus = option(L, 3, "modulus") && value_boolean(L, -1, "modulus");
    const int self = bind_new(L, &map_type);
    kerf_error error;
    return bind_adopt(L, self, kerf_map_average(map, width, is_modulus, &error), &error);
}

static int map_size(lua_State *L)
{
    const kerf_map_summary summary = kerf_map_summarise(check_self(L));
    lua_pushinteger(L, summary.columns);
    lua_pushinteger(L, summary.rows);
    return 2;
}

static int map_range(lua_State *L)
{
    const kerf_map_summary summary = kerf_map_summarise(check_self(L));
    return bind_push_vec2(L, (kerf_vec2){summary.least, summary.greatest});
}

/* stands_for(saved, given) tells whether one map is another, or its average. */
static int stands_for(lua_State *L)
{
    const kerf_map *saved = bind_check(L, 1, &map_type, "the map");
    const kerf_map *given = bind_test(L, 2, &map_type);
    lua_pushboolean(L, given && (kerf_map_same(saved, given) ||
                                 (saved->source && kerf_map_same(saved->source, given))));
    return 1;
}

static void describe_axis(const map_axis *axis, const char *name, char *text, size_t size)
{
    const size_t used = strlen(text);
    if (axis->count > 1)
        kerf_format(text + used, size - used, ", %.40s from %.8g to %.8g", name, axis->low,
                    axis->high);
}

static void describe(const void *object, char *text, size_t size)
{
    const kerf_map *map = object;
    kerf_format(text, size, "%d by %d values from %.8g to %.8g", map->x.count, map->y.count,
                map->least, map->greatest);
    describe_axis(&map->x, map->argument ? map->argument : "x", text, size);
    describe_axis(&map->y, "y", text, size);
}

static const luaL_Reg methods[] = {{"apply", map_apply},
                                   {"average", map_average},
                                   {"size", map_size},
                                   {"range", map_range},
                                   {NULL, NULL}};

const bind_type map_type = {"Map", methods, describe};

void bind_open_map(lua_State *L)
{
    bind_register(L, &map_type);
    lua_rawgetp(L, LUA_REGISTRYINDEX, &map_type);
    bind_function(L, "__call", "map", call_map);
    lua_pop(L, 1);
    bind_function(L, "read_map", "kerf.map", read_map);
    bind_function(L, "stands_for", "kerf.load", stands_for);
    bind_function(L, "make_map", "kerf.map", make_map);
}
