/* Materials: their parameters, and their response to one strain. */
#include "material/law.h"

#include <math.h>

static const law *const laws[] = {
    [KERF_HOOKE] = &kerf_hooke_law,
    [KERF_DENSITY] = &kerf_density_law,
    [KERF_DENSITY_PUBLISHED] = &kerf_published_law,
    [KERF_PRESSURE] = &kerf_pressure_law,
    [KERF_IMPLICIT] = &kerf_implicit_law,
    [KERF_IMPLICIT_COMPLIANCE] = &kerf_implicit_law,
    [KERF_CUSTOM] = &kerf_custom_law_hooks,
};

/* Squares of moduli must stay within the range of numbers. */
static const double greatest_modulus = 1e100;

const char *kerf_law_name(kerf_law_kind kind)
{
    return laws[kind]->name;
}

const char *const *kerf_law_parameters(kerf_law_kind kind)
{
    static const char *const compliances[] = {"E1", "E2", "a1", "a2", "a3", NULL};
    return kind == KERF_IMPLICIT_COMPLIANCE ? compliances : laws[kind]->parameters;
}

/* Checks parameter k, given those before it. */
static bool check_parameter(const kerf_material *material, const double *values, int k,
                            kerf_error *error)
{
    const char *name = kerf_law_parameters(material->kind)[k], *wanted = NULL;
    const double value = values[k];
    if (!isfinite(value))
        wanted = "finite";
    else if (k == 0 && !(value > 0))
        wanted = "positive";
    else if (k == 0 && (value > greatest_modulus || value < 1 / greatest_modulus))
        wanted = "between 1e-100 and 1e100";
    else if (k == 1 && material->kind == KERF_IMPLICIT_COMPLIANCE)
        wanted = values[0] + material->dimension * value > 0 ? NULL : "above -E1/d";
    else if (k == 1 && material->dimension == 3 && !(value > -1 && value < 0.5))
        wanted = "above -1 and, in plane strain, below 0.5";
    else if (k == 1 && !(value > -1 && value <= 0.5))
        wanted = "above -1 and at most 0.5";
    return !wanted ||
           kerf_fail(error, KERF_BAD_INPUT, "%s must be %s, not %.10g", name, wanted, value);
}

bool kerf_material_constants(const kerf_material *material, kerf_vec2 position,
                             law_constants *constants, kerf_error *error)
{
    const double in[4] = {position.x, position.y};
    double v[KERF_MAX_PARAMETERS] = {1};
    for (int k = 0; material->law->parameters[k]; k++) {
        const kerf_function *function = &material->parameters[k].function;
        v[k] = material->parameters[k].value;
        if (function->call && !function->call(function->context, in, &v[k], error))
            return false;
        if (!check_parameter(material, v, k, error)) {
            if (material->graded)
                kerf_append_error(error, ", as it is at (%.8g, %.8g)", position.x, position.y);
            return false;
        }
    }
    *constants = material->law == &kerf_implicit_law ? (law_constants){v[0], v[1], v[2], v[3], v[4]}
                                                     : (law_constants){v[0], v[1], .a2 = v[2]};
    if (material->kind != KERF_IMPLICIT_COMPLIANCE) {
        constants->e1 = (1 + v[1]) / v[0];
        constants->e2 = -v[1] / v[0];
    }
    return true;
}

static bool is_zero(const kerf_field *field)
{
    return !field->function.call && field->value == 0;
}

/* A graded material's numbers are checked now, and its functions when they are called. */
static bool check_numbers(const kerf_material *material, kerf_error *error)
{
    double values[KERF_MAX_PARAMETERS] = {greatest_modulus};
    for (int k = 0; material->law->parameters[k]; k++) {
        if (material->parameters[k].function.call)
            continue;
        values[k] = material->parameters[k].value;
        if (!check_parameter(material, values, k, error))
            return false;
    }
    return true;
}

kerf_material *kerf_material_new(kerf_law_kind kind, kerf_plane plane, const kerf_field *parameters,
                                 kerf_error *error)
{
    if ((unsigned)kind >= KERF_CUSTOM) {
        kerf_set_error(error, KERF_BAD_INPUT, "there is no built-in law of that kind");
        return NULL;
    }
    kerf_material *material = kerf_object_new(sizeof *material, NULL, error);
    if (!material)
        return NULL;
    material->kind = kind;
    material->law = laws[kind];
    material->dimension = plane == KERF_PLANE_STRAIN ? 3 : 2;
    for (int k = 0; material->law->parameters[k]; k++) {
        material->parameters[k] = parameters[k];
        material->graded |= parameters[k].function.call != NULL;
    }
    const kerf_field *own = material->parameters;
    material->linear = is_zero(&own[2]) && is_zero(&own[3]) && is_zero(&own[4]);
    material->has_potential =
        material->law != &kerf_implicit_law || (is_zero(&own[2]) && is_zero(&own[4]));
    return kerf_object_or_null(
        material, material->graded ? check_numbers(material, error)
                                   : kerf_material_constants(material, (kerf_vec2){0, 0},
                                                             &material->constants, error));
}

kerf_material *kerf_material_custom(const kerf_custom_law *custom, kerf_error *error)
{
    if (!custom->stress.call) {
        kerf_set_error(error, KERF_BAD_INPUT, "a custom law needs a function for the stress");
        return NULL;
    }
    kerf_material *material = kerf_object_new(sizeof *material, NULL, error);
    if (material) {
        material->kind = KERF_CUSTOM;
        material->law = laws[KERF_CUSTOM];
        material->dimension = 2;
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
    return material->dimension == 3 ? KERF_PLANE_STRAIN : KERF_PLANE_STRESS;
}

kerf_field kerf_material_parameter(const kerf_material *material, int parameter)
{
    return material->parameters[parameter];
}

static void cartesian_tangent(const law_response *response, double tangent[3][3])
{
    static const double unit_strains[3][3] = {{1, 1, 0}, {1, -1, 0}, {0, 0, 2}};
    for (int column = 0; column < 3; column++) {
        double change[3];
        for (int row = 0; row < 3; row++)
            change[row] = law_dot(response->tangent[row], unit_strains[column]);
        const kerf_tensor stress = law_stress_tensor(change);
        tangent[0][column] = stress.xx;
        tangent[1][column] = stress.yy;
        tangent[2][column] = stress.xy;
    }
}

bool kerf_material_respond(const kerf_material *material, kerf_vec2 position, kerf_tensor strain,
                           kerf_response *response, kerf_error *error)
{
    double e[3];
    law_strain_from(strain, e);
    law_constants constants;
    law_response own;
    const law_site site = {material, &constants, position};
    if (!kerf_material_constants(material, position, &constants, error) ||
        !material->law->respond(&site, e, true, &own, error))
        return false;
    if (!(own.margin > 0))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the strain (%.6g, %.6g, %.6g) takes the %s law past %s", strain.xx,
                         strain.yy, strain.xy, material->law->name, material->law->limit);
    *response = (kerf_response){.stress = law_stress_tensor(own.stress),
                                .stress_zz = own.stress_zz,
                                .energy = NAN,
                                .margin = own.margin};
    cartesian_tangent(&own, response->tangent);
    return !material->has_potential || material->law->energy(&site, e, &response->energy, error);
}
