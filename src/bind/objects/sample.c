/* Pixels and lines for kerf.plot. Both come as strings of native doubles, which gnuplot reads. */
#include "bind/system/shared.h"
#include "bind/types.h"
#include "bind/value.h"
#include "io/picture/picture.h"

#include <float.h>
#include <math.h>

enum { MOST_PIXELS = 8000 };

static const char lines_name[] = "polylines";

/* Reads the arguments (space or solution, {corner, pixel, width, height, deform, anchor}). */
static kerf_view check_view(lua_State *L)
{
    kerf_view view = {.solution = bind_test(L, 1, &solution_type)};
    view.space = view.solution ? kerf_solution_space(view.solution)
                               : bind_check(L, 1, &space_type, "the subject");
    luaL_checktype(L, 2, LUA_TTABLE);
    view.corner = value_vec2(L, required_option(L, 2, "corner"), "corner");
    view.pixel = value_positive(L, required_option(L, 2, "pixel"), "pixel");
    view.width = value_integer(L, required_option(L, 2, "width"), "width", 1, MOST_PIXELS);
    view.height = value_integer(L, required_option(L, 2, "height"), "height", 1, MOST_PIXELS);
    if (view.solution && option(L, 2, "deform"))
        view.deform = value_number(L, -1, "deform");
    if (option(L, 2, "anchor"))
        view.anchor = value_vec2(L, -1, "anchor");
    return view;
}

static double logarithm(double value)
{
    return log10(value < DBL_MIN ? DBL_MIN : value);
}

/* paint(subject, view, field, logarithmic, with_regular) gives the pixels and, unless all are NaN,
 * their least and greatest value; then, if asked and if there is one, the range away from singular
 * points. The field is "degree", "region" or one of a solution's. */
static int paint(lua_State *L)
{
    const kerf_solution *solution = bind_test(L, 1, &solution_type);
    const char *names[KERF_MAX_FIELDS + 3] = {"degree", "region"};
    int fields[KERF_MAX_FIELDS + 2] = {KERF_PAINT_DEGREE, KERF_PAINT_REGION};
    for (int k = solution ? 1 + kerf_solution_fields(solution, fields + 2) : 0; k > 1; k--)
        names[k] = kerf_field_name(fields[k]);
    const int field = fields[value_choice(L, 3, "the field", names)];
    const bool logarithmic = lua_toboolean(L, 4), with_regular = lua_toboolean(L, 5);
    const kerf_view view = check_view(L);
    const size_t count = (size_t)view.width * (size_t)view.height;
    double *pixels = bind_scratch(L, count, sizeof *pixels);
    kerf_error error;
    kerf_vec2 range = {NAN, NAN}, regular = range;
    if (!kerf_paint(&view, field, pixels, with_regular ? &regular : NULL, &error))
        bind_raise(L, &error);
    if (logarithmic)
        regular = (kerf_vec2){logarithm(regular.x), logarithm(regular.y)};
    for (size_t k = 0; k < count; k++) {
        if (logarithmic)
            pixels[k] = logarithm(pixels[k]);
        range = (kerf_vec2){fmin(range.x, pixels[k]), fmax(range.y, pixels[k])};
    }
    lua_pushlstring(L, (const char *)pixels, count * sizeof *pixels);
    if (isnan(range.x))
        return 1;
    bind_push_vec2(L, range);
    return isnan(regular.x) ? 3 : 3 + bind_push_vec2(L, regular);
}

static int free_lines(lua_State *L)
{
    kerf_polylines *lines = luaL_checkudata(L, 1, lines_name);
    kerf_pool_free(&lines->pool);
    return 0;
}

/* trace(subject, view, "cells" | "boundary" | "cracks" | "regions") gives the points. */
static int trace(lua_State *L)
{
    static const char *const kinds[] = {"cells", "boundary", "cracks", "regions", NULL};
    const kerf_trace_kind kind = (kerf_trace_kind)value_choice(L, 3, "the kind", kinds);
    const kerf_view view = check_view(L);
    kerf_polylines *lines = system_new_guard(L, sizeof *lines, lines_name, free_lines);
    lua_toclose(L, -1);
    kerf_error error;
    if (!kerf_trace(&view, kind, lines, &error))
        bind_raise(L, &error);
    lua_pushlstring(L, (const char *)lines->points, lines->count * sizeof *lines->points);
    return 1;
}

/* extent(subject, view) gives left, bottom, right and top. */
static int extent(lua_State *L)
{
    const kerf_view view = check_view(L);
    kerf_vec2 box[2];
    kerf_error error;
    if (!kerf_extent(&view, box, &error))
        bind_raise(L, &error);
    bind_push_vec2(L, box[0]);
    return 2 + bind_push_vec2(L, box[1]);
}

void bind_open_sample(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"paint", paint}, {"trace", trace}, {"extent", extent}, {NULL, NULL}};
    bind_functions(L, "kerf.plot.", functions);
}
