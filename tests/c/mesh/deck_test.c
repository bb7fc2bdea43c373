/* Damaged decks, and failed allocations, give an error or a valid mesh, and nothing else. */
#define _GNU_SOURCE
#include "failing_allocations.h"
#include "mesh/mesh_checks.h"

#include <stdio.h>
#include <unistd.h>

enum { LARGEST = 4096, TRIALS = 3000 };

static const char sample[] = "tests/data/mesh/slit.inp";
static kerf_error error;
static unsigned char original[LARGEST], copy[LARGEST];

int mkstemps(char *name, int suffix_length);

static int load_sample(void)
{
    FILE *file = fopen(sample, "rb");
    assert_non_null(file);
    const int size = (int)fread(original, 1, LARGEST, file);
    fclose(file);
    return size;
}

static kerf_mesh *read_deck(const unsigned char *bytes, int size)
{
    char path[] = "/tmp/kerf-deck-XXXXXX.inp";
    const int file = mkstemps(path, 4);
    assert_int_equal(write(file, bytes, (size_t)size), size);
    close(file);
    kerf_mesh *mesh = kerf_mesh_read(path, NULL, &error);
    unlink(path);
    assert_true(mesh || strncmp(error.message, path, strlen(path)) == 0);
    return mesh ? valid(mesh, &error) : NULL;
}

/* Only a cut right after the first part, or after the assembly, leaves a deck that looks whole. */
static void refuses_a_deck_that_is_cut_short(void **state)
{
    (void)state;
    load_sample();
    const char *text = (const char *)original;
    const long part = strstr(text, "*End Part") - text, assembly = strstr(text, "*End Ass") - text;
    for (int size = 0; size < assembly + 13; size++) {
        if (size >= part + 9 && size < part + 15)
            continue;
        assert_refused(read_deck(original, size), &error, ".inp:");
        assert_in_range(strstr(error.message, ".inp:")[5], '1', '9');
    }
}

static void survives_damaged_decks(void **state)
{
    (void)state;
    uint64_t seed = 7;
    const int size = load_sample();
    int accepted = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        damage(memcpy(copy, original, (size_t)size), size, &seed);
        if (trial % 3 == 0)
            copy[draw_below(&seed, size)] = (unsigned char)"*,=.<"[draw_below(&seed, 5)];
        kerf_mesh *mesh = read_deck(copy, size);
        accepted += mesh != NULL;
        kerf_release(mesh);
    }
    assert_in_range(accepted, TRIALS / 50, TRIALS / 2);
}

static void survives_each_failed_allocation(void **state)
{
    (void)state;
    long turn = 0;
    while (countdown == 0) {
        countdown = ++turn;
        kerf_mesh *mesh = kerf_mesh_read(sample, NULL, &error);
        if (mesh) {
            assert_close(mesh->area, 6, 1e-14);
            assert_int_equal(mesh->group_count[KERF_REGION], 4);
            assert_non_null(kerf_warning(mesh, 0));
        } else {
            assert_refused(mesh, &error, "memory");
        }
        kerf_release(mesh);
    }
    countdown = 0;
    assert_true(turn > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_a_deck_that_is_cut_short),
        cmocka_unit_test(survives_damaged_decks),
        cmocka_unit_test(survives_each_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
