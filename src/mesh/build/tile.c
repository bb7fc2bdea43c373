/* The geometry of one tile. */
#include "base/vec2.h"
#include "mesh/build/tiling.h"

static kerf_vec2 triangle_offset(const mode_store *store, const mesh_tile *tile, double s, double t)
{
    const double weight[3] = {1 - s - t, s, t};
    kerf_vec2 offset = {0, 0};
    /* This blend is a polynomial, so a triangle of second or third order is kept as it is. */
    for (int side = 0; side < 3; side++) {
        const double from = weight[side], to = weight[(side + 1) % 3],
                     parameter = (1 + to - from) / 2;
        offset = vec2_step(offset, from * to / (parameter * (1 - parameter)),
                           kerf_bend_at(store, tile->bend[side], parameter, NULL));
    }
    if (tile->bulge.count > 0)
        offset = vec2_step(offset, 27 * weight[0] * s * t, store->modes[tile->bulge.first]);
    return offset;
}

kerf_vec2 kerf_tile_offset(const mode_store *store, const mesh_tile *tile, double s, double t)
{
    if (tile->corner_count == 3)
        return triangle_offset(store, tile, s, t);
    const double parameter[4] = {s, t, 1 - s, 1 - t};
    kerf_vec2 offset = kerf_bulge_at(store, tile->bulge, s, t, NULL);
    for (int side = 0; side < 4; side++)
        offset = vec2_step(offset, parameter[(side + 3) % 4],
                           kerf_bend_at(store, tile->bend[side], parameter[side], NULL));
    return offset;
}

kerf_vec2 kerf_tile_straight(const mesh_tiling *tiling, const mesh_tile *tile, double s, double t)
{
    const double of_triangle[4] = {0, s, t}, of_square[4] = {0, s * (1 - t), s * t, (1 - s) * t};
    const double *weight = tile->corner_count == 3 ? of_triangle : of_square;
    kerf_vec2 sum = {0, 0};
    for (int k = 1; k < tile->corner_count; k++)
        sum = vec2_step(sum, weight[k],
                        vec2_sub(tiling->nodes[tile->node[k]], tiling->nodes[tile->node[0]]));
    return sum;
}

kerf_vec2 kerf_tile_middle(const mesh_tiling *tiling, const mesh_tile *tile)
{
    const double half = tile->corner_count == 3 ? 1.0 / 3 : 0.5;
    return vec2_add(tiling->nodes[tile->node[0]],
                    vec2_add(kerf_tile_straight(tiling, tile, half, half),
                             kerf_tile_offset(&tiling->store, tile, half, half)));
}

bool kerf_tile_fail(mesh_tiling *tiling, const mesh_tile *tile, const char *complaint)
{
    kerf_vec2 middle = {0, 0};
    for (int k = 0; k < tile->corner_count; k++)
        middle = vec2_step(middle, 1.0 / tile->corner_count, tiling->nodes[tile->node[k]]);
    tiling->bad_cell = tile->source;
    return kerf_fail(tiling->error, KERF_BAD_INPUT, "the cell at (%g, %g) %s", middle.x, middle.y,
                     complaint);
}
