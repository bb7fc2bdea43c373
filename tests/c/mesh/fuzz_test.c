/* Damaged files and damaged packed meshes give an error or a valid mesh, and nothing else. */
#include "kerf/draft.h"
#include "mesh/build/pack.h"
#include "mesh/mesh_checks.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { LARGEST = 1 << 16, TRIALS = 1000 };

static const char *const samples[] = {
    "tests/data/mesh/part_22.msh",
    "tests/data/mesh/part_22_binary.msh",
    "tests/data/mesh/part_41.msh",
    "tests/data/mesh/part_41_binary.msh",
};

static kerf_error error;
static unsigned char original[LARGEST], copy[LARGEST];

static int load(const char *path)
{
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t size = fread(original, 1, LARGEST, file);
    fclose(file);
    return (int)size;
}

static kerf_mesh *read_bytes(const unsigned char *bytes, int size)
{
    char path[] = "/tmp/kerf-test-XXXXXX";
    const int file = mkstemp(path);
    assert_int_equal(write(file, bytes, (size_t)size), size);
    close(file);
    kerf_mesh *mesh = kerf_mesh_read(path, NULL, &error);
    remove(path);
    if (!mesh)
        assert_ptr_equal(strstr(error.message, path), error.message);
    return mesh;
}

static void refuses_every_truncated_file(void **state)
{
    (void)state;
    for (int sample = 0; sample < 4; sample++)
        for (int size = load(samples[sample]) - 2; size > 14; size -= 7)
            assert_refused(read_bytes(original, size), &error, "truncated");
}

/* Returns whether there was a mesh. */
static bool valid_or_refused(kerf_mesh *mesh)
{
    if (mesh)
        kerf_release(valid(mesh, &error));
    return mesh != NULL;
}

static void survives_damaged_files(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (int sample = 0; sample < 4; sample++) {
        const int size = load(samples[sample]);
        int accepted = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            damage(memcpy(copy, original, (size_t)size), size, &seed);
            accepted += valid_or_refused(read_bytes(copy, size));
        }
        assert_in_range(accepted, TRIALS / 50, TRIALS - TRIALS / 5);
    }
}

static kerf_mesh *cracked_rectangle(void)
{
    const kerf_straight_crack cracks[] = {{{3, 1}, {2, 1}, "short"}, {{0, 2}, {1, 2}, NULL}};
    kerf_mesh *mesh = valid(
        kerf_mesh_rectangle(&(kerf_rectangle){{0, 4}, {0, 3}, {0, 0}, cracks, 2}, &error), &error);
    assert_true(kerf_mesh_set_statement(mesh, "a\0b", 3, &error));
    return mesh;
}

static int pack(kerf_mesh *mesh)
{
    assert_true(kerf_mesh_pack(mesh, NULL) < LARGEST);
    return (int)kerf_mesh_pack(mesh, original);
}

static void unpacks_the_same_mesh(void **state)
{
    (void)state;
    kerf_mesh *meshes[] = {cracked_rectangle(),
                           valid(kerf_mesh_read(samples[0], NULL, &error), &error)};
    assert_false(kerf_mesh_same(meshes[0], meshes[1]));
    for (int i = 0; i < 2; i++) {
        const kerf_mesh *mesh = meshes[i];
        const size_t size = (size_t)pack(meshes[i]);
        kerf_mesh *back = valid(kerf_mesh_unpack(original, size, &error), &error);
        assert_true(kerf_mesh_same(mesh, back));
        assert_int_equal(kerf_mesh_pack(back, copy), size);
        assert_memory_equal(copy, original, size);
        assert_int_equal(back->statement_size, mesh->statement_size);
        assert_int_equal(back->tip_count, mesh->tip_count);
        for (int tip = 0; tip < mesh->tip_count; tip++) {
            assert_int_equal(back->tips[tip].vertex, mesh->tips[tip].vertex);
            assert_int_equal(back->tips[tip].crack, mesh->tips[tip].crack);
            assert_int_equal(back->tips[tip].end, mesh->tips[tip].end);
        }
        for (int edge = 0; edge < mesh->edge_count; edge++)
            assert_int_equal(back->edges[edge].across, mesh->edges[edge].across);
        kerf_release(back);
    }
    kerf_release(meshes[0]);
    kerf_release(meshes[1]);
}

static void survives_damaged_packs(void **state)
{
    (void)state;
    uint64_t seed = 5;
    kerf_mesh *meshes[] = {cracked_rectangle(),
                           valid(kerf_mesh_read(samples[0], NULL, &error), &error)};
    for (int i = 0; i < 2; i++) {
        const int size = pack(meshes[i]);
        for (int trial = 0; trial < TRIALS; trial++) {
            damage(memcpy(copy, original, (size_t)size), size, &seed);
            valid_or_refused(kerf_mesh_unpack(copy, (size_t)size, &error));
            assert_refused(kerf_mesh_unpack(original, (size_t)draw_below(&seed, size), &error),
                           &error, "damaged");
        }
        kerf_release(meshes[i]);
    }
}

enum { LINES = 6, NODES = LINES * LINES };

/* Grids with hair-thin rows and columns, missing cells and stray corners reach every repair. */
static kerf_mesh *ragged_grid(uint64_t *seed)
{
    double lines[2][LINES] = {{0}};
    kerf_vec2 nodes[NODES];
    kerf_draft_cell cells[2 * NODES];
    int corners[NODES][5], cut[2], count = 0;
    for (int i = 2; i < 2 * LINES; i++)
        lines[i % 2][i / 2] = lines[i % 2][i / 2 - 1] + (draw(seed) < 0.3 ? 1e-4 : 1);
    for (int i = 0; i < NODES; i++)
        nodes[i] = (kerf_vec2){lines[0][i % LINES], lines[1][i / LINES]};
    for (int i = 0; i < NODES - LINES; i++) {
        if (i % LINES == LINES - 1 || draw(seed) < 0.2)
            continue;
        memcpy(corners[i], (int[]){i, i + 1, i + LINES + 1, i + LINES, i}, sizeof *corners);
        if (draw(seed) < 0.01)
            corners[i][draw_below(seed, 4)] = draw_below(seed, NODES);
        const int size = draw(seed) < 0.5 ? 3 : 4;
        cells[count++] = (kerf_draft_cell){size, size, corners[i]};
        if (size == 3 && draw(seed) < 0.9)
            cells[count++] = (kerf_draft_cell){size, size, corners[i] + 2};
        memcpy(cut, corners[i], sizeof cut);
    }
    const kerf_draft_group side = {KERF_SIDE, "cut", cut, 1, true};
    const kerf_draft draft = {.nodes = nodes,
                              .node_count = NODES,
                              .cells = cells,
                              .cell_count = count,
                              .groups = &side,
                              .group_count = 1};
    return kerf_mesh_new(&draft, NULL, &error);
}

static void survives_ragged_drafts(void **state)
{
    (void)state;
    uint64_t seed = 6;
    int accepted = 0;
    for (int trial = 0; trial < TRIALS; trial++)
        accepted += valid_or_refused(ragged_grid(&seed));
    assert_in_range(accepted, TRIALS / 2, TRIALS - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_every_truncated_file), cmocka_unit_test(survives_damaged_files),
        cmocka_unit_test(unpacks_the_same_mesh),        cmocka_unit_test(survives_damaged_packs),
        cmocka_unit_test(survives_ragged_drafts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
