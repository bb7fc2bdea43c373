#include "random_space.h"

static kerf_vec2 value_in(const kerf_space *space, const kerf_vec2 *coefficients, mesh_place place)
{
    basis_field field;
    shape_table s, t;
    kerf_vec2 value;
    const kerf_vec2 base = kerf_space_gather(space, place.cell, coefficients, &field);
    kerf_tabulate_shapes(field.size, &place.s, 1, &s);
    kerf_tabulate_shapes(field.size, &place.t, 1, &t);
    kerf_basis_values(&field, &s, &t, &value);
    return vec2_add(base, value);
}

/* Finds the neighbour by position alone, so nothing of the space's own topology is trusted. */
static int check_side(const kerf_space *space, const kerf_vec2 *field, int cell, int side,
                      double fraction)
{
    const double across = side == 1 || side == 2;
    mesh_jacobian jacobian;
    mesh_place beyond;
    kerf_space_side_jacobians(space, cell, side, &fraction, 1, &jacobian);
    const kerf_vec2 outside =
        vec2_step(jacobian.position, 1e-9, vec2_unit(kerf_side_normal(&jacobian, side)));
    if (kerf_mesh_locate(space->mesh, outside, &beyond, 1) == 0)
        return 0;
    beyond = kerf_space_locate(space, beyond);
    const mesh_place near = {cell, side % 2 ? across : fraction, side % 2 ? fraction : across};
    assert_close(vec2_distance(value_in(space, field, near), value_in(space, field, beyond)), 0,
                 1e-6);
    assert_true(abs(space->cells[cell].address.level - space->cells[beyond.cell].address.level) <=
                1);
    return beyond.cell != cell;
}

static void fields_are_continuous(void **state)
{
    (void)state;
    for (uint64_t round = 1, seed = 1; round <= 20; round++) {
        kerf_mesh *mesh = random_mesh(&seed);
        kerf_space *first = random_space(mesh, 1, KERF_MAX_DEGREE, &seed);
        kerf_space *space = random_step(first, KERF_COARSEN + 1, &seed);
        kerf_vec2 *field = random_field(space, &seed);
        int compared = 0;
        for (int k = 0; k < 4 * space->cell_count; k++)
            compared += check_side(space, field, k / 4, k % 4, draw(&seed));
        assert_true(compared > 2 * space->cell_count);
        free(field);
        kerf_release(space);
        kerf_release(first);
        kerf_release(mesh);
    }
}

static void assert_same_field(const kerf_space *a, const kerf_vec2 *on_a, const kerf_space *b,
                              const kerf_vec2 *on_b, uint64_t *seed)
{
    for (int k = 0; k < 300; k++) {
        const mesh_place place = {draw_below(seed, a->mesh->cell_count), draw(seed), draw(seed)};
        assert_close(vec2_distance(value_in(a, on_a, kerf_space_locate(a, place)),
                                   value_in(b, on_b, kerf_space_locate(b, place))),
                     0, 1e-12);
    }
}

static void refinement_transfers_fields_exactly(void **state)
{
    (void)state;
    for (uint64_t round = 1, seed = 2; round <= 20; round++) {
        kerf_mesh *mesh = random_mesh(&seed);
        kerf_space *coarse = random_space(mesh, 1, round % 2 ? 4 : KERF_MAX_DEGREE, &seed);
        kerf_space *middle = random_step(coarse, KERF_COARSEN, &seed);
        kerf_space *fine = random_step(middle, KERF_COARSEN, &seed);
        kerf_vec2 *given = random_field(coarse, &seed), *carried = random_field(fine, &seed);
        kerf_vec2 *back = random_field(coarse, &seed);
        kerf_space_transfer(coarse, given, fine, carried);
        assert_same_field(coarse, given, fine, carried, &seed);
        kerf_space_transfer(fine, carried, coarse, back);
        assert_same_field(coarse, given, coarse, back, &seed);
        free(given), free(carried), free(back);
        kerf_release(coarse), kerf_release(middle), kerf_release(fine), kerf_release(mesh);
    }
}

static kerf_space *change_all(const kerf_space *space, kerf_change change)
{
    kerf_change changes[36];
    kerf_error error;
    for (int cell = 0; cell < 36; cell++)
        changes[cell] = change;
    return made(kerf_space_refine(space, changes, &error), &error);
}

static void coarsening_undoes_a_split(void **state)
{
    (void)state;
    uint64_t seed = 3;
    kerf_error error;
    kerf_mesh *mesh = random_mesh(&seed);
    kerf_space *space = made(kerf_space_new(mesh, 3, 0, &error), &error);
    kerf_space *split = change_all(space, KERF_SPLIT), *joined = change_all(split, KERF_COARSEN);
    assert_int_equal(kerf_space_dofs(space), 2 * 10 * 10);
    assert_int_equal(kerf_space_dofs(split), 2 * 19 * 19);
    assert_false(kerf_space_same(space, split));
    assert_true(kerf_space_same(space, joined));
    kerf_release(space), kerf_release(split), kerf_release(joined), kerf_release(mesh);
}

static void depth_costs_no_digits(void **state)
{
    (void)state;
    uint64_t seed = 4;
    forest trees;
    kerf_error error;
    kerf_mesh *mesh = random_mesh(&seed);
    const cell_degrees degrees = {.degree = 2};
    const cell_address deep = {0x2b3c4d5e6f701U, 0x123456789abcdU, 4, KERF_MAX_LEVEL};
    assert_true(kerf_forest_start(&trees, mesh, &error));
    assert_true(kerf_forest_plant(&trees, deep, degrees, degrees, &error));
    kerf_space *space = made(kerf_space_from_forest(&trees, &error), &error);
    const mesh_place inside = {4, ldexp((double)deep.i + 0.25, -deep.level),
                               ldexp((double)deep.j + 0.5, -deep.level)};
    const mesh_place found = kerf_space_locate(space, inside);
    const mesh_jacobian jacobian = kerf_mesh_jacobian(mesh, 4, inside.s, inside.t);
    assert_true(found.s == 0.25 && found.t == 0.5);
    assert_close(ldexp(kerf_space_cell(space, found.cell).size, deep.level),
                 sqrt(vec2_cross(jacobian.along_s, jacobian.along_t)), 1e-14);
    kerf_pool_free(&trees.pool);
    kerf_release(space), kerf_release(mesh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_are_continuous),
        cmocka_unit_test(refinement_transfers_fields_exactly),
        cmocka_unit_test(coarsening_undoes_a_split),
        cmocka_unit_test(depth_costs_no_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
