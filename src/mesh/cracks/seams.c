/* Warns of surfaces that touch without being joined. Such a seam is a crack that nobody declared,
 * and that either parts two bodies or has no tip. */
#include "base/vec2.h"
#include "mesh/cracks/cracks.h"

enum { MOST_PLACES = 16 };

/* Bodies touch if their gap is below this fraction of an edge. */
static const double touching = 1e-3;

static const char remedy[] = "join them (in Gmsh, with BooleanFragments or Coherence; in a deck, "
                             "merge their nodes)";

static int body_of(const kerf_mesh *mesh, int edge)
{
    return mesh->cells[mesh->edges[edge].cell[0]].body;
}

/* Marks the faces that lead away from the tips, up to where they leave the cracks. */
static void mark_faces_of_tips(const kerf_mesh *mesh, bool *has_tip)
{
    for (int k = 0; k < 2 * mesh->tip_count; k++)
        for (int edge = mesh->tips[k / 2].face[k % 2]; mesh->edges[edge].on_crack && !has_tip[edge];
             edge = kerf_mesh_next_on_boundary(mesh, edge, k % 2))
            has_tip[edge] = true;
}

static bool is_declared(const kerf_mesh *mesh, const bool *declared, int edge)
{
    return declared[edge] || (mesh->edges[edge].on_crack && declared[mesh->edges[edge].across]);
}

static bool in_other_body(const kerf_mesh *mesh, int edge, kerf_vec2 position)
{
    mesh_place places[MOST_PLACES];
    const int count = kerf_mesh_locate(mesh, position, places, MOST_PLACES);
    for (int i = 0; i < count; i++)
        if (mesh->cells[places[i].cell].body != body_of(mesh, edge))
            return true;
    return false;
}

static bool is_seam(const kerf_mesh *mesh, const bool *has_tip, int edge)
{
    const int across = mesh->edges[edge].across;
    if (across >= 0)
        return body_of(mesh, edge) != body_of(mesh, across) || !(has_tip[edge] || has_tip[across]);
    if (mesh->body_count == 1)
        return false;
    kerf_vec2 tangent;
    const kerf_vec2 middle = kerf_mesh_edge_point(mesh, edge, 0.5, &tangent);
    return in_other_body(mesh, edge, vec2_step(middle, -touching, vec2_left(tangent)));
}

static bool starts_on_other_body(const kerf_mesh *mesh, const bool *declared, int edge)
{
    return mesh->body_count > 1 &&
           !is_declared(mesh, declared, kerf_mesh_next_on_boundary(mesh, edge, false)) &&
           in_other_body(mesh, edge, mesh->vertices[mesh->edges[edge].vertex[0]]);
}

void kerf_warn_of_seams(kerf_mesh *mesh, const bool *declared, kerf_pool *scratch)
{
    bool *has_tip = KERF_ARRAY(scratch, bool, mesh->edge_count);
    if (!has_tip)
        return;
    mark_faces_of_tips(mesh, has_tip);
    int seam = -1, point = -1;
    double length = 0;
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        if (mesh->edges[edge].cell[1] >= 0 || is_declared(mesh, declared, edge))
            continue;
        if (is_seam(mesh, has_tip, edge)) {
            seam = seam < 0 ? edge : seam;
            length += kerf_mesh_chord_length(mesh, edge) / 2;
        } else if (point < 0 && starts_on_other_body(mesh, declared, edge)) {
            point = edge;
        }
    }
    if (seam < 0 && point < 0)
        return;
    const kerf_vec2 at =
        kerf_mesh_edge_point(mesh, seam < 0 ? point : seam, seam < 0 ? 0 : 0.5, NULL);
    if (seam >= 0)
        kerf_warn(&mesh->object.warnings, &mesh->object.pool,
                  "surfaces touch unglued at (%.6g, %.6g), over a length of %.3g in all, so no "
                  "force passes there and the mesh is in %d piece%s; %s, or list the seam in "
                  "`cracks` if it is meant",
                  at.x, at.y, length, mesh->body_count, mesh->body_count > 1 ? "s" : "", remedy);
    else
        kerf_warn(
            &mesh->object.warnings, &mesh->object.pool,
            "the mesh is in %d pieces, of which two touch at the point (%.6g, %.6g), where no "
            "force passes; give them an edge in common and %s, or move them apart",
            mesh->body_count, at.x, at.y, remedy);
}
