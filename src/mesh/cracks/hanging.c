/* Refuses hanging nodes: a side of the boundary along which shorter ones run back from both ends.
 */
#include "mesh/cracks/cracks.h"
#include "mesh/cracks/slits.h"

/* The boundary's sides by the node at one of their ends, as linked lists; all numbers plus one. */
typedef struct {
    int *head, *next;
} side_lists;

/* Whether a shorter side runs straight back along `side`, from or to the node at its `end`. */
static bool is_retraced(const mesh_tiling *tiling, const side_lists lists[2], int side, int end)
{
    const kerf_vec2 chord = side_chord(tiling, side);
    const side_lists *list = &lists[!end];
    for (int other = list->head[side_node(tiling, side, end)] - 1; other >= 0;
         other = list->next[other] - 1) {
        const kerf_vec2 back = side_chord(tiling, other);
        const double covered = -vec2_dot(chord, back);
        if (other / 4 != side / 4 && fabs(vec2_cross(chord, back)) < 1e-9 * covered &&
            covered < 0.999 * vec2_dot(chord, chord))
            return true;
    }
    return false;
}

static bool refuse_hanging_nodes(mesh_tiling *tiling, kerf_pool *scratch)
{
    const int sides = 4 * tiling->tile_count;
    side_lists lists[2];
    for (int end = 0; end < 2; end++)
        lists[end] = (side_lists){KERF_ARRAY(scratch, int, tiling->node_count),
                                  KERF_ARRAY(scratch, int, sides)};
    if (!kerf_pool_ok(scratch, tiling->error))
        return false;
    for (int side = 0; side < sides; side++)
        for (int end = 0; end < 2 && side_on_boundary(tiling, side); end++) {
            int *head = &lists[end].head[side_node(tiling, side, end)];
            lists[end].next[side] = *head;
            *head = side + 1;
        }
    for (int side = 0; side < sides; side++)
        if (side_on_boundary(tiling, side) && is_retraced(tiling, lists, side, 0) &&
            is_retraced(tiling, lists, side, 1))
            return kerf_tile_fail(tiling, &tiling->tiles[side / 4],
                                  "has a hanging node on a side; cells must meet corner to corner");
    return true;
}

bool kerf_tiling_refuse_hanging_nodes(mesh_tiling *tiling)
{
    kerf_pool scratch = {0};
    const bool ok = refuse_hanging_nodes(tiling, &scratch);
    kerf_pool_free(&scratch);
    return ok;
}
