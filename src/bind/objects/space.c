/* The Space userdata. */
#include "bind/objects/space.h"

#include "base/text.h"
#include "bind/types.h"
#include "bind/value.h"

static const char *const change_words[] = {"keep", "h", "p", "hp", "coarsen", "collapse", NULL};

static const kerf_space *check_self(lua_State *L)
{
    return bind_check(L, 1, &space_type, "self");
}

static int space_new(lua_State *L)
{
    static const char *const keys[] = {"degree", "level", NULL};
    const kerf_mesh *mesh = bind_check(L, 1, &mesh_type, "the first argument");
    value_optional_options(L, 2, keys);
    const int degree =
        option(L, 2, "degree") ? value_integer(L, -1, "degree", 1, KERF_MAX_DEGREE) : 2;
    const int level = option(L, 2, "level") ? value_integer(L, -1, "level", 0, KERF_MAX_LEVEL) : 0;
    const int self = bind_new(L, &space_type);
    bind_keep(L, self, 1);
    kerf_error error;
    return bind_adopt(L, self, kerf_space_new(mesh, degree, level, &error), &error);
}

int bind_new_space(lua_State *L, int owner, const kerf_space *old)
{
    const int self = bind_new(L, &space_type);
    bind_push_part(L, owner, &mesh_type, kerf_space_mesh(old));
    bind_keep(L, self, -1);
    return self;
}

int bind_adopt_space(lua_State *L, int index, const kerf_space *old, const kerf_space *refined,
                     const kerf_error *error)
{
    if (!refined || !kerf_space_same(old, refined))
        return bind_adopt(L, index, refined, error);
    kerf_release(refined);
    return bind_push_part(L, index, &space_type, old);
}

/* change_cells(space, words) takes one word for all cells, or the word or nil for each. */
static int space_change_cells(lua_State *L)
{
    const kerf_space *space = check_self(L);
    const int count = kerf_space_cell_count(space);
    const bool listed = lua_istable(L, 2);
    const int common = listed ? KERF_KEEP : value_choice(L, 2, "a change", change_words);
    kerf_change *changes = bind_scratch(L, (size_t)count, sizeof *changes);
    for (int cell = 0, top = lua_gettop(L); cell < count; cell++, lua_settop(L, top)) {
        const bool own = listed && lua_rawgeti(L, 2, cell + 1) != LUA_TNIL;
        changes[cell] = (kerf_change)(own ? value_choice(L, -1, "a change", change_words) : common);
    }
    const int self = bind_new_space(L, 1, space);
    kerf_error error;
    return bind_adopt_space(L, self, space, kerf_space_refine(space, changes, &error), &error);
}

void bind_push_cell(lua_State *L, const kerf_space *space, int cell)
{
    const kerf_cell_summary summary = kerf_space_cell(space, cell);
    lua_createtable(L, 0, 12);
    bind_set_integer(L, "index", cell + 1);
    bind_set_number(L, "x", summary.center.x);
    bind_set_number(L, "y", summary.center.y);
    bind_set_number(L, "size", summary.size);
    bind_set_integer(L, "level", summary.level);
    bind_set_integer(L, "degree", summary.degree);
    bind_set_integer(L, "power", summary.power);
    bind_set_number(L, "tip_distance", summary.tip_distance);
}

void bind_set_change(lua_State *L, const char *key, kerf_change change)
{
    bind_set_string(L, key, change == KERF_KEEP ? NULL : change_words[change]);
}

static int space_list_cells(lua_State *L)
{
    const kerf_space *space = check_self(L);
    lua_createtable(L, kerf_space_cell_count(space), 0);
    for (int cell = 0; cell < kerf_space_cell_count(space); cell++) {
        bind_push_cell(L, space, cell);
        lua_rawseti(L, -2, cell + 1);
    }
    return 1;
}

static int space_cell_count(lua_State *L)
{
    lua_pushinteger(L, kerf_space_cell_count(check_self(L)));
    return 1;
}

static int space_dofs(lua_State *L)
{
    lua_pushinteger(L, kerf_space_dofs(check_self(L)));
    return 1;
}

static int space_mesh(lua_State *L)
{
    return bind_push_part(L, 1, &mesh_type, kerf_space_mesh(check_self(L)));
}

static void describe(const void *space, char *text, size_t size)
{
    int least = KERF_MAX_DEGREE, most = 1, deepest = 0;
    for (int cell = 0; cell < kerf_space_cell_count(space); cell++) {
        const kerf_cell_summary summary = kerf_space_cell(space, cell);
        least = summary.degree < least ? summary.degree : least;
        most = summary.degree > most ? summary.degree : most;
        deepest = summary.level > deepest ? summary.level : deepest;
    }
    kerf_format(text, size, "%d cells of degree %d to %d, down to level %d, %d unknowns",
                kerf_space_cell_count(space), least, most, deepest, kerf_space_dofs(space));
}

static const luaL_Reg methods[] = {
    {"cell_count", space_cell_count}, {"dofs", space_dofs}, {"mesh", space_mesh}, {NULL, NULL}};

const bind_type space_type = {"Space", methods, describe};

void bind_open_space(lua_State *L)
{
    bind_register(L, &space_type);
    bind_function(L, "space", "kerf.space", space_new);
    bind_function(L, "list_cells", "space:cells", space_list_cells);
    bind_function(L, "change_cells", "space:refine", space_change_cells);
}
