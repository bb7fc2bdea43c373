/* Warns of a ligament so thin that it may be a rounding error: the end of a crack that was meant to
 * reach the boundary or another crack, and is a tip instead. The ends of a drawn crack are left
 * out: they were judged by the digits that were typed, and by `snap`. */
#include "base/vec2.h"
#include "mesh/cracks/cracks.h"

/* As fractions of the crack's length: a ligament below the first is always suspect, and one below
 * the second if rounding the tip's coordinates to four digits could have made it. */
static const double always_suspect = 2e-3, never_suspect = 2e-2, rounding = 7e-4;

typedef struct {
    const kerf_mesh *mesh;
    kerf_pool *pool;
    bool *is_tip; /* by vertex */
    int *walked;  /* by edge: one more than the last tip whose face it is */
    int *cells;
} ligament_search;

/* Along a face, to the mouth or the next tip. */
static double face_length(const ligament_search *search, const mesh_tip *tip, int face)
{
    const kerf_mesh *mesh = search->mesh;
    double length = 0;
    for (int edge = tip->face[face]; mesh->edges[edge].on_crack;
         edge = kerf_mesh_next_on_boundary(mesh, edge, face)) {
        length += kerf_mesh_chord_length(mesh, edge);
        if (search->is_tip[mesh->edges[edge].vertex[face]])
            break;
    }
    return length;
}

static void mark_faces(const ligament_search *search, int tip, double reach)
{
    const kerf_mesh *mesh = search->mesh;
    const kerf_vec2 position = mesh->vertices[mesh->tips[tip].vertex];
    for (int face = 0; face < 2; face++)
        for (int edge = mesh->tips[tip].face[face];
             search->walked[edge] != tip + 1 &&
             kerf_mesh_edge_distance(mesh, edge, position) <= 2 * reach;
             edge = kerf_mesh_next_on_boundary(mesh, edge, face))
            search->walked[edge] = tip + 1;
}

/* The edge across a suspect ligament, or -1. */
static int edge_across_ligament(ligament_search *search, int tip)
{
    const kerf_mesh *mesh = search->mesh;
    const kerf_vec2 at = mesh->vertices[mesh->tips[tip].vertex];
    const double length =
        fmin(face_length(search, &mesh->tips[tip], 0), face_length(search, &mesh->tips[tip], 1));
    double width = fmax(always_suspect * length,
                        fmin(never_suspect * length, rounding * fmax(fabs(at.x), fabs(at.y))));
    mark_faces(search, tip, width);
    const int count = kerf_mesh_cells_near(mesh, at, width, search->pool, &search->cells);
    int nearest = -1;
    for (int k = 0; k < 4 * count; k++) {
        const int edge = mesh->cells[search->cells[k / 4]].edge[k % 4];
        if (mesh->edges[edge].cell[1] < 0 && search->walked[edge] != tip + 1 &&
            kerf_mesh_edge_distance(mesh, edge, at) < width) {
            width = kerf_mesh_edge_distance(mesh, edge, at);
            nearest = edge;
        }
    }
    return nearest;
}

void kerf_warn_of_ligaments(kerf_mesh *mesh, kerf_pool *scratch)
{
    ligament_search search = {.mesh = mesh,
                              .pool = scratch,
                              .is_tip = KERF_ARRAY(scratch, bool, mesh->vertex_count),
                              .walked = KERF_ARRAY(scratch, int, mesh->edge_count)};
    if (!search.is_tip || !search.walked)
        return;
    for (int tip = 0; tip < mesh->tip_count; tip++)
        search.is_tip[mesh->tips[tip].vertex] = true;
    int count = 0, first_tip = 0, first_edge = 0;
    for (int tip = mesh->tip_count - 1; tip >= 0; tip--) {
        const int edge = mesh->tips[tip].crack < 0 ? edge_across_ligament(&search, tip) : -1;
        if (edge >= 0) {
            count++;
            first_tip = tip;
            first_edge = edge;
        }
    }
    if (count == 0)
        return;
    const kerf_vec2 at = mesh->vertices[mesh->tips[first_tip].vertex];
    kerf_warn(&mesh->object.warnings, &mesh->object.pool,
              "the crack that ends at (%.6g, %.6g) misses %s by a ligament of only %.2g, which may "
              "be a rounding error, and so has a tip there%s; if it is meant to break through, end "
              "it on that curve",
              at.x, at.y, mesh->edges[first_edge].on_crack ? "another crack" : "the boundary",
              kerf_mesh_edge_distance(mesh, first_edge, at),
              count > 1 ? " (other tips are as close)" : "");
}
