#include "../mesh/mesh_checks.h"
#include "kerf/material.h"

typedef void law_check(const kerf_material *material, const double *parameters, kerf_tensor strain);

static kerf_response respond(const kerf_material *material, kerf_tensor strain)
{
    kerf_response response;
    kerf_error error;
    if (!kerf_material_respond(material, (kerf_vec2){0, 0}, strain, &response, &error))
        fail_msg("%s", error.message);
    return response;
}

static void for_random_laws(law_check *check)
{
    uint64_t seed = 5;
    for (int round = 0; round < 600; round++) {
        const double v[] = {0.5 + draw(&seed), 0.4 * draw(&seed), 4 * draw(&seed) - 2,
                            4 * draw(&seed) - 2, 4 * draw(&seed) - 2};
        const kerf_field fields[] = {
            {.value = v[0]}, {.value = v[1]}, {.value = v[2]}, {.value = v[3]}, {.value = v[4]}};
        const double size = round % 4 < 2 ? 0.004 : 1e-5;
        const kerf_tensor strain = {size * (draw(&seed) - 0.5), size * (draw(&seed) - 0.5),
                                    size * (draw(&seed) - 0.5)};
        kerf_error error;
        kerf_material *material =
            kerf_material_new((kerf_law_kind)(round % 5), (kerf_plane)(round % 2), fields, &error);
        assert_non_null(material);
        check(material, v, strain);
        kerf_release(material);
    }
}

static void check_derivatives(const kerf_material *material, const double *parameters,
                              kerf_tensor e)
{
    (void)parameters;
    const kerf_response at = respond(material, e);
    const double stress[] = {at.stress.xx, at.stress.yy, 2 * at.stress.xy}, h = 1e-7;
    for (int k = 0; k < 3; k++) {
        const kerf_tensor d = {h * (k == 0), h * (k == 1), h * (k == 2)};
        const kerf_response high =
            respond(material, (kerf_tensor){e.xx + d.xx, e.yy + d.yy, e.xy + d.xy});
        const kerf_response low =
            respond(material, (kerf_tensor){e.xx - d.xx, e.yy - d.yy, e.xy - d.xy});
        assert_close((high.stress.xx - low.stress.xx) / (2 * h), at.tangent[0][k], 1e-8);
        assert_close((high.stress.yy - low.stress.yy) / (2 * h), at.tangent[1][k], 1e-8);
        assert_close((high.stress.xy - low.stress.xy) / (2 * h), at.tangent[2][k], 1e-8);
        if (kerf_material_law(material) == KERF_IMPLICIT)
            assert_true(isnan(at.energy));
        else
            assert_close((high.energy - low.energy) / (2 * h), stress[k], 1e-11);
    }
}

static void tangents_and_stresses_match_finite_differences(void **state)
{
    (void)state;
    for_random_laws(check_derivatives);
}

/* Each law as it is stated, for one component of the strain and of the stress. */
static double relation(kerf_law_kind law, const double *v, int d, double xi, double q, double eps,
                       double stress, bool diagonal)
{
    const double e1 = (1 + v[1]) / v[0], e2 = -v[1] / v[0];
    if (law == KERF_IMPLICIT)
        return (1 + v[4] * q) * eps - e1 * (1 + v[2] * xi) * stress -
               diagonal * e2 * (1 + v[3] * xi) * q;
    if (law == KERF_DENSITY_PUBLISHED)
        return stress - eps / e1 +
               diagonal * e2 * xi * (1 + v[2] * xi) / (e1 + d * e2 * (1 + v[2] * xi));
    const double factor = law == KERF_HOOKE ? 1 : 1 + v[2] * (law == KERF_DENSITY ? xi : q);
    return eps - e1 * stress - diagonal * e2 * factor * q;
}

static void check_statement(const kerf_material *material, const double *v, kerf_tensor e)
{
    const kerf_response at = respond(material, e);
    const kerf_law_kind law = kerf_material_law(material);
    const int d = kerf_material_plane(material) == KERF_PLANE_STRAIN ? 3 : 2;
    const double xi = e.xx + e.yy, q = at.stress.xx + at.stress.yy + at.stress_zz;
    assert_close(relation(law, v, d, xi, q, e.xx, at.stress.xx, true), 0, 1e-16);
    assert_close(relation(law, v, d, xi, q, e.yy, at.stress.yy, true), 0, 1e-16);
    assert_close(relation(law, v, d, xi, q, e.xy, at.stress.xy, false), 0, 1e-16);
    assert_close(d == 3 ? relation(law, v, d, xi, q, 0, at.stress_zz, true) : at.stress_zz, 0,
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
        cmocka_unit_test(stresses_satisfy_the_laws_as_stated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
