/* The Material userdata. */
#include "kerf/material.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/types.h"
#include "bind/value.h"

#include <string.h>

static const char *const planes[] = {"stress", "strain", NULL};

static const kerf_material *check_self(lua_State *L)
{
    return bind_check(L, 1, &material_type, "self");
}

/* Parameters past the first `required` are zero unless given. */
static int build(lua_State *L, kerf_law_kind law, int required)
{
    const char *const *names = kerf_law_parameters(law);
    const int plane = option(L, 1, "plane") ? value_choice(L, -1, "plane", planes) : 0;
    const int self = bind_new(L, &material_type);
    kerf_field parameters[KERF_MAX_PARAMETERS] = {{0}};
    for (int k = 0; names[k]; k++)
        if (k < required ? required_option(L, 1, names[k]) : option(L, 1, names[k]))
            parameters[k] = callback_field(L, self, -1, names[k], false);
    kerf_error error;
    return bind_adopt(L, self, kerf_material_new(law, (kerf_plane)plane, parameters, &error),
                      &error);
}

static int material_hooke(lua_State *L)
{
    value_options(L, 1, "the options", (const char *[]){"E", "nu", "plane", NULL});
    return build(L, KERF_HOOKE, 2);
}

static int material_density(lua_State *L)
{
    static const char *const forms[] = {"consistent", "published", NULL};
    value_options(L, 1, "the options", (const char *[]){"E", "nu", "beta", "plane", "form", NULL});
    const bool published = option(L, 1, "form") && value_choice(L, -1, "form", forms) == 1;
    return build(L, published ? KERF_DENSITY_PUBLISHED : KERF_DENSITY, 3);
}

static int material_pressure(lua_State *L)
{
    value_options(L, 1, "the options", (const char *[]){"E", "nu", "beta", "plane", NULL});
    return build(L, KERF_PRESSURE, 3);
}

static int material_implicit(lua_State *L)
{
    static const char *const keys[] = {"E", "nu", "E1", "E2", "a1", "a2", "a3", "plane", NULL};
    value_options(L, 1, "the options", keys);
    const bool compliances = option(L, 1, "E1") || option(L, 1, "E2");
    if (compliances && (option(L, 1, "E") || option(L, 1, "nu")))
        bind_fail(L, "give either E and nu, or E1 and E2");
    return build(L, compliances ? KERF_IMPLICIT_COMPLIANCE : KERF_IMPLICIT, 2);
}

static kerf_function law_function(lua_State *L, int owner, int index, const char *key)
{
    const callback_shape shape = {.inputs = 5,
                                  .outputs = strcmp(key, "stress") == 0    ? 3
                                             : strcmp(key, "tangent") == 0 ? 9
                                                                           : 1,
                                  .position = 3,
                                  .result = strcmp(key, "admissible") == 0 ? CALLBACK_TEST
                                                                           : CALLBACK_NUMBERS};
    char what[48];
    kerf_format(what, sizeof what, "the custom law's %s", key);
    return callback_new(L, owner, index, what, shape);
}

static int material_custom(lua_State *L)
{
    static const char *const keys[] = {"stress", "tangent", "energy", "admissible", NULL};
    kerf_custom_law law = {0};
    kerf_function *functions[] = {&law.stress, &law.tangent, &law.energy, &law.admissible};
    value_options(L, 1, "the options", keys);
    required_option(L, 1, "stress");
    const int self = bind_new(L, &material_type);
    for (int k = 0; keys[k]; k++)
        if (option(L, 1, keys[k]))
            *functions[k] = law_function(L, self, -1, keys[k]);
    kerf_error error;
    return bind_adopt(L, self, kerf_material_custom(&law, &error), &error);
}

static kerf_vec2 optional_position(lua_State *L, int first)
{
    if (lua_isnoneornil(L, first))
        return (kerf_vec2){0, 0};
    return (kerf_vec2){value_number(L, first, "x"), value_number(L, first + 1, "y")};
}

static kerf_response respond(lua_State *L)
{
    const kerf_material *material = check_self(L);
    const kerf_tensor strain = {value_number(L, 2, "exx"), value_number(L, 3, "eyy"),
                                value_number(L, 4, "exy")};
    kerf_response response;
    kerf_error error;
    if (!kerf_material_respond(material, optional_position(L, 5), strain, &response, &error))
        bind_raise(L, &error);
    return response;
}

static int material_stress(lua_State *L)
{
    const kerf_tensor stress = respond(L).stress;
    lua_pushnumber(L, stress.xx);
    lua_pushnumber(L, stress.yy);
    lua_pushnumber(L, stress.xy);
    return 3;
}

static void push_list(lua_State *L, const double *numbers, int count)
{
    lua_createtable(L, count, 0);
    for (int k = 0; k < count; k++) {
        lua_pushnumber(L, numbers[k]);
        lua_rawseti(L, -2, k + 1);
    }
}

static int material_evaluate(lua_State *L)
{
    const kerf_response response = respond(L);
    lua_newtable(L);
    bind_set_number(L, "sxx", response.stress.xx);
    bind_set_number(L, "syy", response.stress.yy);
    bind_set_number(L, "sxy", response.stress.xy);
    bind_set_number(L, "szz", response.stress_zz);
    bind_set_number(L, "W", response.energy);
    bind_set_number(L, "margin", response.margin);
    lua_createtable(L, 3, 0);
    for (int row = 0; row < 3; row++) {
        push_list(L, response.tangent[row], 3);
        lua_rawseti(L, -2, row + 1);
    }
    lua_setfield(L, -2, "tangent");
    return 1;
}

static kerf_implicit_factors factors_at(lua_State *L, double q, int position)
{
    kerf_implicit_factors factors;
    kerf_error error;
    if (!kerf_material_factors(check_self(L), optional_position(L, position), q, &factors, &error))
        bind_raise(L, &error);
    return factors;
}

static int material_phi(lua_State *L)
{
    check_self(L);
    const kerf_implicit_factors factors = factors_at(L, value_number(L, 2, "q"), 3);
    return bind_push_vec2(L, (kerf_vec2){factors.phi1, factors.phi2});
}

static int material_critical_stresses(lua_State *L)
{
    const kerf_implicit_factors factors = factors_at(L, 0, 2);
    push_list(L, factors.critical, factors.critical_count);
    return 1;
}

static void describe(const void *material, char *text, size_t size)
{
    const kerf_law_kind law = kerf_material_law(material);
    const char *const *names = kerf_law_parameters(law);
    kerf_format(text, size, "%s%s", kerf_law_name(law),
                law == KERF_DENSITY_PUBLISHED ? " as published" : "");
    for (int k = 0; names[k]; k++) {
        const kerf_field field = kerf_material_parameter(material, k);
        const size_t used = strlen(text);
        if (field.function.call)
            kerf_format(text + used, size - used, ", %s(x, y)", names[k]);
        else
            kerf_format(text + used, size - used, ", %s = %.10g", names[k], field.value);
    }
    if (law != KERF_CUSTOM)
        kerf_format(text + strlen(text), size - strlen(text), ", plane %s",
                    planes[kerf_material_plane(material)]);
}

static const luaL_Reg methods[] = {{"stress", material_stress},
                                   {"evaluate", material_evaluate},
                                   {"phi", material_phi},
                                   {"critical_stresses", material_critical_stresses},
                                   {NULL, NULL}};

const bind_type material_type = {"Material", methods, describe};

void bind_open_material(lua_State *L)
{
    static const luaL_Reg laws[] = {
        {"hooke", material_hooke},       {"density", material_density},
        {"pressure", material_pressure}, {"implicit", material_implicit},
        {"custom", material_custom},     {NULL, NULL}};
    bind_register(L, &material_type);
    lua_newtable(L);
    bind_functions(L, "kerf.material.", laws);
    lua_setfield(L, -2, "material");
}
