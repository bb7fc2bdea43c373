/* The map of a cell: bilinear in its corners, plus its sides' bends blended inwards, plus
 * a bulge. */
#include "base/vec2.h"
#include "mesh/mesh.h"

static void bilinear_jacobians(const kerf_mesh *mesh, const mesh_cell *cell, const double *s,
                               int s_count, const double *t, int t_count, mesh_jacobian *jacobians)
{
    const kerf_vec2 origin = mesh->vertices[cell->vertex[0]];
    const kerf_vec2 bottom = vec2_sub(mesh->vertices[cell->vertex[1]], origin);
    const kerf_vec2 left = vec2_sub(mesh->vertices[cell->vertex[3]], origin);
    const kerf_vec2 top =
        vec2_sub(mesh->vertices[cell->vertex[2]], mesh->vertices[cell->vertex[3]]);
    const kerf_vec2 twist = vec2_sub(top, bottom);
    for (int j = 0; j < t_count; j++) {
        const kerf_vec2 along_s = vec2_step(bottom, t[j], twist), start = vec2_scale(t[j], left);
        for (int i = 0; i < s_count; i++)
            *jacobians++ = (mesh_jacobian){vec2_add(origin, vec2_step(start, s[i], along_s)),
                                           along_s, vec2_step(left, s[i], twist)};
    }
}

/* Adds the bend of one side, fading linearly towards the opposite side. */
static void add_bend(const kerf_mesh *mesh, int cell, int side, const double *const grid[2],
                     const int count[2], mesh_jacobian *jacobians)
{
    const mesh_edge *edge = &mesh->edges[mesh->cells[cell].edge[side]];
    const int along = side % 2, stride[2] = {1, count[0]};
    const bool backwards = (side >= 2) == (edge->cell[0] == cell), at_one = kerf_side_is_far(side);
    for (int i = 0; i < count[along]; i++) {
        const double parameter = backwards ? 1 - grid[along][i] : grid[along][i];
        kerf_vec2 derivative;
        const kerf_vec2 offset = kerf_bend_at(&mesh->store, edge->bend, parameter, &derivative);
        for (int j = 0; j < count[!along]; j++) {
            mesh_jacobian *jacobian = &jacobians[i * stride[along] + j * stride[!along]];
            kerf_vec2 *with = along ? &jacobian->along_t : &jacobian->along_s;
            kerf_vec2 *athwart = along ? &jacobian->along_s : &jacobian->along_t;
            const double fade = at_one ? grid[!along][j] : 1 - grid[!along][j];
            jacobian->position = vec2_step(jacobian->position, fade, offset);
            *with = vec2_step(*with, backwards ? -fade : fade, derivative);
            *athwart = vec2_step(*athwart, at_one ? 1 : -1, offset);
        }
    }
}

static void add_bulge(const kerf_mesh *mesh, mesh_modes bulge, double s, double t,
                      mesh_jacobian *jacobian)
{
    kerf_vec2 derivatives[2];
    jacobian->position =
        vec2_add(jacobian->position, kerf_bulge_at(&mesh->store, bulge, s, t, derivatives));
    jacobian->along_s = vec2_add(jacobian->along_s, derivatives[0]);
    jacobian->along_t = vec2_add(jacobian->along_t, derivatives[1]);
}

void kerf_mesh_jacobians(const kerf_mesh *mesh, int cell, const double *s, int s_count,
                         const double *t, int t_count, mesh_jacobian *jacobians)
{
    const mesh_cell *item = &mesh->cells[cell];
    bilinear_jacobians(mesh, item, s, s_count, t, t_count, jacobians);
    if (item->affine)
        return;
    for (int side = 0; side < 4; side++)
        if (!mesh->edges[item->edge[side]].straight)
            add_bend(mesh, cell, side, (const double *[]){s, t}, (int[]){s_count, t_count},
                     jacobians);
    for (int j = 0; item->bulge.count > 0 && j < t_count; j++)
        for (int i = 0; i < s_count; i++)
            add_bulge(mesh, item->bulge, s[i], t[j], jacobians++);
}

mesh_jacobian kerf_mesh_jacobian(const kerf_mesh *mesh, int cell, double s, double t)
{
    mesh_jacobian jacobian;
    kerf_mesh_jacobians(mesh, cell, &s, 1, &t, 1, &jacobian);
    return jacobian;
}

mesh_place kerf_mesh_side_place(int cell, int side, double parameter)
{
    const double s[4] = {parameter, 1, 1 - parameter, 0}, t[4] = {0, parameter, 1, 1 - parameter};
    return (mesh_place){cell, s[side], t[side]};
}

kerf_vec2 kerf_mesh_edge_point(const kerf_mesh *mesh, int edge, double parameter,
                               kerf_vec2 *tangent)
{
    const mesh_edge *item = &mesh->edges[edge];
    const kerf_vec2 from = mesh->vertices[item->vertex[0]], to = mesh->vertices[item->vertex[1]];
    const kerf_vec2 chord = vec2_sub(to, from);
    kerf_vec2 derivative;
    const kerf_vec2 offset = kerf_bend_at(&mesh->store, item->bend, parameter, &derivative);
    if (tangent)
        *tangent = vec2_add(chord, derivative);
    /* Measuring from the nearer end makes both ends exact. */
    return parameter <= 0.5 ? vec2_add(from, vec2_step(offset, parameter, chord))
                            : vec2_add(to, vec2_step(offset, parameter - 1, chord));
}

double kerf_mesh_edge_nearest(const kerf_mesh *mesh, int edge, kerf_vec2 position)
{
    double parameter = 0.5, change = 1, damping = 1;
    for (int step = 0; step < 40 && fabs(change) > 1e-15; step++) {
        kerf_vec2 tangent;
        const kerf_vec2 miss =
            vec2_sub(position, kerf_mesh_edge_point(mesh, edge, parameter, &tangent));
        const double full = vec2_dot(miss, tangent) / vec2_dot(tangent, tangent);
        /* Seen from beyond its radius, an arc makes full steps overshoot without end. */
        if (step > 0 && damping * full / change < -0.5)
            damping /= 2;
        change = fmin(fmax(parameter + damping * full, 0), 1) - parameter;
        parameter += change;
    }
    return fmin(fmax(parameter, 0), 1);
}

double kerf_mesh_edge_distance(const kerf_mesh *mesh, int edge, kerf_vec2 position)
{
    const double parameter = kerf_mesh_edge_nearest(mesh, edge, position);
    return vec2_distance(kerf_mesh_edge_point(mesh, edge, parameter, NULL), position);
}
