#include "../mesh/mesh_checks.h"
#include "base/polynomial.h"
#include "base/quadrature.h"

static void rules_are_exact_to_their_degree(void **state)
{
    (void)state;
    for (int count = 1; count <= KERF_MAX_GAUSS; count++)
        for (int power = 0; power < 2 * count; power++) {
            double sum = 0;
            for (int q = 0; q < count; q++)
                sum += kerf_gauss(count)->weight[q] * pow(kerf_gauss(count)->point[q], power);
            assert_close(sum, 1.0 / (power + 1), 4e-15);
        }
}

static void interpolation_keeps_polynomials(void **state)
{
    (void)state;
    for (int count = 2; count <= KERF_MAX_GAUSS; count++) {
        const kerf_gauss_rule *rule = kerf_gauss(count);
        const double places[] = {0, 0.3, rule->point[1], 1};
        for (int k = 0; k < 4; k++) {
            double weights[KERF_MAX_GAUSS], sum = 0;
            kerf_gauss_interpolation(rule, places[k], weights);
            for (int q = 0; q < count; q++)
                sum += weights[q] * pow(rule->point[q], count - 1);
            assert_close(sum, pow(places[k], count - 1), 1e-13);
        }
    }
}

static void shapes_have_their_slopes(void **state)
{
    (void)state;
    enum { DEGREE = 14 };
    double low[DEGREE + 1], high[DEGREE + 1], derivatives[DEGREE + 1], unused[DEGREE + 1];
    kerf_shapes(DEGREE, 0.3 - 1e-6, low, unused);
    kerf_shapes(DEGREE, 0.3 + 1e-6, high, unused);
    kerf_shapes(DEGREE, 0.3, unused, derivatives);
    for (int k = 0; k <= DEGREE; k++)
        assert_close((high[k] - low[k]) / 2e-6, derivatives[k], 1e-8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_are_exact_to_their_degree),
        cmocka_unit_test(interpolation_keeps_polynomials),
        cmocka_unit_test(shapes_have_their_slopes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
