#include "bind/mesh/coarsen.h"

#include "bind/system/shared.h"
#include "bind/value.h"
#include "mesh/coarsen/coarsen.h"

typedef void item_reader(lua_State *L, int item, const coarse_mesh *mesh, void *result);

/* item[place], a number from 1 to `limit`, as one from 0. */
static int read_index(lua_State *L, int item, int place, int limit)
{
    luaL_checktype(L, item, LUA_TTABLE);
    lua_rawgeti(L, item, place);
    return value_integer(L, -1, "an index", 1, limit) - 1;
}

static void read_node(lua_State *L, int item, const coarse_mesh *mesh, void *result)
{
    (void)mesh;
    *(kerf_vec2 *)result = value_vec2(L, item, "a node");
}

static void read_curve(lua_State *L, int item, const coarse_mesh *mesh, void *result)
{
    static const char *const keys[] = {"origin", "direction", "radius", NULL};
    coarse_curve *curve = result;
    (void)mesh;
    value_options(L, item, "a curve", keys);
    curve->origin = value_vec2(L, required_option(L, item, "origin"), "origin");
    if (option(L, item, "radius"))
        curve->radius = value_positive(L, -1, "radius");
    else
        curve->direction = value_vec2(L, required_option(L, item, "direction"), "direction");
}

static void read_triangle(lua_State *L, int item, const coarse_mesh *mesh, void *result)
{
    for (int k = 0; k < 3; k++)
        ((coarse_cell *)result)->node[k] = read_index(L, item, k + 1, mesh->node_count);
}

static void read_edge(lua_State *L, int item, const coarse_mesh *mesh, void *result)
{
    coarse_edge *edge = result;
    for (int k = 0; k < 2; k++)
        edge->node[k] = read_index(L, item, k + 1, mesh->node_count);
    edge->curve = read_index(L, item, 3, mesh->curve_count);
}

static void read_vertex(lua_State *L, int item, const coarse_mesh *mesh, void *result)
{
    coarse_vertex *vertex = result;
    vertex->node = read_index(L, item, 1, mesh->node_count);
    lua_rawgeti(L, item, 2);
    vertex->weight = value_number(L, -1, "a weight");
}

static void read_pole(lua_State *L, int item, const coarse_mesh *mesh, void *result)
{
    coarse_pole *pole = result;
    pole->node = read_index(L, item, 1, mesh->node_count);
    pole->center = value_vec2(L, required_option(L, item, "center"), "center");
    pole->radius = value_number(L, required_option(L, item, "radius"), "radius");
    pole->ratio = value_positive(L, required_option(L, item, "ratio"), "ratio");
}

/* The list under `key` in the first argument, as scratch memory that stays on the stack. */
static void *read_list(lua_State *L, const char *key, const coarse_mesh *mesh, int *count,
                       size_t size, item_reader *read_item)
{
    const int list = required_option(L, 1, key);
    *count = value_list(L, list, key);
    char *items = bind_scratch(L, (size_t)*count, size);
    for (int i = 0; i < *count; i++, lua_settop(L, list + 1)) {
        lua_rawgeti(L, list, i + 1);
        read_item(L, list + 2, mesh, items + (size_t)i * size);
    }
    return items;
}

/* Pushes a list of numbers from 0, and one more, as numbers from 1. */
static void push_indices(lua_State *L, const int *indices, int count, int last)
{
    lua_createtable(L, count + 1, 0);
    for (int k = 0; k <= count; k++) {
        lua_pushinteger(L, (k < count ? indices[k] : last) + 1);
        lua_rawseti(L, -2, k + 1);
    }
}

static int push_mesh(lua_State *L, const coarse_mesh *mesh)
{
    lua_createtable(L, mesh->node_count, 0);
    for (int i = 0; i < mesh->node_count; i++) {
        bind_push_position(L, mesh->nodes[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_createtable(L, mesh->cell_count, 0);
    for (int i = 0; i < mesh->cell_count; i++) {
        push_indices(L, mesh->cells[i].node, 4, mesh->cells[i].source);
        lua_rawseti(L, -2, i + 1);
    }
    lua_createtable(L, mesh->edge_count, 0);
    for (int i = 0; i < mesh->edge_count; i++) {
        push_indices(L, mesh->edges[i].node, 2, mesh->edges[i].curve);
        lua_rawseti(L, -2, i + 1);
    }
    return 3;
}

static const char pool_name[] = "pool";

static int free_pool(lua_State *L)
{
    kerf_pool_free(luaL_checkudata(L, 1, pool_name));
    return 0;
}

static kerf_pool *push_pool(lua_State *L)
{
    kerf_pool *pool = system_new_guard(L, sizeof *pool, pool_name, free_pool);
    lua_toclose(L, -1);
    return pool;
}

/* coarsen{nodes, curves, triangles, edges = {{from, to, curve}}, vertices = {{node, weight}},
 * poles = {{node, center, radius, ratio}}, longest, price} gives the nodes, the cells as {four
 * nodes, source} and the edges; or nothing, if too many triangles meet at a node. */
static int coarsen(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTABLE);
    luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
    coarse_mesh mesh = {.longest = value_positive(L, required_option(L, 1, "longest"), "longest")};
    mesh.price = value_positive(L, required_option(L, 1, "price"), "price");
    mesh.nodes = read_list(L, "nodes", &mesh, &mesh.node_count, sizeof *mesh.nodes, read_node);
    mesh.curves = read_list(L, "curves", &mesh, &mesh.curve_count, sizeof *mesh.curves, read_curve);
    mesh.cells =
        read_list(L, "triangles", &mesh, &mesh.cell_count, sizeof *mesh.cells, read_triangle);
    mesh.edges = read_list(L, "edges", &mesh, &mesh.edge_count, sizeof *mesh.edges, read_edge);
    mesh.vertices =
        read_list(L, "vertices", &mesh, &mesh.vertex_count, sizeof *mesh.vertices, read_vertex);
    mesh.poles = read_list(L, "poles", &mesh, &mesh.pole_count, sizeof *mesh.poles, read_pole);
    kerf_error error;
    if (kerf_coarsen(&mesh, push_pool(L), &error))
        return push_mesh(L, &mesh);
    if (error.status != KERF_PAST_LIMIT)
        bind_raise(L, &error);
    return 0;
}

const luaL_Reg mesh_coarsening[] = {{"coarsen", coarsen}, {NULL, NULL}};
