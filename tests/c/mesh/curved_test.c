/* The geometry of cells: maps, their derivatives and their inverses. */
#include "kerf/draft.h"
#include "mesh/mesh_checks.h"

static kerf_error error;

/* Gmsh's nodes, in steps of one over the order. */
typedef struct {
    int corners, order, count;
    int step[16][2];
} layout;

static const layout layouts[] = {
    {3, 2, 6, {{0, 0}, {2, 0}, {0, 2}, {1, 0}, {1, 1}, {0, 1}}},
    {3, 3, 10, {{0, 0}, {3, 0}, {0, 3}, {1, 0}, {2, 0}, {2, 1}, {1, 2}, {0, 2}, {0, 1}, {1, 1}}},
    {4, 2, 9, {{0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 0}, {2, 1}, {1, 2}, {0, 1}, {1, 1}}},
    {4,
     3,
     16,
     {{0, 0},
      {3, 0},
      {3, 3},
      {0, 3},
      {1, 0},
      {2, 0},
      {3, 1},
      {3, 2},
      {2, 3},
      {1, 3},
      {0, 2},
      {0, 1},
      {1, 1},
      {2, 1},
      {2, 2},
      {1, 2}}},
};

/* A random polynomial map, near the identity, that a cell of this layout can hold. */
static kerf_vec2 warp(const layout *kind, uint64_t seed, double s, double t)
{
    kerf_vec2 position = {s, t};
    for (int i = 0; i <= kind->order; i++)
        for (int j = 0; j <= kind->order - (kind->corners == 3 ? i : 0); j++) {
            const double x = draw(&seed) - 0.5, y = draw(&seed) - 0.5;
            position = vec2_step(position, 0.06 * pow(s, i) * pow(t, j), (kerf_vec2){x, y});
        }
    return position;
}

static kerf_mesh *warped_cell(const layout *kind, uint64_t seed, bool clockwise)
{
    kerf_vec2 nodes[16];
    int numbers[16];
    for (int i = 0; i < kind->count; i++) {
        numbers[i] = i;
        nodes[i] = warp(kind, seed, (double)kind->step[i][clockwise] / kind->order,
                        (double)kind->step[i][!clockwise] / kind->order);
    }
    const kerf_draft_cell cell = {kind->corners, kind->count, numbers};
    const kerf_draft draft = {
        .nodes = nodes, .node_count = kind->count, .cells = &cell, .cell_count = 1};
    return valid(kerf_mesh_new(&draft, NULL, &error), &error);
}

static void keeps_polynomial_maps_exactly(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 80; seed++) {
        const layout *kind = &layouts[seed % 4];
        kerf_mesh *mesh = warped_cell(kind, seed, seed / 4 % 2);
        const double s = 0.37, t = 0.81;
        /* A triangle's first child runs to the middles of two sides and to its centroid. */
        const kerf_vec2 expected = kind->corners == 4
                                       ? warp(kind, seed, s, t)
                                       : warp(kind, seed, s / 2 - s * t / 6, t / 2 - s * t / 6);
        assert_int_equal(mesh->cell_count, kind->corners == 4 ? 1 : 3);
        assert_close(vec2_distance(kerf_mesh_jacobian(mesh, 0, s, t).position, expected), 0, 2e-15);
        kerf_release(mesh);
    }
}

static void gives_the_derivatives_of_the_position(void **state)
{
    (void)state;
    const double h = 1e-5, s[] = {0.3 - h, 0.3, 0.3 + h, 1}, t[] = {0.6 - h, 0.6, 0.6 + h};
    for (uint64_t seed = 0; seed < 16; seed++) {
        kerf_mesh *mesh = warped_cell(&layouts[seed % 4], seed, false);
        for (int cell = 0; cell < mesh->cell_count; cell++) {
            mesh_jacobian at[3][4];
            kerf_mesh_jacobians(mesh, cell, s, 4, t, 3, (mesh_jacobian *)at);
            const kerf_vec2 by_s =
                vec2_scale(0.5 / h, vec2_sub(at[1][2].position, at[1][0].position));
            const kerf_vec2 by_t =
                vec2_scale(0.5 / h, vec2_sub(at[2][1].position, at[0][1].position));
            assert_close(vec2_distance(at[1][1].along_s, by_s), 0, 1e-9);
            assert_close(vec2_distance(at[1][1].along_t, by_t), 0, 1e-9);
        }
        kerf_release(mesh);
    }
}

enum { MOST_SECTORS = 40 };

/* The ring between radii 1 and 2, with each cell started at a random corner, either way round. */
static kerf_mesh *ring(int sectors, kerf_vec2 center, bool triangles, uint64_t *seed)
{
    kerf_vec2 nodes[2 * MOST_SECTORS];
    int corners[MOST_SECTORS][5];
    kerf_draft_cell cells[2 * MOST_SECTORS];
    kerf_draft_arc arcs[2 * MOST_SECTORS];
    kerf_draft draft = {.nodes = nodes,
                        .cells = cells,
                        .arcs = arcs,
                        .node_count = 2 * sectors,
                        .arc_count = 2 * sectors};
    for (int i = 0; i < sectors; i++) {
        const double angle = 2 * M_PI * i / sectors;
        const int next = (i + 1) % sectors, around[] = {2 * i, 2 * i + 1, 2 * next + 1, 2 * next};
        const int start = draw_below(seed, 4), step = draw(seed) < 0.5 ? 1 : 3;
        for (int k = 0; k < 2; k++) {
            nodes[2 * i + k] = vec2_step(center, 1 + k, (kerf_vec2){cos(angle), sin(angle)});
            arcs[2 * i + k] = (kerf_draft_arc){{2 * i + k, 2 * next + k}, center};
        }
        for (int k = 0; k < 5; k++)
            corners[i][k] = around[(start + step * k) % 4];
        const int count = triangles && i % 2 ? 3 : 4;
        cells[draft.cell_count++] = (kerf_draft_cell){count, count, corners[i]};
        if (count == 3)
            cells[draft.cell_count++] = (kerf_draft_cell){count, count, corners[i] + 2};
    }
    return valid(kerf_mesh_new(&draft, NULL, &error), &error);
}

static void keeps_arcs_to_rounding(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int sectors = 3; sectors <= MOST_SECTORS; sectors++) {
        kerf_mesh *mesh = ring(sectors, (kerf_vec2){0, 0}, sectors >= 8 && sectors % 2, &seed);
        assert_close(mesh->area, 3 * M_PI, 2e-14);
        for (int edge = 0; edge < mesh->edge_count; edge++) {
            const double radius = vec2_length(kerf_mesh_edge_point(mesh, edge, draw(&seed), NULL));
            if (mesh->edges[edge].cell[1] < 0)
                assert_close(radius, radius < 1.5 ? 1.0 : 2.0, 4e-15);
        }
        kerf_release(mesh);
    }
}

static void loses_no_digits_far_from_the_origin(void **state)
{
    (void)state;
    uint64_t seeds[2] = {5, 5};
    /* With four sectors the nodes are whole numbers, so both rings have the very same shape. */
    kerf_mesh *near = ring(4, (kerf_vec2){8, 8}, false, &seeds[0]);
    kerf_mesh *far = ring(4, (kerf_vec2){1e9, -1e9}, false, &seeds[1]);
    const mesh_jacobian a = kerf_mesh_jacobian(near, 1, 0x1p-50, 0.4),
                        b = kerf_mesh_jacobian(far, 1, 0, 0.4);
    assert_close(vec2_distance(a.along_s, b.along_s), 0, 2e-14);
    assert_close(vec2_distance(a.along_t, b.along_t), 0, 2e-14);
    kerf_release(near);
    kerf_release(far);
}

static void locates_what_it_maps(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int sectors = 4; sectors <= MOST_SECTORS; sectors += 3) {
        kerf_mesh *mesh = ring(sectors, (kerf_vec2){300, 0}, sectors > 8, &seed);
        mesh_place found[8];
        for (int trial = 0; trial < 300; trial++) {
            const int cell = draw_below(&seed, mesh->cell_count);
            const double s = draw(&seed), t = draw(&seed);
            const kerf_vec2 inside = kerf_mesh_jacobian(mesh, cell, s, t).position;
            assert_int_equal(kerf_mesh_locate(mesh, inside, found, 8), 1);
            assert_int_equal(found[0].cell, cell);
            assert_close(fabs(found[0].s - s) + fabs(found[0].t - t), 0, 1e-11);
            const int edge = draw_below(&seed, mesh->edge_count);
            assert_int_equal(
                kerf_mesh_locate(mesh, kerf_mesh_edge_point(mesh, edge, s, NULL), found, 8),
                mesh->edges[edge].cell[1] < 0 ? 1 : 2);
            const double radius = trial % 2 ? 1 - 1e-9 : 2 + 1e-9;
            const kerf_vec2 outside = {300 + radius * cos(7 * s), radius * sin(7 * s)};
            assert_int_equal(kerf_mesh_locate(mesh, outside, found, 8), 0);
        }
        assert_int_equal(kerf_mesh_locate(mesh, (kerf_vec2){NAN, 0}, found, 8), 0);
        kerf_release(mesh);
    }
}

static void splits_a_cell_whose_corners_are_flat(void **state)
{
    (void)state;
    const kerf_vec2 nodes[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const kerf_draft_arc arcs[] = {
        {.node = {0, 1}}, {.node = {1, 2}}, {.node = {2, 3}}, {.node = {3, 0}}};
    const kerf_draft_cell cell = {4, 4, (int[]){0, 1, 2, 3}};
    const kerf_draft_group groups[] = {{KERF_REGION, "disc", (int[]){0}, 1, false},
                                       {KERF_SIDE, "rim", (int[]){2, 1}, 1, false}};
    const kerf_draft draft = {.nodes = nodes,
                              .node_count = 4,
                              .cells = &cell,
                              .cell_count = 1,
                              .arcs = arcs,
                              .arc_count = 4,
                              .groups = groups,
                              .group_count = 2};
    kerf_mesh *mesh = valid(kerf_mesh_new(&draft, NULL, &error), &error);
    assert_close(mesh->area, M_PI, 1e-14);
    assert_int_equal(mesh->groups[KERF_REGION][0].count, mesh->cell_count);
    assert_close(side_length(mesh, "rim"), 4 * sin(M_PI / 8), 1e-14);
    kerf_release(mesh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_polynomial_maps_exactly),
        cmocka_unit_test(gives_the_derivatives_of_the_position),
        cmocka_unit_test(keeps_arcs_to_rounding),
        cmocka_unit_test(loses_no_digits_far_from_the_origin),
        cmocka_unit_test(locates_what_it_maps),
        cmocka_unit_test(splits_a_cell_whose_corners_are_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
