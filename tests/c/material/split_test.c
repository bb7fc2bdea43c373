#include "../mesh/mesh_checks.h"
#include "material/damage/split.h"

#include <string.h>

typedef struct {
    kerf_material *material;
    kerf_split split;
    double damage, strain[STRAINS];
} sample;

static law_state respond(const sample *at, int along, double step)
{
    const law_site site = {at->material, &at->material->constants, {0, 0}};
    law_state state = {0};
    memcpy(state.strain, at->strain, sizeof state.strain);
    state.strain[along] += step;
    kerf_respond_damaged(&site, at->split, at->damage, &state);
    return state;
}

static void require(double slope, double derivative)
{
    if (!(fabs(slope - derivative) < 1e-5 * (1 + fabs(slope))))
        fail_msg("a derivative is %.10g, not %.10g", derivative, slope);
}

static void check_derivatives(const sample *at)
{
    const double step = 1e-8;
    const law_state middle = respond(at, 0, 0);
    assert_true(middle.dual >= 0 && middle.energy >= middle.dual);
    for (int k = 0; k < 3; k++) {
        const law_state above = respond(at, k, step), below = respond(at, k, -step);
        require((above.energy - below.energy) / (2 * step), middle.response.stress[k]);
        for (int i = 0; i < 3; i++)
            require((above.response.stress[i] - below.response.stress[i]) / (2 * step),
                    middle.response.tangent[i][k]);
    }
}

/* The density law's strains reach past its pole, where it is continued. */
static void stresses_and_tangents_are_derivatives_of_the_energy(void **state)
{
    const kerf_field fields[] = {{.value = 1}, {.value = 0.3}, {.value = -10}};
    uint64_t seed = 7;
    (void)state;
    for (int round = 0; round < 2000; round++) {
        kerf_error error;
        sample at = {.split = (kerf_split)(round % 3), .damage = draw(&seed)};
        const bool hooke = at.split == KERF_SPECTRAL_SPLIT || round % 5 == 0;
        at.material =
            kerf_material_new(hooke ? KERF_HOOKE : KERF_DENSITY,
                              round % 2 ? KERF_PLANE_STRAIN : KERF_PLANE_STRESS, fields, &error);
        assert_non_null(at.material);
        for (int k = 0; k < 3; k++)
            at.strain[k] = 0.4 * (draw(&seed) - 0.5);
        check_derivatives(&at);
        kerf_release(at.material);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stresses_and_tangents_are_derivatives_of_the_energy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
