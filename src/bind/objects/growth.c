/* What kerf.grow needs of the core: the edges that draw a body, and the tests of a half model's
 * boundary. */
#include "bind/callback.h"
#include "bind/types.h"
#include "bind/value.h"
#include "problem/problem.h"

/* Two faces closer than this fraction of the body make a slit. */
static const double slit_width = 1e-7;

static const kerf_problem *check_problem(lua_State *L)
{
    return bind_check(L, 1, &problem_type, "the problem");
}

static void set_point(lua_State *L, const char *key, kerf_vec2 position)
{
    bind_push_position(L, position);
    lua_setfield(L, -2, key);
}

/* The region by which a cell has its material, or "" for the default. */
static void set_region(lua_State *L, const char *key, const kerf_problem *problem, int cell)
{
    if (cell < 0)
        return;
    const char *region = problem->statement.materials[problem->filling[cell]].region;
    bind_set_string(L, key, region ? region : "");
}

static void push_edge(lua_State *L, const kerf_problem *problem, int index)
{
    const kerf_mesh *mesh = problem->mesh;
    const mesh_edge *edge = &mesh->edges[index];
    const kerf_vec2 middle = kerf_mesh_edge_point(mesh, index, 0.5, NULL);
    lua_newtable(L);
    bind_set_integer(L, "number", index + 1);
    set_point(L, "from", mesh->vertices[edge->vertex[0]]);
    set_point(L, "to", mesh->vertices[edge->vertex[1]]);
    if (!edge->straight)
        set_point(L, "through", middle);
    set_region(L, "left", problem, edge->cell[0]);
    set_region(L, "right", problem, edge->cell[1]);
    if (edge->across >= 0 &&
        kerf_mesh_edge_distance(mesh, edge->across, middle) <= slit_width * mesh->size)
        bind_set_integer(L, "across", edge->across + 1);
}

/* Sets a table from the name of each group to its edges' numbers, or to its points. */
static void set_groups(lua_State *L, const char *key, const kerf_mesh *mesh, kerf_group_kind kind)
{
    lua_newtable(L);
    for (int index = 0; index < mesh->group_count[kind]; index++) {
        const mesh_group *group = &mesh->groups[kind][index];
        lua_newtable(L);
        for (int k = 0; k < group->count; k++) {
            if (kind == KERF_POINT)
                bind_push_position(L, mesh->vertices[group->members[k]]);
            else
                lua_pushinteger(L, group->members[k] + 1);
            lua_rawseti(L, -2, k + 1);
        }
        lua_setfield(L, -2, group->name);
    }
    lua_setfield(L, -2, key);
}

/* drawing(problem) lists the edges on the boundary and between materials, with `sides`, `points`,
 * the `names` that the boundary entries use, and the body's `size`. */
static int drawing(lua_State *L)
{
    const kerf_problem *problem = check_problem(L);
    const kerf_mesh *mesh = problem->mesh;
    lua_newtable(L);
    for (int edge = 0, count = 0; edge < mesh->edge_count; edge++) {
        const int *cell = mesh->edges[edge].cell;
        if (cell[1] < 0 || problem->filling[cell[0]] != problem->filling[cell[1]]) {
            push_edge(L, problem, edge);
            lua_rawseti(L, -2, ++count);
        }
    }
    set_groups(L, "sides", mesh, KERF_SIDE);
    set_groups(L, "points", mesh, KERF_POINT);
    bind_set_number(L, "size", mesh->size);
    lua_newtable(L);
    for (int k = 0; k < problem->statement.condition_count; k++)
        if (problem->statement.conditions[k].name)
            bind_set_boolean(L, problem->statement.conditions[k].name, true);
    lua_setfield(L, -2, "names");
    return 1;
}

/* wrap_tests(problem, wrap) replaces each `where` by what `wrap` makes of it. The new tests are
 * first asked when the problem is stated on another mesh. */
static int wrap_tests(lua_State *L)
{
    kerf_problem_statement statement = *kerf_problem_statement_of(check_problem(L));
    value_function(L, 2, "the wrapper");
    const int self = bind_new(L, &problem_type);
    kerf_condition *conditions =
        bind_scratch(L, (size_t)statement.condition_count, sizeof *conditions);
    bind_keep(L, self, 1);
    for (int k = 0, top = lua_gettop(L); k < statement.condition_count; k++, lua_settop(L, top)) {
        conditions[k] = statement.conditions[k];
        if (!conditions[k].where.call)
            continue;
        lua_pushvalue(L, 2);
        callback_push(L, conditions[k].where);
        if (!lua_isfunction(L, -1))
            continue;
        lua_call(L, 1, 1);
        conditions[k].where =
            callback_new(L, self, -1, "where", (callback_shape){4, 1, 0, CALLBACK_TEST});
    }
    statement.conditions = conditions;
    kerf_error error;
    return bind_adopt(L, self, kerf_problem_new(&statement, &error), &error);
}

/* traits(problem) tells which of the features that growth must know of it has. */
static int traits(lua_State *L)
{
    const kerf_problem_statement *given = kerf_problem_statement_of(check_problem(L));
    bool anisotropic = false;
    for (int k = 0; k < given->material_count; k++) {
        const law *own = given->materials[k].material->law;
        anisotropic |= own->traits & LAW_LINEAR && !(own->traits & LAW_ISOTROPIC);
    }
    lua_newtable(L);
    bind_set_boolean(L, "anisotropic", anisotropic);
    bind_set_boolean(L, "residual_stress", given->residual_stress.call);
    return 1;
}

void bind_open_growth(lua_State *L)
{
    lua_newtable(L);
    bind_function(L, "drawing", "kerf.grow", drawing);
    bind_function(L, "wrap_tests", "kerf.grow", wrap_tests);
    bind_function(L, "traits", "kerf.grow", traits);
    lua_setfield(L, -2, "growth");
}
