/* The Mesh userdata. */
#include "mesh/mesh.h"
#include "base/text.h"
#include "bind/types.h"
#include "bind/value.h"

static const kerf_mesh *check_self(lua_State *L)
{
    return bind_check(L, 1, &mesh_type, "self");
}

static int mesh_area(lua_State *L)
{
    lua_pushnumber(L, kerf_mesh_area(check_self(L)));
    return 1;
}

static int mesh_cells(lua_State *L)
{
    lua_pushinteger(L, kerf_mesh_cell_count(check_self(L)));
    return 1;
}

static int push_names(lua_State *L, kerf_group_kind kind)
{
    const kerf_mesh *mesh = check_self(L);
    lua_newtable(L);
    for (int group = 0; group < kerf_mesh_group_count(mesh, kind); group++) {
        lua_pushstring(L, kerf_mesh_group_name(mesh, kind, group));
        lua_rawseti(L, -2, group + 1);
    }
    return 1;
}

static int mesh_sides(lua_State *L)
{
    return push_names(L, KERF_SIDE);
}

static int mesh_regions(lua_State *L)
{
    return push_names(L, KERF_REGION);
}

static int mesh_points(lua_State *L)
{
    return push_names(L, KERF_POINT);
}

static void push_tip(lua_State *L, kerf_tip tip)
{
    lua_newtable(L);
    bind_set_number(L, "x", tip.position.x);
    bind_set_number(L, "y", tip.position.y);
    lua_newtable(L);
    bind_push_vec2(L, tip.ahead);
    lua_rawseti(L, -3, 2);
    lua_rawseti(L, -2, 1);
    lua_setfield(L, -2, "ahead");
    if (tip.crack < 0)
        return;
    bind_set_integer(L, "crack", tip.crack + 1);
    lua_pushstring(L, tip.end ? "to" : "from");
    lua_setfield(L, -2, "at");
}

static int mesh_tips(lua_State *L)
{
    const kerf_mesh *mesh = check_self(L);
    lua_newtable(L);
    for (int tip = 0; tip < kerf_mesh_tip_count(mesh); tip++) {
        push_tip(L, kerf_mesh_tip(mesh, tip));
        lua_rawseti(L, -2, tip + 1);
    }
    return 1;
}

static void describe(const void *object, char *text, size_t size)
{
    const kerf_mesh *mesh = object;
    kerf_format(text, size, "%d cell%s, %d tip%s, area %.6g", mesh->cell_count,
                mesh->cell_count == 1 ? "" : "s", mesh->tip_count, mesh->tip_count == 1 ? "" : "s",
                mesh->area);
}

static const luaL_Reg methods[] = {
    {"area", mesh_area},
    {"cells", mesh_cells},
    {"sides", mesh_sides},
    {"regions", mesh_regions},
    {"points", mesh_points},
    {"tips", mesh_tips},
    {NULL, NULL},
};

const bind_type mesh_type = {"Mesh", methods, describe};

static kerf_straight_crack read_crack(lua_State *L, int table)
{
    static const char *const keys[] = {"from", "to", "name", NULL};
    value_options(L, table, "a crack", keys);
    kerf_straight_crack crack = {0};
    crack.from = value_vec2(L, required_option(L, table, "from"), "from");
    crack.to = value_vec2(L, required_option(L, table, "to"), "to");
    if (option(L, table, "name"))
        crack.name = value_string(L, -1, "name");
    return crack;
}

static int mesh_rectangle(lua_State *L)
{
    static const char *const keys[] = {"x", "y", "cracks", "cells", NULL};
    value_options(L, 1, "the rectangle", keys);
    const int result = bind_new(L, &mesh_type);
    const kerf_vec2 x = value_vec2(L, required_option(L, 1, "x"), "x");
    const kerf_vec2 y = value_vec2(L, required_option(L, 1, "y"), "y");
    kerf_rectangle rectangle = {.x = {x.x, x.y}, .y = {y.x, y.y}};
    if (option(L, 1, "cells")) {
        bind_push_vec2(L, value_vec2(L, -1, "cells"));
        for (int axis = 0; axis < 2; axis++)
            rectangle.cells[axis] =
                value_integer(L, axis - 2, "each number of cells", 1, KERF_MAX_CELLS);
    }
    if (option(L, 1, "cracks")) {
        const int list = lua_gettop(L);
        rectangle.crack_count = value_list(L, list, "cracks");
        kerf_straight_crack *cracks =
            bind_scratch(L, (size_t)rectangle.crack_count, sizeof *cracks);
        for (int i = 0; i < rectangle.crack_count; i++, lua_settop(L, list + 1)) {
            lua_rawgeti(L, list, i + 1);
            cracks[i] = read_crack(L, list + 2);
        }
        rectangle.cracks = cracks;
    }
    kerf_error error;
    return bind_adopt(L, result, kerf_mesh_rectangle(&rectangle, &error), &error);
}

void bind_open_mesh(lua_State *L)
{
    static const luaL_Reg functions[] = {{"rectangle", mesh_rectangle}, {NULL, NULL}};
    bind_register(L, &mesh_type);
    lua_newtable(L);
    bind_functions(L, "kerf.mesh.", functions);
    lua_setfield(L, -2, "mesh");
}
