/* Reads the bytes into a tiling, which is then checked and finished like any other. */
#include "base/bytes.h"
#include "mesh/build/pack.h"
#include "mesh/build/tiling.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

/* After a failure every number read is zero. */
typedef struct {
    const unsigned char *bytes;
    size_t left;
    bool failed;
    mesh_tiling *tiling;
} unpacker;

static uint64_t get_bits(unpacker *in, size_t width)
{
    in->failed = in->failed || in->left < width || in->tiling->pool.failed;
    if (in->failed)
        return 0;
    in->bytes += width;
    in->left -= width;
    return kerf_decode(in->bytes - width, width);
}

static int get_integer(unpacker *in, int least, int most)
{
    const int32_t value = (int32_t)(uint32_t)get_bits(in, 4);
    in->failed = in->failed || value < least || value > most;
    return in->failed ? 0 : value;
}

/* The length of a list whose items take at least `item_size` bytes each. */
static int get_length(unpacker *in, size_t item_size, int most)
{
    return get_integer(in, 0,
                       in->left / item_size < (size_t)most ? (int)(in->left / item_size) : most);
}

static void get_points(unpacker *in, kerf_vec2 *points, int count)
{
    for (int i = 0; points && i < count; i++) {
        uint64_t bits[2];
        bits[0] = get_bits(in, 8);
        bits[1] = get_bits(in, 8);
        memcpy(&points[i], bits, sizeof bits);
    }
}

static mesh_modes get_modes(unpacker *in, int most)
{
    kerf_vec2 modes[MOST_BEND_MODES];
    const int count = get_integer(in, 0, most);
    get_points(in, modes, count);
    return kerf_store_modes(&in->tiling->store, modes, count);
}

static char *get_text(unpacker *in, size_t *size)
{
    *size = (size_t)get_length(in, 1, INT_MAX);
    char *text = KERF_ARRAY(&in->tiling->pool, char, *size + 1);
    for (size_t i = 0; text && i < *size; i++)
        text[i] = (char)get_bits(in, 1);
    return text;
}

static int *get_integers(unpacker *in, int count, int least, int most)
{
    int *values = KERF_ARRAY(&in->tiling->pool, int, count);
    for (int i = 0; values && i < count; i++)
        values[i] = get_integer(in, least, most);
    return values;
}

static void get_tiles(unpacker *in)
{
    mesh_tiling *tiling = in->tiling;
    tiling->tile_count = get_length(in, 9 * sizeof(int32_t), KERF_MAX_CELLS);
    tiling->tiles = KERF_ARRAY(&tiling->pool, mesh_tile, tiling->tile_count);
    for (int i = 0; tiling->tiles && i < tiling->tile_count; i++) {
        mesh_tile *tile = &tiling->tiles[i];
        *tile = (mesh_tile){.corner_count = 4, .source = i};
        for (int k = 0; k < 4; k++) {
            tile->node[k] = get_integer(in, 0, tiling->node_count - 1);
            for (int earlier = 0; earlier < k; earlier++)
                in->failed = in->failed || tile->node[earlier] == tile->node[k];
        }
        for (int k = 0; k < 4; k++)
            tile->bend[k] = get_modes(in, MOST_BEND_MODES);
        tile->bulge = get_modes(in, BULGE_MODES);
    }
}

static void get_groups(unpacker *in, int kind, int limit)
{
    const int count = in->tiling->group_count[kind] = get_length(in, 8, KERF_MAX_CELLS);
    mesh_group *groups = in->tiling->groups[kind] =
        KERF_ARRAY(&in->tiling->pool, mesh_group, count);
    for (int g = 0; groups && !in->failed && g < count; g++) {
        size_t size;
        groups[g].name = get_text(in, &size);
        groups[g].count = get_length(in, 4, limit);
        groups[g].members = get_integers(in, groups[g].count, 0, limit - 1);
    }
}

kerf_mesh *kerf_mesh_unpack(const unsigned char *bytes, size_t size, kerf_error *error)
{
    mesh_tiling tiling = {.store.pool = &tiling.pool, .error = error};
    unpacker in = {.bytes = bytes, .left = size, .tiling = &tiling};
    tiling.node_count = get_length(&in, sizeof(kerf_vec2), 4 * KERF_MAX_CELLS);
    tiling.nodes = KERF_ARRAY(&tiling.pool, kerf_vec2, tiling.node_count);
    get_points(&in, tiling.nodes, tiling.node_count);
    get_tiles(&in);
    get_groups(&in, KERF_SIDE, 4 * tiling.tile_count);
    get_groups(&in, KERF_REGION, tiling.tile_count);
    get_groups(&in, KERF_POINT, tiling.node_count);
    tiling.crack_count = get_length(&in, 8, KERF_MAX_CELLS);
    tiling.crack_ends = get_integers(&in, 2 * tiling.crack_count, -1, tiling.node_count - 1);
    size_t statement_size;
    const char *statement = get_text(&in, &statement_size);
    const bool ok = kerf_pool_ok(&tiling.pool, error) &&
                    ((!in.failed && in.left == 0 && tiling.tile_count > 0) ||
                     kerf_fail(error, KERF_BAD_FILE, "the mesh is damaged")) &&
                    kerf_tiling_join(&tiling, NULL, NULL, 0, NULL) && kerf_tiling_separate(&tiling);
    kerf_mesh *mesh = ok ? kerf_tiling_finish(&tiling) : NULL;
    mesh = kerf_object_or_null(
        mesh, mesh && kerf_mesh_set_statement(mesh, statement, statement_size, error));
    kerf_pool_free(&tiling.pool);
    return mesh;
}
