/* Looks along the boundary for what only seems to be a crack, and for what only seems not to be. */
#include "base/vec2.h"
#include "mesh/build/tiling.h"

static int end_node(const mesh_tiling *tiling, int side, int end)
{
    const mesh_tile *tile = &tiling->tiles[side / 4];
    return tile->node[end ? tile_next(tile, side % 4) : side % 4];
}

static kerf_vec2 chord(const mesh_tiling *tiling, int side)
{
    return vec2_sub(tiling->nodes[end_node(tiling, side, 1)],
                    tiling->nodes[end_node(tiling, side, 0)]);
}

static bool on_boundary(const mesh_tiling *tiling, int side)
{
    const mesh_tile *tile = &tiling->tiles[side / 4];
    return side % 4 < tile->corner_count && tile->twin[side % 4] < 0;
}

/* The boundary's sides by the node at one of their ends, as linked lists; all numbers plus one. */
typedef struct {
    int *head, *next;
} side_lists;

/* Whether a shorter side runs straight back along `side`, from or to the node at its `end`. */
static bool is_retraced(const mesh_tiling *tiling, const side_lists lists[2], int side, int end)
{
    const kerf_vec2 own = chord(tiling, side);
    const side_lists *list = &lists[!end];
    for (int other = list->head[end_node(tiling, side, end)] - 1; other >= 0;
         other = list->next[other] - 1) {
        const kerf_vec2 back = chord(tiling, other);
        const double covered = -vec2_dot(own, back);
        if (other / 4 != side / 4 && fabs(vec2_cross(own, back)) < 1e-9 * covered &&
            covered < 0.999 * vec2_dot(own, own))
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
        for (int end = 0; end < 2 && on_boundary(tiling, side); end++) {
            int *head = &lists[end].head[end_node(tiling, side, end)];
            lists[end].next[side] = *head;
            *head = side + 1;
        }
    for (int side = 0; side < sides; side++)
        if (on_boundary(tiling, side) && is_retraced(tiling, lists, side, 0) &&
            is_retraced(tiling, lists, side, 1))
            return kerf_tile_fail(tiling, &tiling->tiles[side / 4],
                                  "has a hanging node on a side; cells must meet corner to corner");
    return true;
}

/* The side of the boundary after this one, or before it. */
static int neighbour_on_boundary(const mesh_tiling *tiling, int side, bool after)
{
    int corner = after ? side - side % 4 + tile_next(&tiling->tiles[side / 4], side % 4) : side;
    for (int next = corner; next >= 0; next = kerf_tiling_turn(tiling, corner, !after))
        corner = next;
    return after ? corner
                 : corner - corner % 4 + tile_previous(&tiling->tiles[corner / 4], corner % 4);
}

/* Whether the sides before and after would make a crack's wedge if they met in this
 * one's middle. */
static bool is_blunt_end(const mesh_tiling *tiling, int side)
{
    const kerf_vec2 end = chord(tiling, side);
    const kerf_vec2 before = chord(tiling, neighbour_on_boundary(tiling, side, false));
    const kerf_vec2 after = chord(tiling, neighbour_on_boundary(tiling, side, true));
    const kerf_vec2 in = vec2_step(before, 0.5, end), out = vec2_step(after, 0.5, end);
    const double widest = WIDEST_WEDGE * fmin(vec2_length(before), vec2_length(after));
    return vec2_length(end) < widest && vec2_cross(before, end) < 0 && vec2_cross(end, after) < 0 &&
           fabs(vec2_cross(in, out)) < -WIDEST_WEDGE * vec2_dot(in, out);
}

static void draw_together(mesh_tiling *tiling, int side)
{
    const int kept = end_node(tiling, side, 0), lost = end_node(tiling, side, 1);
    tiling->nodes[kept] = vec2_step(tiling->nodes[kept], 0.5, chord(tiling, side));
    for (int corner = neighbour_on_boundary(tiling, side, true); corner >= 0;
         corner = kerf_tiling_turn(tiling, corner, true))
        tiling->tiles[corner / 4].node[corner % 4] = kept;
    for (int g = 0; g < tiling->group_count[KERF_POINT]; g++) {
        const mesh_group *group = &tiling->groups[KERF_POINT][g];
        for (int i = 0; i < group->count; i++)
            group->members[i] = group->members[i] == lost ? kept : group->members[i];
    }
}

bool kerf_tiling_sharpen(mesh_tiling *tiling)
{
    kerf_pool scratch = {0};
    const bool ok = refuse_hanging_nodes(tiling, &scratch);
    kerf_pool_free(&scratch);
    for (int side = 0; ok && side < 4 * tiling->tile_count; side++)
        if (on_boundary(tiling, side) && is_blunt_end(tiling, side))
            draw_together(tiling, side);
    return ok;
}
