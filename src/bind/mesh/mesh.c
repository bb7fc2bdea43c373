/* The Mesh userdata. */
#include "mesh/mesh.h"
#include "base/text.h"
#include "bind/mesh/coarsen.h"
#include "bind/mesh/makers.h"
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
    bind_push_position(L, tip.position);
    lua_newtable(L);
    bind_push_vec2(L, tip.ahead);
    lua_rawseti(L, -3, 2);
    lua_rawseti(L, -2, 1);
    lua_setfield(L, -2, "ahead");
    if (tip.crack < 0)
        return;
    bind_set_integer(L, "crack", tip.crack + 1);
    bind_set_string(L, "at", tip.end ? "to" : "from");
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
                kerf_mesh_area(mesh));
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

/* statement(mesh) gives the bytes that with_statement(mesh, bytes) gave a new mesh. */
static int statement(lua_State *L)
{
    const kerf_mesh *mesh = check_self(L);
    lua_pushlstring(L, mesh->statement, mesh->statement_size);
    return 1;
}

static int with_statement(lua_State *L)
{
    size_t size;
    const char *bytes = luaL_checklstring(L, 2, &size);
    const int result = bind_new(L, &mesh_type);
    kerf_error error;
    return bind_adopt(L, result, kerf_mesh_with_statement(check_self(L), bytes, size, &error),
                      &error);
}

void bind_open_mesh(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"statement", statement}, {"with_statement", with_statement}, {NULL, NULL}};
    bind_register(L, &mesh_type);
    lua_newtable(L);
    bind_functions(L, "kerf.mesh.", functions);
    bind_functions(L, "kerf.mesh.", mesh_makers);
    bind_functions(L, "kerf.mesh.", mesh_coarsening);
    lua_setfield(L, -2, "mesh");
}
