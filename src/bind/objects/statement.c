#include "bind/objects/statement.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/data/map_pair.h"
#include "bind/objects/condition.h"
#include "bind/types.h"
#include "bind/value.h"
#include "problem/plane.h"

#include <stdlib.h>
#include <string.h>

static int compare_keys(const void *first, const void *second)
{
    const entry_key *a = first, *b = second;
    if (a->numbered && b->numbered)
        return (a->number > b->number) - (a->number < b->number);
    return a->numbered != b->numbered ? b->numbered - a->numbered : strcmp(a->name, b->name);
}

entry_key *statement_sorted_keys(lua_State *L, int self, int table, const char *what, int *count)
{
    if (!lua_istable(L, table))
        bind_fail(L, "%s must be a table, not %s", what, value_describe(L, table));
    *count = 0;
    for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1))
        ++*count;
    entry_key *keys = bind_scratch(L, (size_t)*count, sizeof *keys);
    const int top = lua_gettop(L);
    int k = 0;
    for (lua_pushnil(L); k < *count && lua_next(L, table); lua_pop(L, 2), k++) {
        lua_pushvalue(L, -2);
        keys[k].numbered = lua_isinteger(L, -1);
        keys[k].number = keys[k].numbered ? lua_tointeger(L, -1) : 0;
        keys[k].name = value_name(L, -1, "a name");
        bind_keep(L, self, -1);
    }
    lua_settop(L, top);
    *count = k;
    qsort(keys, (size_t)k, sizeof *keys, compare_keys);
    return keys;
}

int statement_push_entry(lua_State *L, int table, const entry_key *key)
{
    if (key->numbered)
        lua_rawgeti(L, table, key->number);
    else
        option(L, table, key->name);
    return lua_gettop(L);
}

const char *statement_region(const kerf_mesh *mesh, const entry_key *key)
{
    kerf_error unused;
    const bool named = strcmp(key->name, "default") != 0 ||
                       kerf_mesh_find_group(mesh, KERF_REGION, "default", &unused) >= 0;
    return named ? key->name : NULL;
}

void statement_read_materials(lua_State *L, int self, int given, kerf_problem_statement *statement)
{
    const bool by_region = lua_istable(L, given);
    int count = 1;
    const entry_key *keys =
        by_region ? statement_sorted_keys(L, self, given, "material", &count) : NULL;
    kerf_filling *fillings = bind_scratch(L, (size_t)count, sizeof *fillings);
    for (int k = 0; k < count; k++) {
        const int value = by_region ? statement_push_entry(L, given, &keys[k]) : given;
        if (by_region && lua_type(L, value) == LUA_TNUMBER)
            bind_fail(L,
                      "material.%s must be a Material, not a number; make one with a law, as in "
                      "kerf.material.hooke{ E = 1, nu = 0.3 }",
                      keys[k].name);
        fillings[k].material = bind_check(L, value, &material_type,
                                          by_region ? "the material of each region" : "material");
        bind_keep(L, self, value);
        fillings[k].region = by_region ? statement_region(statement->mesh, &keys[k]) : NULL;
        lua_pop(L, by_region);
    }
    statement->materials = fillings;
    statement->material_count = count;
}

static void read_place(lua_State *L, int self, int entry, const char *label,
                       kerf_condition *condition)
{
    const bool where = option(L, entry, "where");
    if (where) {
        char what[128];
        kerf_format(what, sizeof what, "where of %s", label);
        condition->selector = KERF_BY_TEST;
        condition->where =
            callback_new(L, self, -1, what, (callback_shape){4, 1, 0, CALLBACK_TEST});
    }
    if (option(L, entry, "at")) {
        if (where)
            bind_fail(L, "in %s, give either where or at", label);
        condition->selector = KERF_AT_POINT;
        condition->at = value_vec2(L, -1, "at");
    }
}

static void read_condition(lua_State *L, int self, int entry, const entry_key *key,
                           const kinematics *plane, kerf_condition *condition)
{
    char label[96];
    kerf_format(label, sizeof label, key->numbered ? "boundary[%.70s]" : "boundary.%.70s",
                key->name);
    condition_read_values(&(entry_reader){L, self, entry, label, plane}, condition);
    read_place(L, self, entry, label, condition);
    if (!key->numbered || condition->selector == KERF_BY_NAME)
        condition->name = key->name;
    if (option(L, entry, "name")) {
        if (!key->numbered)
            bind_fail(L, "%s has its key for a name", label);
        condition->name = value_name(L, -1, "name");
        bind_keep(L, self, -1);
    }
}

/* The first listed entry has the key of a group numbered 1, but more often lacks its place. */
static void require_place(lua_State *L, const kerf_mesh *mesh, const char *name)
{
    kerf_error no_side, no_point;
    if (kerf_mesh_find_group(mesh, KERF_SIDE, name, &no_side) < 0 &&
        kerf_mesh_find_group(mesh, KERF_POINT, name, &no_point) < 0)
        bind_fail(L, "boundary[1] needs where, at, or a side's name as its key: %s",
                  no_side.message);
}

void statement_read_boundary(lua_State *L, int self, int table, kerf_problem_statement *statement)
{
    const entry_key *keys =
        statement_sorted_keys(L, self, table, "boundary", &statement->condition_count);
    kerf_condition *conditions =
        bind_scratch(L, (size_t)statement->condition_count, sizeof *conditions);
    const int top = lua_gettop(L);
    for (int k = 0; k < statement->condition_count; k++, lua_settop(L, top)) {
        read_condition(L, self, statement_push_entry(L, table, &keys[k]), &keys[k],
                       kerf_statement_kinematics(statement), &conditions[k]);
        if (keys[k].number == 1 && conditions[k].selector == KERF_BY_NAME)
            require_place(L, statement->mesh, conditions[k].name);
    }
    statement->conditions = conditions;
}

void statement_read_body_force(lua_State *L, int self, int given, kerf_problem_statement *statement)
{
    const int components = kerf_statement_kinematics(statement)->components;
    const char *key = kerf_statement_kinematics(statement)->conducts ? "source" : "body_force";
    if (lua_isfunction(L, given))
        statement->body_force_function =
            callback_new(L, self, given, key, (callback_shape){.inputs = 2, .outputs = components});
    else if (components == 1 && bind_test(L, given, &map_type))
        statement->body_force_function = callback_field(L, self, given, key, false).function;
    else if (components == 2 && bind_push_map_pair(L, given))
        statement->body_force_function =
            callback_new(L, self, -1, "body_force", (callback_shape){.inputs = 2, .outputs = 2});
    else if (components == 1)
        statement->body_force.x = value_number(L, given, key);
    else
        statement->body_force = value_vec2(L, given, "body_force");
}
