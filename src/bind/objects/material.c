/* The Material userdata. */
#include "kerf/material.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/thermal/thermal.h"
#include "bind/types.h"
#include "bind/value.h"
#include "material/law.h"

#include <string.h>

static const kerf_material *check_self(lua_State *L)
{
    return bind_check(L, 1, &material_type, "self");
}

enum { MOST_NAMES = 4 * KERF_MAX_PARAMETERS };

/* A list that ends with NULL. */
typedef struct {
    const char *names[MOST_NAMES + 1];
    int count;
} name_list;

static void add_name(name_list *list, const char *name)
{
    for (int k = 0; name && k < list->count; k++)
        if (strcmp(list->names[k], name) == 0)
            return;
    if (name && list->count < MOST_NAMES)
        list->names[list->count++] = name;
}

/* Chooses among the laws of one name, by the form and the parameters that the options give. */
static kerf_law_kind choose_law(lua_State *L, const char *name)
{
    name_list keys = {0}, forms = {0}, given = {0};
    kerf_law_kind kind;
    for (kind = 0; (int)kind < kerf_law_count(); kind++) {
        if (strcmp(kerf_law_name(kind), name) != 0)
            continue;
        for (const char *const *key = kerf_law_parameters(kind); *key; key++)
            add_name(&keys, *key);
        add_name(&forms, kerf_law_form(kind));
    }
    const int parameters = keys.count;
    add_name(&keys, "plane");
    add_name(&keys, "expansion");
    add_name(&keys, forms.count > 0 ? "form" : NULL);
    thermal_refuse_alpha(L, 1, keys.names);
    value_options(L, 1, "the options", keys.names);
    for (int k = 0; k < parameters; k++, lua_pop(L, 1))
        add_name(&given, option(L, 1, keys.names[k]) ? keys.names[k] : NULL);
    const char *form =
        option(L, 1, "form") ? forms.names[value_choice(L, -1, "form", forms.names)] : NULL;
    kerf_error error;
    if (!kerf_law_find(name, form, given.names, &kind, &error))
        bind_raise(L, &error);
    return kind;
}

static kerf_plane choose_plane(lua_State *L)
{
    name_list planes = {0};
    for (kerf_plane plane = 0; kerf_plane_name(plane); plane++)
        add_name(&planes, kerf_plane_name(plane));
    return option(L, 1, "plane") ? (kerf_plane)value_choice(L, -1, "plane", planes.names)
                                 : KERF_PLANE_STRESS;
}

/* Pushes a parameter's option, and says whether it is there. */
static bool parameter_option(lua_State *L, const law_parameter *wanted, const kinematics *plane)
{
    if (wanted->optional || !kerf_parameter_counts(wanted, plane))
        return option(L, 1, wanted->name);
    if (wanted->use == EVERY_PLANE)
        return required_option(L, 1, wanted->name);
    kerf_error error;
    kerf_set_error(&error, KERF_BAD_INPUT, "%s is required in %s", wanted->name, plane->title);
    if (!option(L, 1, wanted->name))
        bind_raise(L, &error);
    return true;
}

/* kerf.material.NAME, for every law of the table. Its title ends with the name. */
static int material_of_law(lua_State *L)
{
    const kerf_law_kind kind =
        choose_law(L, strrchr(lua_tostring(L, lua_upvalueindex(1)), '.') + 1);
    const kerf_plane plane = choose_plane(L);
    const law_parameter *wanted = kerf_law_of(kind)->parameters;
    const int self = bind_new(L, &material_type);
    kerf_field parameters[KERF_MAX_PARAMETERS] = {{0}};
    for (int k = 0; wanted[k].name; k++, lua_settop(L, self))
        if (parameter_option(L, &wanted[k], kerf_kinematics_of(plane)))
            parameters[k] = callback_field(L, self, -1, wanted[k].name, false);
    const kerf_field expansion = thermal_read_expansion(L, self, 1);
    kerf_error error;
    return thermal_adopt_material(L, self, kerf_material_new(kind, plane, parameters, &error),
                                  expansion, &error);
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
    static const char *const keys[] = {"stress",     "tangent",   "energy",
                                       "admissible", "expansion", NULL};
    kerf_custom_law custom = {0};
    kerf_function *functions[] = {&custom.stress, &custom.tangent, &custom.energy,
                                  &custom.admissible};
    value_options(L, 1, "the options", keys);
    required_option(L, 1, "stress");
    const int self = bind_new(L, &material_type);
    for (size_t k = 0; k < sizeof functions / sizeof(kerf_function *); k++)
        if (option(L, 1, keys[k]))
            *functions[k] = law_function(L, self, -1, keys[k]);
    const kerf_field expansion = thermal_read_expansion(L, self, 1);
    kerf_error error;
    return thermal_adopt_material(L, self, kerf_material_custom(&custom, &error), expansion,
                                  &error);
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
    const kerf_law_kind kind = kerf_material_law(material);
    const char *const *names = kerf_law_parameters(kind);
    kerf_format(text, size, "%s%s", kerf_law_name(kind),
                kind == KERF_DENSITY_PUBLISHED ? " as published" : "");
    for (int k = 0; names[k]; k++) {
        const kerf_field field = kerf_material_parameter(material, k);
        const size_t used = strlen(text);
        if (!kerf_parameter_counts(&kerf_law_of(kind)->parameters[k],
                                   kerf_kinematics_of(kerf_material_plane(material))))
            continue;
        if (field.function.call)
            kerf_format(text + used, size - used, ", %s(x, y)", names[k]);
        else
            kerf_format(text + used, size - used, ", %s = %.10g", names[k], field.value);
    }
    const kerf_material *made = material;
    if (made->expands)
        kerf_format(text + strlen(text), size - strlen(text),
                    made->expansion.function.call ? ", expansion(x, y)" : ", expansion = %.10g",
                    made->expansion.value);
    if (kind != KERF_CUSTOM)
        kerf_format(text + strlen(text), size - strlen(text), ", %s",
                    kerf_kinematics_of(kerf_material_plane(material))->title);
}

static const luaL_Reg methods[] = {{"stress", material_stress},
                                   {"evaluate", material_evaluate},
                                   {"phi", material_phi},
                                   {"critical_stresses", material_critical_stresses},
                                   {NULL, NULL}};

const bind_type material_type = {"Material", methods, describe};

void bind_open_material(lua_State *L)
{
    bind_register(L, &material_type);
    lua_newtable(L);
    for (kerf_law_kind kind = 0; (int)kind < kerf_law_count(); kind++) {
        const luaL_Reg maker[] = {
            {kerf_law_name(kind), kind == KERF_CUSTOM ? material_custom : material_of_law},
            {NULL, NULL}};
        bind_functions(L, "kerf.material.", maker);
    }
    lua_setfield(L, -2, "material");
}
