#include "bind/objects/storage.h"

#include "bind/callback.h"
#include "bind/types.h"
#include "problem/plane.h"

static void set_function(lua_State *L, const char *key, kerf_function function)
{
    if (!function.call)
        return;
    callback_push(L, function);
    lua_setfield(L, -2, key);
}

static void set_field(lua_State *L, const char *key, kerf_field field)
{
    bind_set_number(L, key, field.value);
    set_function(L, key, field.function);
}

static void push_named(lua_State *L, const char *name)
{
    lua_newtable(L);
    bind_set_string(L, "name", name);
}

static void push_material(lua_State *L, const kerf_material *material, const char *name)
{
    const char *const *keys = kerf_law_parameters(material->kind);
    push_named(L, name);
    for (int k = 0; keys[k]; k++)
        set_field(L, keys[k], material->parameters[k]);
    if (material->expands)
        set_field(L, "expansion", material->expansion);
    set_function(L, "stress", material->custom.stress);
    set_function(L, "tangent", material->custom.tangent);
    set_function(L, "energy", material->custom.energy);
    set_function(L, "admissible", material->custom.admissible);
}

static void push_condition(lua_State *L, const kinematics *plane, const kerf_condition *condition)
{
    push_named(L, condition->name);
    set_function(L, "where", condition->where);
    set_function(L, "shape", condition->faces.softening);
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_FY; quantity++)
        if (condition->given[quantity] && !condition->rigid)
            set_field(L, plane->quantities[quantity], condition->value[quantity]);
}

static void push_toughness(lua_State *L, const kerf_damage *damage)
{
    lua_newtable(L);
    for (int k = 0; k < damage->toughness_count; k++) {
        const char *region = damage->toughness[k].region;
        push_named(L, region ? region : "default");
        set_field(L, "Gc", damage->toughness[k].Gc);
        lua_rawseti(L, -2, k + 1);
    }
}

static void push_statement(lua_State *L, const kerf_problem_statement *statement)
{
    lua_newtable(L);
    lua_newtable(L);
    for (int k = 0; k < statement->material_count; k++) {
        const char *region = statement->materials[k].region;
        push_material(L, statement->materials[k].material, region ? region : "default");
        lua_rawseti(L, -2, k + 1);
    }
    lua_setfield(L, -2, "material");
    lua_newtable(L);
    for (int k = 0; k < statement->condition_count; k++) {
        push_condition(L, kerf_statement_kinematics(statement), &statement->conditions[k]);
        lua_rawseti(L, -2, k + 1);
    }
    lua_setfield(L, -2, "boundary");
    push_toughness(L, &statement->damage);
    lua_setfield(L, -2, "damage");
    set_function(L, kerf_statement_kinematics(statement)->conducts ? "source" : "body_force",
                 statement->body_force_function);
    if (!statement->solved_temperature)
        set_field(L, "temperature", statement->temperature);
    set_function(L, "eigenstrain", statement->eigenstrain);
    set_function(L, "residual_stress", statement->residual_stress);
}

int storage_values_of(lua_State *L)
{
    const kerf_problem *problem = bind_test(L, 1, &problem_type);
    if (problem)
        push_statement(L, &problem->statement);
    else
        push_material(L, bind_check(L, 1, &material_type, "each material"), NULL);
    return 1;
}
