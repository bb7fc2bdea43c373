/* Evaluates the temperature and the strain that causes no stress. */
#include "problem/eigenstrain.h"

#include "base/polynomial.h"
#include "material/inverse.h"

#include <string.h>

static void finish_temperature(void *object)
{
    kerf_release(((kerf_temperature *)object)->space);
}

kerf_temperature *kerf_temperature_blank(const kerf_space *space, kerf_error *error)
{
    kerf_temperature *field = kerf_object_new(sizeof *field, finish_temperature, error);
    if (!field)
        return NULL;
    field->space = kerf_retain(space);
    field->coefficients = KERF_ARRAY(&field->object.pool, kerf_vec2, space->mode_count);
    return kerf_object_or_null(field, kerf_pool_ok(&field->object.pool, error));
}

bool kerf_temperature_expand(kerf_temperature *field, kerf_error *error)
{
    const kerf_space *space = field->space;
    kerf_pool *pool = &field->object.pool;
    size_t *first = field->first_expanded = KERF_ARRAY(pool, size_t, space->cell_count + 1);
    for (int cell = 0; first && cell < space->cell_count; cell++) {
        const size_t size = (size_t)space->cells[cell].shape.top_degree + 1;
        first[cell + 1] = first[cell] + size * size;
    }
    if (!first || !(field->expanded = KERF_ARRAY(pool, double, first[space->cell_count])))
        return kerf_out_of_memory(error);
    for (int cell = 0; cell < space->cell_count; cell++) {
        basis_field local;
        const double base = kerf_space_gather(space, cell, field->coefficients, &local).x;
        for (int k = 0; k < local.size * local.size; k++)
            field->expanded[first[cell] + (size_t)k] =
                local.at[k].x + (k % local.size < 2 && k / local.size < 2 ? base : 0);
    }
    return true;
}

static double inwards(double coordinate)
{
    return (coordinate < 1e-9) - (coordinate > 1 - 1e-9);
}

body_point kerf_body_point(const kerf_space *space, int cell, double s, double t,
                           kerf_vec2 position)
{
    const kerf_vec2 at = kerf_space_coarse_offset(space, cell, s, t, (kerf_vec2){0, 0});
    const mesh_place coarse = {space->cells[cell].address.root, at.x, at.y};
    if (inwards(s) == 0 && inwards(t) == 0)
        return (body_point){coarse, position};
    const mesh_jacobian jacobian = kerf_space_jacobian(space, cell, 0.9 * s + 0.05, 0.9 * t + 0.05);
    const kerf_vec2 way = vec2_step(vec2_scale(inwards(s), vec2_unit(jacobian.along_s)), inwards(t),
                                    vec2_unit(jacobian.along_t));
    return (body_point){coarse, kerf_off_face(space->mesh, position, way)};
}

static double solved_value(const kerf_temperature *field, mesh_place coarse)
{
    const mesh_place place = kerf_space_locate(field->space, coarse);
    const int degree = field->space->cells[place.cell].shape.top_degree;
    const double *coefficient = field->expanded + field->first_expanded[place.cell];
    double across[MAX_SHAPES], up[MAX_SHAPES], unused[MAX_SHAPES], value = 0;
    kerf_shapes(degree, place.s, across, unused);
    kerf_shapes(degree, place.t, up, unused);
    for (int j = 0; j <= degree; j++) {
        double row = 0;
        for (int i = 0; i <= degree; i++)
            row += across[i] * *coefficient++;
        value += up[j] * row;
    }
    return value;
}

bool kerf_temperature_at(const kerf_problem *problem, body_point point, double *temperature,
                         kerf_error *error)
{
    const kerf_problem_statement *given = &problem->statement;
    if (!given->solved_temperature)
        return kerf_field_value(&given->temperature, point.position, (kerf_vec2){0, 0}, temperature,
                                error);
    *temperature = solved_value(given->solved_temperature, point.coarse);
    return true;
}

static bool call_tensor(const kerf_function *function, kerf_vec2 position, double out[4],
                        kerf_error *error)
{
    memset(out, 0, 4 * sizeof *out);
    return !function->call ||
           function->call(function->context, (const double[4]){position.x, position.y}, out, error);
}

/* Gives the strain at which the site's law has the residual stress. */
static bool residual_strain(const kerf_problem *problem, const law_site *site,
                            double strain[STRAINS], kerf_error *error)
{
    const kerf_vec2 at = site->position;
    double s[4];
    bool found;
    if (!call_tensor(&problem->statement.residual_stress, at, s, error))
        return false;
    if (s[3] != 0 && law_dimension(site) == 2)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "at (%.6g, %.6g), the residual stress has szz = %.6g, but %s has none",
                         at.x, at.y, s[3],
                         site->material->calls_back ? "a custom law" : "plane stress");
    const double mean = (s[0] + s[1]) / 2, across = law_dimension(site) == 2 ? 0 : s[3] - mean;
    const double in_plane[STRAINS] = {mean, (s[0] - s[1]) / 2, s[2], across};
    const double antiplane[STRAINS] = {0, s[0], s[1]};
    return kerf_law_invert(site, problem->kinematics->components == 2 ? in_plane : antiplane,
                           strain, &found, error) &&
           (found || kerf_fail(error, KERF_BAD_INPUT,
                               "at (%.6g, %.6g), the residual stress is more than the %s law can "
                               "bear",
                               at.x, at.y, site->material->law->name));
}

bool kerf_eigenstrain_for(const kerf_problem *problem, const law_site *site, double temperature,
                          double strain[STRAINS], kerf_error *error)
{
    double e[4], expansion = 0, elastic[STRAINS] = {0};
    if (!call_tensor(&problem->statement.eigenstrain, site->position, e, error) ||
        (temperature != 0 && !kerf_field_value(&site->material->expansion, site->position,
                                               (kerf_vec2){0, 0}, &expansion, error)) ||
        (problem->statement.residual_stress.call &&
         !residual_strain(problem, site, elastic, error)))
        return false;
    const double thermal = expansion * temperature;
    if (problem->kinematics->components == 1)
        memcpy(strain, (const double[STRAINS]){0, 2 * e[0], 2 * e[1]}, sizeof elastic);
    else
        strain_from_tensor((kerf_tensor){e[0] + thermal, e[1] + thermal, e[2]},
                           law_dimension(site) == 2 ? 0 : e[3] + thermal, strain);
    for (int k = 0; k < STRAINS; k++)
        strain[k] -= elastic[k];
    return strain_dot(strain, strain) < 1e200 ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "at (%.6g, %.6g), the thermal strain or eigenstrain is too large to represent",
                     site->position.x, site->position.y);
}

bool kerf_eigenstrain_at(const kerf_problem *problem, body_point point, bool reduced,
                         eigenstrain_sample *sample, kerf_error *error)
{
    const kerf_material *material = kerf_problem_material(problem, point.coarse.cell);
    law_constants graded;
    const law_site site = {material, material->graded ? &graded : &material->constants,
                           point.position};
    double temperature;
    sample->across = 0;
    return (!material->graded ||
            kerf_material_constants(material, point.position, &graded, error)) &&
           kerf_temperature_at(problem, point, &temperature, error) &&
           kerf_eigenstrain_for(problem, &site, temperature, sample->strain, error) &&
           (!reduced || kerf_reduce_to_plane(&site, sample->strain, &sample->across, error));
}
