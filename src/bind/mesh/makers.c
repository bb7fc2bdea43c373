#include "bind/mesh/makers.h"

#include "base/text.h"
#include "bind/types.h"
#include "bind/value.h"
#include "kerf/draft.h"

#include <string.h>

enum { MOST_CELL_NODES = 16 };

static kerf_straight_crack read_crack(lua_State *L, int table, int owner)
{
    static const char *const keys[] = {"from", "to", "name", NULL};
    value_options(L, table, "a crack", keys);
    kerf_straight_crack crack = {0};
    crack.from = value_vec2(L, required_option(L, table, "from"), "from");
    crack.to = value_vec2(L, required_option(L, table, "to"), "to");
    if (option(L, table, "name")) {
        crack.name = value_string(L, -1, "name");
        bind_keep(L, owner, -1);
    }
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
            cracks[i] = read_crack(L, list + 2, result);
        }
        rectangle.cracks = cracks;
    }
    kerf_error error;
    return bind_adopt(L, result, kerf_mesh_rectangle(&rectangle, &error), &error);
}

/* Returns the mesh, or nil and the message for a caller that may try again. */
static int mesh_or_message(lua_State *L, int result, const kerf_mesh *mesh, const kerf_error *error)
{
    if (mesh || error->status == KERF_INTERRUPTED || error->status == KERF_NO_MEMORY)
        return bind_adopt(L, result, mesh, error);
    lua_pushnil(L);
    lua_pushstring(L, error->message);
    return 2;
}

/* read(path, cracks or nil, origin or nil) */
static int mesh_read(lua_State *L)
{
    lua_settop(L, 3);
    const int result = bind_new(L, &mesh_type);
    const char *path = value_string(L, 1, "the path");
    kerf_read_options options = {.origin = lua_isnil(L, 3) ? NULL : value_string(L, 3, "origin")};
    if (!lua_isnil(L, 2))
        options.cracks = value_strings(L, 2, "cracks", "each of cracks", &options.crack_count);
    kerf_error error;
    return mesh_or_message(L, result, kerf_mesh_read(path, &options, &error), &error);
}

/* Reading a draft. Its arrays are scratch memory, which the table at `keeper` keeps alive. */
typedef struct {
    lua_State *L;
    int keeper;
    kerf_draft draft;
} draft_reader;

static void *kept_array(const draft_reader *self, int count, size_t size)
{
    void *array = bind_scratch(self->L, (size_t)count, size);
    lua_rawseti(self->L, self->keeper, (lua_Integer)lua_rawlen(self->L, self->keeper) + 1);
    return array;
}

/* The list at `list`, of numbers from 1 to `limit`, as numbers from 0. */
static void read_numbers(lua_State *L, int list, int count, int limit, const char *what,
                         int *numbers)
{
    for (int i = 0; i < count; i++, lua_pop(L, 1)) {
        lua_rawgeti(L, list, i + 1);
        numbers[i] = value_integer(L, -1, what, 1, limit) - 1;
    }
}

static void read_node(draft_reader *self, int item, int place, void *node)
{
    char what[32];
    kerf_format(what, sizeof what, "node %d", place);
    *(kerf_vec2 *)node = value_vec2(self->L, item, what);
}

static void read_cell(draft_reader *self, int item, int place, void *cell)
{
    static const int corners[MOST_CELL_NODES + 1] = {
        [3] = 3, [6] = 3, [10] = 3, [4] = 4, [8] = 4, [9] = 4, [12] = 4, [16] = 4};
    static const char each[] = "each node of ";
    char what[48];
    kerf_format(what, sizeof what, "%scell %d", each, place);
    const int count = value_list(self->L, item, what + strlen(each));
    if (count > MOST_CELL_NODES || corners[count] == 0)
        bind_fail(self->L,
                  "cell %d has %d nodes; a triangle has 3, 6 or 10 and a quadrilateral 4, 8, 9, 12 "
                  "or 16",
                  place, count);
    int *nodes = kept_array(self, count, sizeof *nodes);
    read_numbers(self->L, item, count, self->draft.node_count, what, nodes);
    *(kerf_draft_cell *)cell = (kerf_draft_cell){corners[count], count, nodes};
}

static void read_group(draft_reader *self, int item, int place, void *result)
{
    static const char *const kinds[] = {"side", "region", "point", NULL};
    static const char *const keys[] = {"kind", "name", "members", "cut", NULL};
    lua_State *L = self->L;
    kerf_draft_group *group = result;
    (void)place;
    value_options(L, item, "a group", keys);
    group->kind = (kerf_group_kind)value_choice(L, required_option(L, item, "kind"), "kind", kinds);
    group->name = value_string(L, required_option(L, item, "name"), "a name");
    group->cut = option(L, item, "cut") && lua_toboolean(L, -1);
    const bool region = group->kind == KERF_REGION;
    char what[160];
    kerf_format(what, sizeof what, "each %s of the %s \"%.100s\"", region ? "cell" : "node",
                kinds[group->kind], group->name);
    const int list = required_option(L, item, "members"), count = value_list(L, list, "members");
    int *members = kept_array(self, count, sizeof *members);
    read_numbers(L, list, count, region ? self->draft.cell_count : self->draft.node_count, what,
                 members);
    group->members = members;
    group->count = group->kind == KERF_SIDE ? count / 2 : count;
}

static void read_ends(draft_reader *self, int item, int place, void *nodes)
{
    char what[48];
    kerf_format(what, sizeof what, "each end of arc %d", place);
    luaL_checktype(self->L, item, LUA_TTABLE);
    read_numbers(self->L, item, 2, self->draft.node_count, what, nodes);
}

static void read_arc(draft_reader *self, int item, int place, void *result)
{
    kerf_draft_arc *arc = result;
    read_ends(self, item, place, arc->node);
    arc->center = value_vec2(self->L, required_option(self->L, item, "center"), "center");
}

/* Reads the list under `key` in the first argument, if there is one. */
static void *read_list(draft_reader *self, const char *key, int *count, size_t size,
                       void (*read_item)(draft_reader *, int item, int place, void *result))
{
    if (!option(self->L, 1, key))
        return NULL;
    const int list = lua_gettop(self->L);
    *count = value_list(self->L, list, key);
    char *items = kept_array(self, *count, size);
    for (int i = 0; i < *count; i++, lua_settop(self->L, list)) {
        lua_rawgeti(self->L, list, i + 1);
        read_item(self, list + 1, i + 1, items + (size_t)i * size);
    }
    return items;
}

/* new{nodes, cells, groups, arcs, crack_ends}: a kerf_draft, numbered from 1. */
static int mesh_new(lua_State *L)
{
    static const char *const keys[] = {"nodes", "cells", "groups", "arcs", "crack_ends", NULL};
    value_options(L, 1, "the draft", keys);
    const int result = bind_new(L, &mesh_type);
    lua_newtable(L);
    draft_reader self = {.L = L, .keeper = lua_gettop(L)};
    kerf_draft *draft = &self.draft;
    draft->nodes = read_list(&self, "nodes", &draft->node_count, sizeof(kerf_vec2), read_node);
    draft->cells = read_list(&self, "cells", &draft->cell_count, sizeof *draft->cells, read_cell);
    draft->groups =
        read_list(&self, "groups", &draft->group_count, sizeof *draft->groups, read_group);
    draft->arcs = read_list(&self, "arcs", &draft->arc_count, sizeof *draft->arcs, read_arc);
    draft->crack_ends =
        read_list(&self, "crack_ends", &draft->crack_count, 2 * sizeof(int), read_ends);
    kerf_error error;
    int bad_cell;
    const kerf_mesh *mesh = kerf_mesh_new(draft, &bad_cell, &error);
    const int returned = mesh_or_message(L, result, mesh, &error);
    if (mesh || bad_cell < 0)
        return returned;
    lua_pushinteger(L, bad_cell + 1);
    return returned + 1;
}

const luaL_Reg mesh_makers[] = {
    {"rectangle", mesh_rectangle}, {"read", mesh_read}, {"new", mesh_new}, {NULL, NULL}};
