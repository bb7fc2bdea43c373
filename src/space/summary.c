/* What a rule or a figure is told of a cell. */
#include "base/vec2.h"
#include "space/space.h"

static double tip_distance(const kerf_space *space, int index)
{
    static const double stations[] = {0, 0.25, 0.5, 0.75, 1};
    enum { STATIONS = sizeof stations / sizeof *stations };
    const space_cell *cell = &space->cells[index];
    const kerf_mesh *mesh = space->mesh;
    double least = INFINITY;
    for (int side = 0; mesh->tip_count > 0 && side < 4; side++) {
        mesh_jacobian jacobians[STATIONS];
        kerf_space_side_jacobians(space, index, side, stations, STATIONS, jacobians);
        for (const mesh_tip *tip = mesh->tips; tip < mesh->tips + mesh->tip_count; tip++) {
            if (cell->node[side] == tip->vertex && !kerf_element_corner_hangs(&cell->shape, side))
                return 0;
            for (int k = 1; k < STATIONS; k++)
                least = fmin(least, vec2_segment_distance(mesh->vertices[tip->vertex],
                                                          jacobians[k - 1].position,
                                                          jacobians[k].position));
        }
    }
    /* Zero is kept for cells that touch a tip, even where positions have run out of digits. */
    return fmax(least, mesh->size * 0x1p-80);
}

kerf_cell_summary kerf_space_cell(const kerf_space *space, int cell)
{
    cell_point points[MAX_POINTS];
    double area = 0;
    for (int q = kerf_space_gauss_points(space, cell, points) - 1; q >= 0; q--)
        area += points[q].weight;
    return (kerf_cell_summary){.center = kerf_space_mean_jacobian(space, cell).position,
                               .size = sqrt(area),
                               .level = space->cells[cell].address.level,
                               .degree = space->cells[cell].degrees.degree,
                               .tip_distance = tip_distance(space, cell),
                               .power = space->cells[cell].map.power};
}
