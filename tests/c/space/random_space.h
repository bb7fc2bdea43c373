/* Seeded meshes and spaces with nothing regular about them. */
#ifndef KERF_TESTS_RANDOM_SPACE_H
#define KERF_TESTS_RANDOM_SPACE_H

#include "../mesh/mesh_checks.h"
#include "kerf/draft.h"
#include "space/space.h"

#include <stdlib.h>

static inline void *made(void *object, const kerf_error *error)
{
    if (!object) {
        fail_msg("%s", error->message);
        __builtin_unreachable();
    }
    return object;
}

/* About the unit square, in 3 by 3 skewed cells, each turned its own way. Its side is "all". */
static inline kerf_mesh *random_mesh(uint64_t *seed)
{
    static const int boundary[] = {0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4, 0};
    kerf_vec2 nodes[16];
    int corners[9][4], edges[24];
    kerf_draft_cell cells[9];
    for (int k = 0; k < 16; k++) {
        const int column = k % 4, row = k / 4;
        nodes[k] = (kerf_vec2){(column + 0.4 * draw(seed)) / 3, (row + 0.4 * draw(seed)) / 3};
    }
    for (int k = 0; k < 9; k++) {
        const int first = k / 3 * 4 + k % 3, turn = draw_below(seed, 4);
        const int around[] = {first, first + 1, first + 5, first + 4};
        for (int corner = 0; corner < 4; corner++)
            corners[k][corner] = around[(corner + turn) % 4];
        cells[k] = (kerf_draft_cell){4, 4, corners[k]};
    }
    for (int k = 0; k < 24; k++)
        edges[k] = boundary[k / 2 + k % 2];
    const kerf_draft_group side = {KERF_SIDE, "all", edges, 12, false};
    const kerf_draft draft = {nodes,           cells,           &side, .node_count = 16,
                              .cell_count = 9, .group_count = 1};
    kerf_error error;
    return valid(kerf_mesh_new(&draft, NULL, &error), &error);
}

/* Applies to a third of the cells a change drawn from the first `kinds`. */
static inline kerf_space *random_step(const kerf_space *space, int kinds, uint64_t *seed)
{
    kerf_change *changes = calloc((size_t)space->cell_count, sizeof *changes);
    kerf_error error;
    for (int cell = 0; cell < space->cell_count; cell++)
        changes[cell] = draw(seed) < 0.35 ? (kerf_change)draw_below(seed, kinds) : KERF_KEEP;
    kerf_space *refined = kerf_space_refine(space, changes, &error);
    free(changes);
    return made(refined, &error);
}

/* With hanging nodes, and lean and full cells of mixed degrees from `least` to `most`. */
static inline kerf_space *random_space(const kerf_mesh *mesh, int least, int most, uint64_t *seed)
{
    forest trees;
    kerf_error error;
    assert_true(kerf_forest_start(&trees, mesh, &error));
    for (int k = 0; k < mesh->cell_count + 10; k++) {
        const int degree = least + draw_below(seed, most - least + 1);
        const cell_degrees degrees = {.degree = (uint8_t)degree,
                                      .reduced = degree > least && draw(seed) < 0.5};
        cell_address address = {.root = k % mesh->cell_count};
        for (int level = k < mesh->cell_count ? 0 : 1 + draw_below(seed, 3); level > 0; level--)
            address = kerf_child_address(address, draw_below(seed, 4));
        assert_true(kerf_forest_plant(&trees, address, degrees, degrees, &error));
    }
    kerf_space *space = kerf_space_from_forest(&trees, &error);
    kerf_pool_free(&trees.pool);
    return made(space, &error);
}

static inline kerf_vec2 *random_field(const kerf_space *space, uint64_t *seed)
{
    kerf_vec2 *field = calloc((size_t)space->mode_count, sizeof *field);
    for (int mode = 0; mode < space->mode_count; mode++)
        field[mode] = (kerf_vec2){draw(seed) - 0.5, draw(seed) - 0.5};
    return field;
}

#endif
