/* Walking along the boundary of a mesh. */
#include "base/vec2.h"
#include "mesh/mesh.h"

int kerf_mesh_next_on_boundary(const kerf_mesh *mesh, int edge, bool forwards)
{
    int cell = mesh->edges[edge].cell[0], side = mesh->edges[edge].side[0];
    for (;;) {
        edge = mesh->cells[cell].edge[(side + (forwards ? 1 : 3)) % 4];
        const mesh_edge *next = &mesh->edges[edge];
        if (next->cell[1] < 0)
            return edge;
        const int other = next->cell[0] == cell;
        cell = next->cell[other];
        side = next->side[other];
    }
}

double kerf_mesh_chord_length(const kerf_mesh *mesh, int edge)
{
    const int *vertex = mesh->edges[edge].vertex;
    return vec2_distance(mesh->vertices[vertex[0]], mesh->vertices[vertex[1]]);
}
