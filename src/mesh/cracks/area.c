/* The area within a tiling's boundary, by Green's theorem: half the integral of x cross dx. */
#include "base/quadrature.h"
#include "mesh/cracks/slits.h"

double kerf_tiling_area(const mesh_tiling *tiling, kerf_vec2 origin)
{
    long double area = 0;
    for (int side = 0; side < 4 * tiling->tile_count; side++) {
        if (!side_on_boundary(tiling, side))
            continue;
        const kerf_gauss_rule *rule = kerf_gauss(side_bend(tiling, side).count + 2);
        for (int i = 0; i < rule->count; i++) {
            kerf_vec2 derivative;
            kerf_bend_at(&tiling->store, side_bend(tiling, side), rule->point[i], &derivative);
            area += rule->weight[i] / 2 *
                    vec2_cross(vec2_sub(side_point(tiling, side, rule->point[i]), origin),
                               vec2_add(side_chord(tiling, side), derivative));
        }
    }
    return (double)area;
}
