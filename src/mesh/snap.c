/* Points on the boundary whose coordinates were rounded as they were typed. */
#include "base/vec2.h"
#include "mesh/mesh.h"

/* Half a unit of a number's last digit, if it has four significant digits or four decimals at the
 * least. */
static double rounding_of(double value, double size)
{
    const double fourth_digit = value == 0 ? 0 : pow(10, floor(log10(fabs(value))) - 3);
    double unit = fmax(fourth_digit, pow(10, fmin(floor(log10(size)), 0) - 4));
    while (unit > 1e-12 * size && fabs(remainder(value, unit)) > 1e-6 * unit)
        unit /= 10;
    return unit / 2;
}

kerf_vec2 kerf_mesh_unround(const kerf_mesh *mesh, kerf_vec2 position)
{
    mesh_place places[2];
    if (kerf_mesh_locate(mesh, position, places, 1) ||
        kerf_mesh_locate_in_gap(mesh, position, places))
        return position;
    const double slack =
        hypot(rounding_of(position.x, mesh->size), rounding_of(position.y, mesh->size));
    double least = fmin(slack, 1e-3 * mesh->size);
    kerf_vec2 nearest = position;
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        if (mesh->edges[edge].cell[1] >= 0)
            continue;
        const kerf_vec2 foot =
            kerf_mesh_edge_point(mesh, edge, kerf_mesh_edge_nearest(mesh, edge, position), NULL);
        if (vec2_distance(foot, position) <= least) {
            least = vec2_distance(foot, position);
            nearest = foot;
        }
    }
    return nearest;
}
