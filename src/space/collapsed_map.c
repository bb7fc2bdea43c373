/* The collapsed cell map. A leaf is cut along the diagonal from its singular corner x0, and each
 * half, with the further corners x1 and x2, is
 *
 *     x(s, t) = x0 + s^k ((1 - t) (x1 - x0) + t (x2 - x0)).
 *
 * Powers of r^(1/k) are then polynomials; k = 2 is the quarter-point element, at any degree. Side 1
 * keeps its polynomial trace, sides 0 and 2 are rays from x0, and side 3 is x0 itself. */
#include "base/vec2.h"
#include "space/cell_map.h"
#include "space/element.h"

/* The derivatives vanish at s = 0. Taken here instead, they still give the sides' directions. */
static const double least_s = 1e-12;

static int corner_of(cell_map map, int corner)
{
    return (map.corner + (corner == 1 || corner == 2 ? corner + map.part : 0)) % 4;
}

static kerf_vec2 corner_point(cell_map map, int corner)
{
    const int *at = kerf_corner_at[corner_of(map, corner)];
    return (kerf_vec2){at[0], at[1]};
}

static leaf_point to_leaf(cell_map map, double s, double t)
{
    const kerf_vec2 origin = corner_point(map, 0), first = corner_point(map, 1);
    const kerf_vec2 across = vec2_sub(corner_point(map, 2), first);
    const kerf_vec2 ray = vec2_step(vec2_sub(first, origin), t, across);
    const double inside = s > least_s ? s : least_s;
    double lower = 1; /* s^(k - 1) */
    for (int k = 1; k < map.power; k++)
        lower *= inside;
    return (leaf_point){origin, vec2_scale(lower * s, ray), vec2_scale(map.power * lower, ray),
                        vec2_scale(lower * inside, across)};
}

static kerf_vec2 from_leaf(cell_map *map, kerf_vec2 point)
{
    const kerf_vec2 away = vec2_sub(point, corner_point(*map, 0));
    /* Along the leaf's side that leaves the singular point, and along the one that returns. */
    const double out = fabs(map->corner % 2 ? away.y : away.x);
    const double back = fabs(map->corner % 2 ? away.x : away.y);
    map->part = back > out;
    if (map->part)
        return (kerf_vec2){pow(back, 1.0 / map->power), 1 - out / back};
    return (kerf_vec2){pow(out, 1.0 / map->power), out > 0 ? back / out : 0};
}

static leaf_side side_of(cell_map map, int side)
{
    const bool diagonal = side == (map.part ? 0 : 2);
    if (diagonal || side == COLLAPSED_SIDE)
        return (leaf_side){-1, map.power, false};
    const int whole = (map.corner + side + map.part) % 4;
    const int start = corner_of(map, kerf_side_ends[side][0]);
    return (leaf_side){whole, side == 1 ? 1 : map.power, start != kerf_side_ends[whole][0]};
}

const map_kind kerf_collapsed_map = {2, to_leaf, from_leaf, side_of, corner_of};
