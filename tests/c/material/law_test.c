#include "../mesh/mesh_checks.h"
#include "material/law.h"

#include <string.h>

typedef void law_check(const kerf_material *material, const double *parameters, kerf_tensor strain);

static kerf_response respond(const kerf_material *material, kerf_tensor strain)
{
    kerf_response response;
    kerf_error error;
    if (!kerf_material_respond(material, (kerf_vec2){0, 0}, strain, &response, &error))
        fail_msg("%s", error.message);
    return response;
}

/* Every law of the table in every plane that it takes, with parameters near its typical ones. */
static void for_random_laws(law_check *check)
{
    uint64_t seed = 5;
    for (kerf_law_kind kind = 0; (int)kind < kerf_law_count(); kind++) {
        int checked = 0;
        for (kerf_plane plane = 0; kerf_plane_name(plane) && kind != KERF_CUSTOM; plane++)
            for (int round = 0; round < 40; round++) {
                double v[KERF_MAX_PARAMETERS] = {0};
                kerf_field fields[KERF_MAX_PARAMETERS] = {{0}};
                for (int k = 0; kerf_law_parameters(kind)[k]; k++) {
                    const law_parameter *parameter = &kerf_law_of(kind)->parameters[k];
                    const double sign = parameter->range == ANY_NUMBER && round % 3 == 0 ? -1 : 1;
                    fields[k].value = v[k] = sign * parameter->typical * (0.8 + 0.4 * draw(&seed));
                }
                const double size = round % 4 < 2 ? 0.004 : 1e-5;
                const kerf_tensor strain = {size * (draw(&seed) - 0.5), size * (draw(&seed) - 0.5),
                                            size * (draw(&seed) - 0.5)};
                kerf_error error;
                kerf_material *material = kerf_material_new(kind, plane, fields, &error);
                if (!material && plane <= KERF_PLANE_STRAIN)
                    fail_msg("%s: %s", kerf_law_name(kind), error.message);
                if (material)
                    check(material, v, strain), checked++;
                kerf_release(material);
            }
        assert_true(checked > 0 || kind == KERF_CUSTOM);
    }
}

typedef struct {
    law_response response;
    double energy;
} answer;

/* The law itself, with all the strains that it takes. */
static answer ask(const kerf_material *material, const double strain[STRAINS], int along,
                  double step)
{
    const law_site site = {material, &material->constants, {0, 0}};
    double moved[STRAINS];
    answer found = {0};
    kerf_error error;
    memcpy(moved, strain, sizeof moved);
    moved[along] += step;
    assert_true(material->law->respond(&site, moved, true, &found.response, &error));
    if (!(found.response.margin > 0))
        fail_msg("the %s law does not admit a strain of 0.002 with its typical parameters",
                 material->law->name);
    assert_true(!material->has_potential ||
                material->law->energy(&site, moved, &found.energy, &error));
    return found;
}

static void require(const kerf_material *material, const char *what, double found, double wanted,
                    double tolerance)
{
    if (!(fabs(found - wanted) <= tolerance))
        fail_msg("the %s law in %s: %s is %.10g, not %.10g", material->law->name,
                 material->kinematics->title, what, found, wanted);
}

static void check_derivatives(const kerf_material *material, const double *parameters,
                              kerf_tensor e)
{
    (void)parameters;
    const int count = material->kinematics->dimension + 1;
    double strain[STRAINS];
    strain_from_tensor(e, count == STRAINS ? e.xy / 2 : 0, strain);
    const double h = 2e-5 * sqrt(strain_dot(strain, strain));
    const law_response at = ask(material, strain, 0, 0).response;
    for (int k = 0; k < count; k++) {
        const answer high = ask(material, strain, k, h), low = ask(material, strain, k, -h);
        for (int row = 0; row < count; row++)
            require(material, "the tangent", at.tangent[row][k],
                    (high.response.stress[row] - low.response.stress[row]) / (2 * h), 1e-8);
        if (material->has_potential)
            require(material, "dW/deps", (high.energy - low.energy) / (2 * h), at.stress[k], 1e-11);
    }
}

static void tangents_and_stresses_match_finite_differences(void **state)
{
    (void)state;
    for_random_laws(check_derivatives);
}

/* The solver takes a law's traits on trust, so each is held to its definition here. */
static void check_traits(const kerf_material *material, const double *parameters, kerf_tensor e)
{
    (void)parameters;
    const kerf_response at = respond(material, e), rest = respond(material, (kerf_tensor){0});
    const kerf_response turned =
        respond(material, (kerf_tensor){(e.xx + e.yy) / 2 + e.xy, (e.xx + e.yy) / 2 - e.xy,
                                        (e.yy - e.xx) / 2});
    require(material, "the margin at rest", rest.margin, 1, 0);
    require(material, "the stress at rest", hypot(rest.stress.xx, rest.stress.xy), 0, 0);
    assert_true(material->has_potential ? rest.energy == 0 && at.energy > 0 : isnan(at.energy));
    for (int k = 0; material->linear && k < 9; k++)
        require(material, "the tangent, which LAW_LINEAR says is constant,",
                at.tangent[k / 3][k % 3], rest.tangent[k / 3][k % 3], 1e-14);
    if (material->isotropic)
        require(material, "sxx after a turn of 45 degrees, which LAW_ISOTROPIC fixes,",
                turned.stress.xx, (at.stress.xx + at.stress.yy) / 2 + at.stress.xy, 1e-15);
}

/* Along a ray, the stress grows without bound as the limit of strain comes near. */
static void check_any_stress(const kerf_material *material, const double *v, kerf_tensor e)
{
    (void)v;
    const double ray[STRAINS] = {0, e.xx, e.xy};
    double low = 0, high = 1e9, work = 0;
    if (!(material->law->traits & LAW_ANY_STRESS))
        return;
    for (int halving = 0; halving < 100; halving++) {
        const double middle = (low + high) / 2, strain[STRAINS] = {0, middle * e.xx, middle * e.xy};
        law_response found;
        kerf_law_respond(&(law_site){material, &material->constants, {0, 0}}, strain, false, &found,
                         NULL);
        *(found.margin > 1e-12 ? &low : &high) = middle;
        work = found.margin > 1e-12 ? strain_dot(found.stress, ray) / middle : work;
    }
    assert_true(work > 1e4 * strain_dot(ray, ray));
}

static void traits_are_true(void **state)
{
    (void)state;
    for_random_laws(check_traits);
    for_random_laws(check_any_stress);
}

/* Both of its series, against Simpson's rule for the integral of the stress along a ray. */
static void the_limiting_energy_holds_up_to_the_limit(void **state)
{
    (void)state;
    static const double exponents[] = {0.1, 0.5, 1, 2, 7}, reaches[] = {0.3, 0.9, 0.999};
    enum { INTERVALS = 4000 };
    kerf_law_kind kind;
    kerf_error error;
    assert_true(kerf_law_find("limiting", NULL, NULL, &kind, &error));
    for (int k = 0; k < 15; k++) {
        const kerf_field fields[] = {
            {.value = 1}, {.value = 0}, {.value = 1}, {.value = exponents[k / 3]}};
        kerf_material *material = kerf_material_new(kind, KERF_PLANE_STRESS, fields, &error);
        /* With E = beta = 1 and nu = 0, the strain 1 - e^-t has its limit at infinity. */
        const double end = -log1p(-reaches[k % 3]), start = end / 2, h = (end - start) / INTERVALS;
        double sum = respond(material, (kerf_tensor){-expm1(-start), 0, 0}).energy;
        for (int i = 0; i <= INTERVALS; i++)
            sum += (i % 2           ? 4
                    : i % INTERVALS ? 2
                                    : 1) *
                   h / 3 * exp(-start - i * h) *
                   respond(material, (kerf_tensor){-expm1(-start - i * h), 0, 0}).stress.xx;
        assert_close(respond(material, (kerf_tensor){reaches[k % 3], 0, 0}).energy / sum, 1, 1e-9);
        kerf_release(material);
    }
}

/* Each law as it is stated, for one component of the strain and of the stress. */
static double relation(kerf_law_kind kind, const double *v, int d, double xi, double q, double eps,
                       double stress, bool diagonal)
{
    const double e1 = (1 + v[1]) / v[0], e2 = -v[1] / v[0];
    if (kind == KERF_IMPLICIT)
        return (1 + v[4] * q) * eps - e1 * (1 + v[2] * xi) * stress -
               diagonal * e2 * (1 + v[3] * xi) * q;
    if (kind == KERF_DENSITY_PUBLISHED)
        return stress - eps / e1 +
               diagonal * e2 * xi * (1 + v[2] * xi) / (e1 + d * e2 * (1 + v[2] * xi));
    const double factor = kind == KERF_HOOKE ? 1 : 1 + v[2] * (kind == KERF_DENSITY ? xi : q);
    return eps - e1 * stress - diagonal * e2 * factor * q;
}

static void check_statement(const kerf_material *material, const double *v, kerf_tensor e)
{
    const kerf_response at = respond(material, e);
    const kerf_law_kind kind = kerf_material_law(material);
    if (kind > KERF_IMPLICIT)
        return;
    const int d = material->kinematics->dimension;
    const double xi = e.xx + e.yy, q = at.stress.xx + at.stress.yy + at.stress_zz;
    assert_close(relation(kind, v, d, xi, q, e.xx, at.stress.xx, true), 0, 1e-16);
    assert_close(relation(kind, v, d, xi, q, e.yy, at.stress.yy, true), 0, 1e-16);
    assert_close(relation(kind, v, d, xi, q, e.xy, at.stress.xy, false), 0, 1e-16);
    assert_close(d == 3 ? relation(kind, v, d, xi, q, 0, at.stress_zz, true) : at.stress_zz, 0,
                 1e-16);
}

static void stresses_satisfy_the_laws_as_stated(void **state)
{
    (void)state;
    for_random_laws(check_statement);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tangents_and_stresses_match_finite_differences),
        cmocka_unit_test(traits_are_true),
        cmocka_unit_test(the_limiting_energy_holds_up_to_the_limit),
        cmocka_unit_test(stresses_satisfy_the_laws_as_stated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
