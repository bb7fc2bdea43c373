/* The regular cell map: the identity. */
#include "space/cell_map.h"

static leaf_point to_leaf(cell_map map, double s, double t)
{
    (void)map;
    return (leaf_point){.offset = {s, t}, .along_s = {1, 0}, .along_t = {0, 1}};
}

static kerf_vec2 from_leaf(cell_map *map, kerf_vec2 point)
{
    map->part = 0;
    return point;
}

static leaf_side side_of(cell_map map, int side)
{
    (void)map;
    return (leaf_side){side, 1, false};
}

static int corner_of(cell_map map, int corner)
{
    (void)map;
    return corner;
}

const map_kind kerf_regular_map = {1, to_leaf, from_leaf, side_of, corner_of};
