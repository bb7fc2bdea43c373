/* Laws, planes and face laws through the public headers alone, on bodies with known answers. */
#include "kerf/kerf.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static kerf_error error;
static const void *objects[64];
static int object_count;

static const void *made(const void *object)
{
    if (!object)
        fail_msg("%s", error.message);
    return objects[object_count++] = object;
}

static int release_all(void **state)
{
    (void)state;
    while (object_count > 0)
        kerf_release(objects[--object_count]);
    return 0;
}

static void assert_near(double found, double known)
{
    if (!(fabs(found - known) <= 1e-8 * fabs(known)))
        fail_msg("%.12g is not %.12g", found, known);
}

static const kerf_solution *solve(const kerf_mesh *mesh, const kerf_material *material,
                                  const kerf_condition *conditions, int count,
                                  const kerf_solution *before)
{
    const kerf_problem_statement statement = {mesh, &(kerf_filling){NULL, material}, 1, conditions,
                                              .condition_count = count};
    const kerf_problem *problem = made(kerf_problem_new(&statement, &error));
    const kerf_space *space = made(kerf_space_new(mesh, 2, 0, &error));
    const kerf_newton *newton = made(kerf_newton_new(&(kerf_newton_options){0}, &error));
    return made(kerf_newton_advance(newton, problem, space, before, &error));
}

/* The fields in a unit square whose top has moved. */
static kerf_point strained(kerf_law_kind kind, kerf_plane plane, const double *values,
                           double displacement)
{
    const kerf_quantity along = plane == KERF_ANTIPLANE ? KERF_UZ : KERF_UY;
    kerf_field parameters[KERF_MAX_PARAMETERS] = {{0}};
    kerf_condition grips[] = {{.name = "bottom"}, {.name = "top"}};
    kerf_point point;
    for (int k = 0; kerf_law_parameters(kind)[k]; k++)
        parameters[k].value = values[k];
    grips[0].given[along] = grips[1].given[along] = true;
    grips[1].value[along].value = displacement;
    const kerf_mesh *mesh =
        made(kerf_mesh_rectangle(&(kerf_rectangle){.x = {1, 2}, .y = {0, 1}}, &error));
    const kerf_material *material = made(kerf_material_new(kind, plane, parameters, &error));
    assert_true(kerf_solution_at(solve(mesh, material, grips, 2, NULL), (kerf_vec2){1.3, 0.4},
                                 (kerf_vec2){0, 0}, &point, &error));
    return point;
}

static void the_limiting_law_in_antiplane_shear(void **state)
{
    (void)state;
    const double parameters[] = {2.6, 0.3, 1, 2};
    assert_near(strained(KERF_LIMITING, KERF_ANTIPLANE, parameters, 0.6).stress_z.y, 0.6 / 0.8);
}

static void ramberg_and_osgoods_law_in_a_tube(void **state)
{
    (void)state;
    const double parameters[] = {100, 0.3, 1, 0.5, 3};
    const kerf_point point = strained(KERF_RAMBERG_OSGOOD, KERF_AXISYMMETRIC, parameters, 0.06);
    assert_near(point.stress.yy, 2);
    assert_near(point.displacement.x, -1.3 * (0.3 * 0.02 + 0.5 * 0.04));
}

static void orthotropy_in_three_planes(void **state)
{
    (void)state;
    const double ply[] = {10, 2, 0.3, 1, M_PI / 2, 3, 0.25, 0.4, 0.7, 0.6};
    assert_near(strained(KERF_ORTHOTROPIC, KERF_PLANE_STRESS, ply, 0.01).stress.yy, 0.1);
    assert_near(strained(KERF_ORTHOTROPIC, KERF_PLANE_STRAIN, ply, 0.01).stress.yy,
                0.1 / (1 - 0.25 * 0.25 * 3 / 10));
    assert_near(strained(KERF_ORTHOTROPIC, KERF_ANTIPLANE, ply, 0.01).stress_z.y, 0.007);
}

/* Two unit blocks, one on the other, of which the upper is held by a rigid grip. */
static const kerf_solution *gripped(double E, kerf_face_law faces, kerf_grip grip,
                                    const kerf_solution *before)
{
    static const kerf_vec2 nodes[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {1, 2}, {0, 2}};
    const kerf_draft_cell cells[] = {{4, 4, (int[]){0, 1, 2, 3}}, {4, 4, (int[]){3, 2, 4, 5}}};
    const kerf_draft_group sides[] = {{KERF_SIDE, "bottom", (int[]){0, 1}, 1, false},
                                      {KERF_SIDE, "top", (int[]){4, 5}, 1, false},
                                      {KERF_SIDE, "crack", (int[]){2, 3}, 1, true}};
    const kerf_draft draft = {nodes, cells, sides, .node_count = 6, 2, 3};
    const kerf_condition conditions[] = {
        {.name = "bottom", .given = {[KERF_UX] = true, [KERF_UY] = true}},
        {.name = "top", .rigid = true, .grip = grip},
        {.name = "crack", .faces = faces}};
    const kerf_mesh *mesh = before ? kerf_problem_mesh(kerf_solution_problem(before))
                                   : made(kerf_mesh_new(&draft, NULL, &error));
    const kerf_field moduli[] = {{.value = E}, {.value = 0}};
    return solve(mesh, made(kerf_material_new(KERF_HOOKE, KERF_PLANE_STRESS, moduli, &error)),
                 conditions, 3, before);
}

static kerf_grip lifted(double uy)
{
    return (kerf_grip){{true, true, true}, {0, uy, 0}};
}

static kerf_vec2 force_of(const kerf_solution *solution)
{
    kerf_grip_state grip;
    assert_true(kerf_solution_grip(solution, "top", &grip, &error));
    return grip.force;
}

static kerf_face_totals totals_of(const kerf_solution *solution, const kerf_solution *before)
{
    kerf_face_totals totals;
    assert_true(kerf_solution_faces(solution, before, &totals, &error));
    return totals;
}

static void faces_in_contact_push_and_do_not_pull(void **state)
{
    (void)state;
    const kerf_face_law contact = {.kind = KERF_CONTACT};
    const kerf_solution *pressed = gripped(1, contact, lifted(-0.2), NULL);
    assert_near(totals_of(pressed, NULL).force, 0.1);
    assert_true(fabs(force_of(gripped(1, contact, lifted(0.2), pressed)).y) < 1e-12);
}

static void friction_turns_with_the_slip(void **state)
{
    (void)state;
    const kerf_face_law rough = {KERF_FRICTION, .friction = 0.3};
    const kerf_solution *out = gripped(1e4, rough, (kerf_grip){{1, 0, 1}, {0.02, -1, 0}}, NULL);
    const kerf_solution *back = gripped(1e4, rough, (kerf_grip){{1, 0, 1}, {0.01, -1, 0}}, out);
    assert_near(force_of(out).x, 0.3);
    assert_near(force_of(back).x, -0.3);
}

/* The faces part by d = 4/3, where the traction 1 - d/8 stretches the blocks by the rest of 3. */
static void cohesive_faces_keep_their_damage(void **state)
{
    (void)state;
    const kerf_face_law glue = {KERF_COHESIVE, .strength = 1, .Gc = 4};
    const kerf_solution *pulled = gripped(1, glue, lifted(3), NULL);
    const kerf_solution *eased = gripped(1, glue, lifted(1.5), pulled);
    assert_near(force_of(pulled).y, 5.0 / 6);
    assert_near(force_of(eased).y, 5.0 / 12);
    assert_near(totals_of(eased, pulled).fractured, 2.0 / 3);
}

static void damage_is_stated_and_read_but_not_solved(void **state)
{
    (void)state;
    const kerf_solution *cut =
        made(kerf_solution_load("tests/data/strip_v3.kerf", NULL, NULL, &error));
    kerf_point point;
    assert_true(kerf_solution_at(cut, (kerf_vec2){0.9, 4}, (kerf_vec2){0, 0}, &point, &error));
    assert_true(point.damage > 0.9);

    const kerf_problem *problem =
        made(kerf_problem_new(kerf_problem_statement_of(kerf_solution_problem(cut)), &error));
    const kerf_newton *newton = made(kerf_newton_new(&(kerf_newton_options){0}, &error));
    assert_null(kerf_newton_solve(newton, problem, kerf_solution_space(cut), NULL, &error));
    assert_non_null(strstr(error.message, "only kerf.evolve"));
    error = (kerf_error){0};
    assert_null(kerf_newton_advance(newton, problem, kerf_solution_space(cut), cut, &error));
    assert_non_null(strstr(error.message, "only kerf.evolve"));
}

#define TEST(name) cmocka_unit_test_teardown(name, release_all)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_limiting_law_in_antiplane_shear),
        TEST(ramberg_and_osgoods_law_in_a_tube),
        TEST(orthotropy_in_three_planes),
        TEST(faces_in_contact_push_and_do_not_pull),
        TEST(friction_turns_with_the_slip),
        TEST(cohesive_faces_keep_their_damage),
        TEST(damage_is_stated_and_read_but_not_solved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
