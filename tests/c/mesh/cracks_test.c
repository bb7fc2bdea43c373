/* Cracks: cut into rectangles, and found however they were drawn. */
#include "kerf/draft.h"
#include "mesh/mesh_checks.h"

static kerf_error error;

static void cuts_random_cracks_into_rectangles(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int made = 0;
    for (int trial = 0; trial < 400; trial++) {
        kerf_straight_crack cracks[3] = {0};
        const kerf_rectangle given = {
            {0, 8}, {0, 8}, {trial % 3 * 5, trial % 3 * 2}, cracks, 1 + trial % 3};
        double length = 0;
        for (int i = 0; i < given.crack_count; i++) {
            const double level = 1 + draw_below(&seed, 7), from = draw_below(&seed, 9);
            const double to = fmod(from + 1 + draw_below(&seed, 8), 9);
            cracks[i] = draw(&seed) < 0.5 ? (kerf_straight_crack){{from, level}, {to, level}, NULL}
                                          : (kerf_straight_crack){{level, from}, {level, to}, NULL};
            length += fabs(to - from);
        }
        kerf_mesh *mesh = kerf_mesh_rectangle(&given, &error);
        if (!mesh && (strstr(error.message, "cross") || strstr(error.message, "overlaps")))
            continue;
        made++;
        assert_close(valid(mesh, &error)->area, 64, 1e-13);
        assert_close(side_length(mesh, "crack"), 2 * length, 1e-13);
        assert_close(side_length(mesh, "top"), 8, 1e-13);
        int faces = 0;
        for (int edge = 0; edge < mesh->edge_count; edge++)
            faces += mesh->edges[edge].on_crack;
        assert_int_equal(faces, mesh->groups[KERF_SIDE][4].count);
        for (int i = 0; i < mesh->tip_count; i++) {
            const kerf_tip tip = kerf_mesh_tip(mesh, i);
            const kerf_straight_crack *crack = &cracks[tip.crack];
            const kerf_vec2 end = tip.end ? crack->to : crack->from;
            const kerf_vec2 ahead = vec2_unit(vec2_sub(end, tip.end ? crack->from : crack->to));
            assert_close(vec2_distance(tip.position, end) + vec2_distance(tip.ahead, ahead), 0, 0);
        }
        kerf_release(mesh);
    }
    assert_true(made > 250);
}

static void parts_a_body_that_is_cut_through(void **state)
{
    (void)state;
    const kerf_straight_crack crack = {{0, 0.5}, {1, 0.5}, NULL};
    kerf_mesh *mesh = valid(
        kerf_mesh_rectangle(&(kerf_rectangle){{0, 1}, {0, 1}, {1, 1}, &crack, 1}, &error), &error);
    assert_int_equal(mesh->body_count, 2);
    assert_int_equal(mesh->tip_count, 0);
    assert_close(side_length(mesh, "crack"), 2, 0);
    kerf_release(mesh);
}

enum { COLUMNS = 8, ROW = COLUMNS + 1 };

/* Two rows of unit cells, from x = 0 to 8, that are parted between the columns `first`
 * and `last`. */
typedef struct {
    int first, last;
    double gap[ROW];
    double sag;     /* bends the whole strip */
    double stagger; /* shifts the nodes of the upper face */
    bool triangles, cut, half_tagged;
} strip;

static kerf_mesh *strip_mesh(strip given)
{
    kerf_vec2 nodes[4 * ROW];
    int corners[2 * COLUMNS][5], upper[ROW], face[2 * COLUMNS], count = 0;
    kerf_draft_cell cells[4 * COLUMNS];
    for (int i = 0; i < ROW; i++) {
        const bool parted = !given.cut && i >= given.first && i <= given.last;
        const double x = i + (parted && i > 0 && i < COLUMNS ? given.stagger : 0);
        const double y[] = {-1, -given.gap[i] / 2, given.gap[i] / 2, 1};
        for (int k = 0; k < 4; k++)
            nodes[k * ROW + i] = (kerf_vec2){k == 2 ? x : i, y[k] + given.sag * i * i};
        upper[i] = (parted ? 2 : 1) * ROW + i;
    }
    kerf_draft_group side = {KERF_SIDE, "slit", face, 0, given.cut};
    for (int i = 0; i < COLUMNS; i++) {
        memcpy(corners[2 * i], (int[]){i, i + 1, ROW + i + 1, ROW + i, i}, sizeof *corners);
        memcpy(corners[2 * i + 1],
               (int[]){upper[i], upper[i + 1], 3 * ROW + i + 1, 3 * ROW + i, upper[i]},
               sizeof *corners);
        for (int k = 0, size = given.triangles ? 3 : 4; k < (given.triangles ? 4 : 2); k++)
            cells[count++] =
                (kerf_draft_cell){size, size, corners[2 * i + k % 2] + (k < 2 ? 0 : 2)};
        if (i + 1 >= given.first && i <= given.last)
            memcpy(&face[2 * side.count++], &upper[i], 2 * sizeof *face);
    }
    const kerf_draft draft = {.nodes = nodes,
                              .node_count = 4 * ROW,
                              .cells = cells,
                              .cell_count = count,
                              .groups = &side,
                              .group_count = given.cut || given.half_tagged};
    return valid(kerf_mesh_new(&draft, NULL, &error), &error);
}

static void check_strip(strip given, int tips, double face_length)
{
    for (int way = 0; way < 4; way++) {
        given.triangles = way % 2;
        given.half_tagged = way / 2;
        kerf_mesh *mesh = strip_mesh(given);
        assert_int_equal(mesh->tip_count, tips);
        const bool named = given.cut || given.half_tagged;
        if (tips > 0)
            assert_close(side_length(mesh, named ? "slit" : "crack"), face_length,
                         0.002 * face_length);
        if (tips == 0 || named)
            assert_close(side_length(mesh, "crack"), 0, 0);
        kerf_release(mesh);
    }
}

static strip wedge(double degrees)
{
    strip given = {.first = 0, .last = 3};
    for (int i = 0; i < 4; i++)
        given.gap[i] = 2 * (4 - i) * tan(degrees * M_PI / 360);
    return given;
}

static void finds_wedges_up_to_two_degrees(void **state)
{
    (void)state;
    const double thin[] = {0, 1e-6, 0.23, 1.15, 2};
    for (int i = 0; i < 5; i++)
        check_strip(wedge(thin[i]), 1, 8);
    check_strip(wedge(2.1), 0, 0);
    check_strip(wedge(20), 0, 0);
}

static void finds_faces_that_bend_or_do_not_match(void **state)
{
    (void)state;
    strip given = wedge(1);
    given.stagger = 0.3;
    check_strip(given, 1, 8);
    given = wedge(1);
    given.sag = 0.1;
    check_strip(given, 1, 2 * (hypot(1, 0.1) + hypot(1, 0.3) + hypot(1, 0.5) + hypot(1, 0.7)));
}

static void locates_both_faces_from_inside_a_wedge(void **state)
{
    (void)state;
    kerf_mesh *mesh = strip_mesh(wedge(1));
    mesh_place places[2];
    for (int i = 0; i < 16; i++) {
        const double x = i / 4.0 + 0.01, half_gap = (4 - x) * tan(M_PI / 360);
        assert_int_equal(kerf_mesh_locate_in_gap(mesh, (kerf_vec2){x, 0.3 * half_gap}, places), 2);
        for (int face = 0; face < 2; face++) {
            const mesh_place at = places[face];
            const kerf_vec2 expected = {x, face ? -half_gap : half_gap};
            assert_close(
                vec2_distance(kerf_mesh_jacobian(mesh, at.cell, at.s, at.t).position, expected), 0,
                0.02 * half_gap);
        }
        assert_int_equal(kerf_mesh_locate_in_gap(mesh, (kerf_vec2){x, 1.5}, places), 0);
        assert_int_equal(kerf_mesh_locate_in_gap(mesh, (kerf_vec2){-0.1 - x, 0}, places), 0);
    }
    kerf_release(mesh);
}

static void finds_a_lens(void **state)
{
    (void)state;
    check_strip((strip){.first = 3, .last = 5, .gap = {[3] = 0.03, 0.04, 0.03}}, 2, 8);
}

static void cuts_a_crack_of_one_edge(void **state)
{
    (void)state;
    check_strip((strip){.first = 4, .last = 3, .cut = true}, 2, 2);
}

static void ends_the_faces_where_a_notch_begins(void **state)
{
    (void)state;
    kerf_mesh *mesh = strip_mesh((strip){.first = 0, .last = 3, .gap = {0.5, 0.5}});
    assert_int_equal(mesh->tip_count, 1);
    assert_close(side_length(mesh, "crack"), 4, 0);
    kerf_release(mesh);
}

/* A slit from (0, 0) to (1, 0), with a thin quadrilateral or triangle ahead of its blunt end. */
static kerf_mesh *blunt_slit(double width, bool triangle)
{
    const double h = width / 2;
    const kerf_vec2 nodes[] = {
        {0, -1}, {1, -1}, {2, -1},  {0, -h}, {1, -h}, {2, triangle ? 0 : -0.1},
        {0, h},  {1, h},  {2, 0.1}, {0, 1},  {1, 1},  {2, 1}};
    const int ahead = triangle ? 5 : 8, size = triangle ? 3 : 4;
    const kerf_draft_cell cells[] = {
        {4, 4, (int[]){0, 1, 4, 3}},       {4, 4, (int[]){1, 2, 5, 4}},
        {size, size, (int[]){7, 4, 5, 8}}, {4, 4, (int[]){6, 7, 10, 9}},
        {4, 4, (int[]){7, ahead, 11, 10}},
    };
    const kerf_draft draft = {.nodes = nodes, .node_count = 12, .cells = cells, .cell_count = 5};
    return valid(kerf_mesh_new(&draft, NULL, &error), &error);
}

static void sharpens_the_blunt_end_of_a_thin_slit(void **state)
{
    (void)state;
    for (int triangle = 0; triangle < 2; triangle++) {
        kerf_mesh *slit = blunt_slit(1e-4, triangle), *notch = blunt_slit(0.05, triangle);
        assert_int_equal(slit->tip_count, 1);
        assert_int_equal(slit->body_count, 1);
        assert_close(vec2_distance(kerf_mesh_tip(slit, 0).position, (kerf_vec2){1, 0}), 0, 0);
        assert_close(side_length(slit, "crack"), 2, 1e-8);
        assert_int_equal(notch->tip_count, 0);
        assert_close(notch->area, 3.95, 1e-14);
        kerf_release(slit);
        kerf_release(notch);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_random_cracks_into_rectangles),
        cmocka_unit_test(parts_a_body_that_is_cut_through),
        cmocka_unit_test(finds_wedges_up_to_two_degrees),
        cmocka_unit_test(finds_faces_that_bend_or_do_not_match),
        cmocka_unit_test(locates_both_faces_from_inside_a_wedge),
        cmocka_unit_test(finds_a_lens),
        cmocka_unit_test(cuts_a_crack_of_one_edge),
        cmocka_unit_test(ends_the_faces_where_a_notch_begins),
        cmocka_unit_test(sharpens_the_blunt_end_of_a_thin_slit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
