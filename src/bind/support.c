/* Small services for the Lua library. */
#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "bind/library.h"
#include "bind/types.h"
#include "bind/value.h"
#include "kerf/map.h"

#include <string.h>

static int script_line(lua_State *L)
{
    bind_push_script_line(L);
    return 1;
}

static int describe(lua_State *L)
{
    value_describe(L, 1);
    return 1;
}

static const bind_type *const types[] = {&mesh_type,     &space_type,  &material_type,
                                         &problem_type,  &newton_type, &solution_type,
                                         &strategy_type, &map_type};
enum { TYPE_COUNT = sizeof types / sizeof(bind_type *) };

/* warnings(object) lists the doubts that Kerf had in making it. */
static int warnings(lua_State *L)
{
    const void *object = NULL;
    for (int k = 0; k < TYPE_COUNT && !object; k++)
        object = bind_test(L, 1, types[k]);
    lua_newtable(L);
    for (int k = 0; object && kerf_warning(object, k); k++) {
        lua_pushstring(L, kerf_warning(object, k));
        lua_rawseti(L, -2, k + 1);
    }
    return 1;
}

/* object_fault(value, what, class) says why a value is no open object of that class, if so. */
static int object_fault(lua_State *L)
{
    const char *what = value_string(L, 2, "what"), *name = value_string(L, 3, "the class");
    for (int k = 0; k < TYPE_COUNT; k++) {
        kerf_error error;
        if (strcmp(types[k]->name, name) != 0)
            continue;
        lua_pushstring(L, bind_accepts(L, 1, types[k], what, &error) ? NULL : error.message);
        return 1;
    }
    bind_fail(L, "there is no class \"%.60s\"", name);
}

/* suggest(wrong, names) gives the end of an error message about a misspelt name. */
static int suggest(lua_State *L)
{
    const char *wrong = value_string(L, 1, "the name");
    int count;
    const char **names = value_strings(L, 2, "the names", "a name", &count);
    kerf_error error = {0};
    kerf_suggest(&error, wrong, names, count);
    lua_pushstring(L, error.message);
    return 1;
}

/* format_number(x, digits) is "%.*g" with a decimal point in any locale. */
static int format_number(lua_State *L)
{
    char text[40];
    kerf_format(text, sizeof text, "%.*g", value_integer(L, 2, "digits", 1, 17),
                luaL_checknumber(L, 1));
    lua_pushstring(L, text);
    return 1;
}

static int seconds(lua_State *L)
{
    lua_pushnumber(L, kerf_seconds());
    return 1;
}

/* The sources of the built-in library, by module name. */
static int sources(lua_State *L)
{
    lua_newtable(L);
    for (const library_file *file = kerf_library; file->module; file++) {
        lua_pushlstring(L, (const char *)file->source, file->size);
        lua_setfield(L, -2, file->module);
    }
    return 1;
}

static void set_limits(lua_State *L)
{
    lua_newtable(L);
    bind_set_integer(L, "degree", KERF_MAX_DEGREE);
    bind_set_integer(L, "level", KERF_MAX_LEVEL);
    bind_set_integer(L, "cells", KERF_MAX_CELLS);
    bind_set_integer(L, "dofs", KERF_MAX_UNKNOWNS);
    bind_set_integer(L, "threads", KERF_MAX_THREADS);
    bind_set_integer(L, "pixels", KERF_MAX_PIXELS);
    lua_setfield(L, -2, "limits");
}

void bind_open_support(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"script_line", script_line}, {"describe", describe}, {"object_fault", object_fault},
        {"warnings", warnings},       {"suggest", suggest},   {"format_number", format_number},
        {"seconds", seconds},         {"sources", sources},   {NULL, NULL},
    };
    bind_functions(L, "kerf.core.", functions);
    lua_pushliteral(L, KERF_VERSION);
    lua_setfield(L, -2, "version");
    set_limits(L);
}
