/* Positions in the gap of a crack that was drawn as a thin wedge. */
#include "base/vec2.h"
#include "mesh/mesh.h"

typedef struct {
    int edge;
    double parameter;
    kerf_vec2 offset; /* from the position to the face */
} face_point;

/* The nearest point of a face that looks at the position squarely, and not along `avoided`. */
static face_point nearest_face(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 avoided)
{
    face_point best = {-1, 0, {INFINITY, 0}};
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        if (!mesh->edges[edge].on_crack)
            continue;
        kerf_vec2 tangent;
        const double parameter = kerf_mesh_edge_nearest(mesh, edge, position);
        const kerf_vec2 offset =
            vec2_sub(kerf_mesh_edge_point(mesh, edge, parameter, &tangent), position);
        const double distance = vec2_length(offset);
        if (vec2_cross(vec2_unit(tangent), offset) > 0.9 * distance &&
            vec2_dot(offset, avoided) <= 0 && distance < vec2_length(best.offset))
            best = (face_point){edge, parameter, offset};
    }
    return best;
}

int kerf_mesh_locate_in_gap(const kerf_mesh *mesh, kerf_vec2 position, mesh_place places[2])
{
    face_point faces[2] = {nearest_face(mesh, position, (kerf_vec2){0, 0})};
    if (faces[0].edge < 0)
        return 0;
    /* Faces of two different cracks may look at each other too, but from much farther. */
    const mesh_edge *first = &mesh->edges[faces[0].edge];
    const kerf_vec2 middle = kerf_mesh_edge_point(mesh, faces[0].edge, 0.5, NULL);
    const double gap = kerf_mesh_edge_distance(mesh, first->across, middle);
    faces[1] = nearest_face(mesh, position, faces[0].offset);
    if (faces[1].edge < 0 || vec2_distance(faces[0].offset, faces[1].offset) > 4 * gap)
        return 0;
    for (int i = 0; i < 2; i++) {
        const mesh_edge *edge = &mesh->edges[faces[i].edge];
        places[i] = kerf_mesh_side_place(edge->cell[0], edge->side[0], faces[i].parameter);
    }
    return 2;
}
