/* Materials: a law with its parameters, checked, in one plane. */
#include "material/law.h"

#include "kerf/map.h"

#include <assert.h>
#include <math.h>

static const double greatest_modulus = 1e100;

/* What a value should have been, or NULL if it is in its range. */
static const char *range_fault(parameter_range range, double value, int dimension)
{
    if (!isfinite(value))
        return "finite";
    if ((range == MODULUS || range == POSITIVE_NUMBER) && !(value > 0))
        return "positive";
    if (range == NOT_NEGATIVE && value < 0)
        return "zero or positive";
    if (range == MODULUS && (value > greatest_modulus || value < 1 / greatest_modulus))
        return "between 1e-100 and 1e100";
    if (range == POISSON_RATIO && dimension == 3 && !(value > -1 && value < 0.5))
        return "above -1 and, in plane strain, below 0.5";
    if (range == POISSON_RATIO && !(value > -1 && value <= 0.5))
        return "above -1 and at most 0.5";
    return NULL;
}

bool kerf_parameter_counts(const law_parameter *parameter, const kinematics *plane)
{
    const bool in_plane = plane->components == 2;
    return (const bool[]){true, in_plane, in_plane && plane->dimension == 3,
                          !in_plane}[parameter->use];
}

static bool check_parameter(const kerf_material *material, int k, double value, kerf_error *error)
{
    const law_parameter *parameter = &material->law->parameters[k];
    const char *wanted = range_fault(parameter->range, value, material->kinematics->dimension);
    const bool optional =
        parameter->optional || !kerf_parameter_counts(parameter, material->kinematics);
    return !wanted || (optional && value == 0) ||
           kerf_fail(error, KERF_BAD_INPUT, "%s must be %s, not %.10g", parameter->name, wanted,
                     value);
}

bool kerf_material_constants(const kerf_material *material, kerf_vec2 position,
                             law_constants *constants, kerf_error *error)
{
    const double in[4] = {position.x, position.y};
    double values[KERF_MAX_PARAMETERS] = {0};
    bool ok = true;
    for (int k = 0; ok && material->law->parameters[k].name; k++) {
        const kerf_function *function = &material->parameters[k].function;
        if (!kerf_parameter_counts(&material->law->parameters[k], material->kinematics))
            continue;
        values[k] = material->parameters[k].value;
        if (function->call && !function->call(function->context, in, &values[k], error))
            return false;
        ok = check_parameter(material, k, values[k], error);
    }
    *constants = (law_constants){{0}};
    ok = ok && (!material->law->prepare ||
                material->law->prepare(values, material->kinematics->dimension, constants, error));
    if (!ok && material->graded)
        kerf_append_error(error, ", as it is at (%.8g, %.8g)", position.x, position.y);
    return ok;
}

/* A graded material's numbers are checked now, and its functions when they are called. */
static bool check_numbers(kerf_material *material, kerf_error *error)
{
    if (!material->graded)
        return kerf_material_constants(material, (kerf_vec2){0, 0}, &material->constants, error);
    for (int k = 0; material->law->parameters[k].name; k++)
        if (!material->parameters[k].function.call &&
            !check_parameter(material, k, material->parameters[k].value, error))
            return false;
    return true;
}

/* Anti-plane shear is put to a law as a shear in the plane. */
static bool check_plane(const kerf_material *material, kerf_error *error)
{
    if (material->kinematics->conducts != (material->law == kerf_law_of(KERF_CONDUCTION)))
        return kerf_fail(error, KERF_BAD_INPUT, "the %s law does not hold in %s",
                         material->law->name, material->kinematics->title);
    for (const law_parameter *parameter = material->law->parameters; parameter->name; parameter++)
        if (parameter->use == ANTIPLANE_ONLY)
            return true;
    return material->kinematics->components == 2 || material->isotropic ||
           kerf_fail(error, KERF_BAD_INPUT, "%s needs an isotropic law, which %s is not",
                     material->kinematics->title, material->law->name);
}

static void release_maps(void *object)
{
    const kerf_material *material = object;
    kerf_release(kerf_map_of(material->expansion.function));
    for (int k = 0; k < KERF_MAX_PARAMETERS; k++)
        kerf_release(kerf_map_of(material->parameters[k].function));
}

static kerf_material *new_material(const law *rule, const kinematics *plane,
                                   const kerf_field *parameters, kerf_error *error)
{
    kerf_material *material = kerf_object_new(sizeof *material, release_maps, error);
    if (!material)
        return NULL;
    assert(rule->constants_size <= sizeof(law_constants));
    material->law = rule;
    material->kinematics = plane;
    bool vanishes[KERF_MAX_PARAMETERS] = {0};
    for (int k = 0; parameters && rule->parameters[k].name; k++) {
        material->parameters[k] = parameters[k];
        kerf_retain(kerf_map_of(parameters[k].function));
        material->graded |= parameters[k].function.call != NULL;
        vanishes[k] = !parameters[k].function.call && parameters[k].value == 0;
    }
    const unsigned traits =
        rule->traits | (rule->special_traits ? rule->special_traits(vanishes) : 0);
    material->linear = traits & LAW_LINEAR;
    material->has_potential = traits & LAW_POTENTIAL;
    material->isotropic = traits & LAW_ISOTROPIC;
    material->ends = traits & LAW_ENDS;
    material->calls_back = traits & LAW_CALLS_BACK;
    return material;
}

kerf_material *kerf_material_of_law(const law *rule, const kinematics *plane,
                                    const kerf_field *parameters, kerf_error *error)
{
    kerf_material *material = new_material(rule, plane, parameters, error);
    return kerf_object_or_null(material, material && check_plane(material, error) &&
                                             check_numbers(material, error));
}

kerf_material *kerf_material_new(kerf_law_kind kind, kerf_plane plane, const kerf_field *parameters,
                                 kerf_error *error)
{
    if (!kerf_law_of(kind) || kind == KERF_CUSTOM || !kerf_kinematics_of(plane)) {
        kerf_set_error(error, KERF_BAD_INPUT, "there is no %s of that kind",
                       kerf_kinematics_of(plane) ? "built-in law" : "plane");
        return NULL;
    }
    kerf_material *material =
        kerf_material_of_law(kerf_law_of(kind), kerf_kinematics_of(plane), parameters, error);
    if (material) {
        material->kind = kind;
        material->plane = plane;
    }
    return material;
}

kerf_material *kerf_material_custom(const kerf_custom_law *custom, kerf_error *error)
{
    if (!custom->stress.call) {
        kerf_set_error(error, KERF_BAD_INPUT, "a custom law needs a function for the stress");
        return NULL;
    }
    kerf_material *material =
        new_material(kerf_law_of(KERF_CUSTOM), kerf_kinematics_of(KERF_PLANE_STRESS), NULL, error);
    if (material) {
        material->kind = KERF_CUSTOM;
        material->custom = *custom;
        material->has_potential = custom->energy.call != NULL;
    }
    return material;
}

kerf_law_kind kerf_material_law(const kerf_material *material)
{
    return material->kind;
}

kerf_plane kerf_material_plane(const kerf_material *material)
{
    return material->plane;
}

kerf_field kerf_material_parameter(const kerf_material *material, int parameter)
{
    return material->parameters[parameter];
}
