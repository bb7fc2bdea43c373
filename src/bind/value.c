#include "bind/value.h"

#include "base/error.h"
#include "base/text.h"

#include <limits.h>
#include <math.h>
#include <string.h>

const char *value_describe(lua_State *L, int index)
{
    char text[96];
    index = lua_absindex(L, index);
    const int type = lua_type(L, index);
    if (type == LUA_TNONE || type == LUA_TNIL)
        return lua_pushliteral(L, "nil");
    if (type == LUA_TBOOLEAN)
        return lua_pushstring(L, lua_toboolean(L, index) ? "true" : "false");
    if (type == LUA_TNUMBER && isnan(lua_tonumber(L, index)))
        return lua_pushliteral(L, "NaN");
    if (type == LUA_TNUMBER)
        kerf_format(text, sizeof text, "%.14g", lua_tonumber(L, index));
    else if (type == LUA_TSTRING)
        kerf_format(text, sizeof text, "the string \"%.60s\"", lua_tostring(L, index));
    else if (luaL_getmetafield(L, index, "__name") == LUA_TSTRING)
        kerf_format(text, sizeof text, "a %.60s", lua_tostring(L, -1));
    else
        kerf_format(text, sizeof text, "a %s", lua_typename(L, type));
    return lua_pushstring(L, text);
}

static _Noreturn void refuse(lua_State *L, int index, const char *what, const char *wanted)
{
    bind_fail(L, "%s must be %s, not %s", what, wanted, value_describe(L, index));
}

double value_number(lua_State *L, int index, const char *what)
{
    if (lua_type(L, index) != LUA_TNUMBER || !isfinite(lua_tonumber(L, index)))
        refuse(L, index, what, "a finite number");
    return lua_tonumber(L, index);
}

double value_positive(lua_State *L, int index, const char *what)
{
    if (value_number(L, index, what) <= 0)
        refuse(L, index, what, "positive");
    return lua_tonumber(L, index);
}

int value_integer(lua_State *L, int index, const char *what, int least, int most)
{
    const double number = lua_type(L, index) == LUA_TNUMBER ? lua_tonumber(L, index) : NAN;
    if (!(number >= least && number <= most && number == floor(number)))
        bind_fail(L, "%s must be a whole number from %d to %d, not %s", what, least, most,
                  value_describe(L, index));
    return (int)number;
}

bool value_boolean(lua_State *L, int index, const char *what)
{
    if (lua_type(L, index) != LUA_TBOOLEAN)
        refuse(L, index, what, "true or false");
    return lua_toboolean(L, index);
}

const char *value_string(lua_State *L, int index, const char *what)
{
    if (lua_type(L, index) != LUA_TSTRING)
        refuse(L, index, what, "a string");
    size_t length;
    const char *string = lua_tolstring(L, index, &length);
    if (strlen(string) != length)
        bind_fail(L, "%s must not hold a zero byte", what);
    return string;
}

const char *value_name(lua_State *L, int index, const char *what)
{
    return lua_isinteger(L, index) ? lua_tostring(L, index) : value_string(L, index, what);
}

kerf_vec2 value_vec2(lua_State *L, int index, const char *what)
{
    index = lua_absindex(L, index);
    if (!lua_istable(L, index))
        refuse(L, index, what, "a pair of numbers such as {0, 1}");
    const lua_Unsigned length = lua_rawlen(L, index);
    if (length == 0) {
        option(L, index, "x");
        option(L, index, "y");
    } else {
        lua_rawgeti(L, index, 1);
        lua_rawgeti(L, index, 2);
    }
    if (length > 2 || lua_isnil(L, -1) || lua_isnil(L, -2))
        bind_fail(L, "%s must be a pair of numbers such as {0, 1}", what);
    char part[128];
    kerf_format(part, sizeof part, "each number of %s", what);
    const kerf_vec2 vector = {value_number(L, -2, part), value_number(L, -1, part)};
    lua_pop(L, 2);
    return vector;
}

int value_list(lua_State *L, int index, const char *what)
{
    index = lua_absindex(L, index);
    if (!lua_istable(L, index))
        refuse(L, index, what, "a list");
    const lua_Unsigned length = lua_rawlen(L, index);
    lua_Unsigned count = 0;
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1), count++)
        if (!lua_isinteger(L, -2) || (lua_Unsigned)lua_tointeger(L, -2) - 1 >= length)
            bind_fail(L, "%s must be a list, but has %s as a key", what, value_describe(L, -2));
    if (count != length || length > INT_MAX)
        bind_fail(L, "%s must be a list without gaps", what);
    return (int)length;
}

const char **value_strings(lua_State *L, int index, const char *what, const char *each, int *count)
{
    index = lua_absindex(L, index);
    *count = value_list(L, index, what);
    const char **strings = bind_scratch(L, (size_t)*count + 1, sizeof *strings);
    for (int k = 0; k < *count; k++, lua_pop(L, 1)) {
        lua_rawgeti(L, index, k + 1);
        strings[k] = value_string(L, -1, each);
    }
    return strings;
}

void value_function(lua_State *L, int index, const char *what)
{
    if (!lua_isfunction(L, index))
        refuse(L, index, what, "a function");
}

/* The place of `word` among `words`; if it is not there, raises `error` with a suggestion. */
static int find_word(lua_State *L, const char *word, const char *const *words, kerf_error *error)
{
    int count = 0;
    for (; words[count]; count++)
        if (strcmp(word, words[count]) == 0)
            return count;
    kerf_append_error(error, " \"%.100s\"", word);
    kerf_suggest(error, word, words, count);
    bind_raise(L, error);
}

int value_choice(lua_State *L, int index, const char *what, const char *const *choices)
{
    kerf_error error;
    kerf_set_error(&error, KERF_BAD_INPUT, "%s cannot be", what);
    return find_word(L, value_string(L, index, what), choices, &error);
}

void value_options(lua_State *L, int index, const char *what, const char *const *keys)
{
    index = lua_absindex(L, index);
    if (!lua_istable(L, index))
        refuse(L, index, what, "a table");
    kerf_error error;
    kerf_set_error(&error, KERF_BAD_INPUT, "in %s, unknown key", what);
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
        if (lua_type(L, -2) != LUA_TSTRING)
            bind_fail(L, "in %s, every value needs a name, as in {%s = ...}", what, keys[0]);
        find_word(L, value_string(L, -2, "a key"), keys, &error);
    }
}

void value_optional_options(lua_State *L, int index, const char *const *keys)
{
    if (lua_gettop(L) < index)
        lua_settop(L, index);
    if (lua_isnil(L, index)) {
        lua_newtable(L);
        lua_replace(L, index);
    }
    value_options(L, index, "the options", keys);
}

bool option(lua_State *L, int table, const char *key)
{
    table = lua_absindex(L, table);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    lua_pushstring(L, key);
    return lua_rawget(L, table) != LUA_TNIL;
}

int required_option(lua_State *L, int table, const char *key)
{
    if (!option(L, table, key))
        bind_fail(L, "%s is missing", key);
    return lua_gettop(L);
}
