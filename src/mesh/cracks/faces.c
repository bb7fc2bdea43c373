/* Finds the faces of cracks: boundary edges that touch another, or that run back from a tip with
 * another across a thin gap. */
#include "base/vec2.h"
#include "mesh/cracks/cracks.h"

enum { MOST_PLACES = 16 };

/* Two faces are taken as parallel up to this cosine: coarse faces of a curved crack differ much. */
static const double parallel = 0.9;

/* The gap from the middle of `edge` to `other`, or infinity if they do not face each other. */
static double gap_to(const kerf_mesh *mesh, int edge, int other)
{
    kerf_vec2 along, back;
    const kerf_vec2 middle = kerf_mesh_edge_point(mesh, edge, 0.5, &along);
    const double parameter = kerf_mesh_edge_nearest(mesh, other, middle);
    const kerf_vec2 gap = vec2_sub(kerf_mesh_edge_point(mesh, other, parameter, &back), middle);
    along = vec2_unit(along);
    back = vec2_unit(back);
    const double overshoot = fabs(vec2_dot(gap, back)) - fabs(vec2_cross(gap, back));
    return -vec2_dot(along, back) > parallel &&
                   overshoot < 1e-3 * kerf_mesh_chord_length(mesh, edge)
               ? vec2_length(gap)
               : INFINITY;
}

/* A walk back from a tip along one face. */
typedef struct {
    int edge;
    bool forwards;
    double behind; /* the length of the edges before `edge` */
} walker;

static void advance(const kerf_mesh *mesh, walker *walk)
{
    walk->behind += kerf_mesh_chord_length(mesh, walk->edge);
    walk->edge = kerf_mesh_next_on_boundary(mesh, walk->edge, walk->forwards);
}

/* Moves `guide` up to the middle of `edge`, which is `reach` from the tip, and returns the edge
 * there that faces it most closely, or -1. Kinks make the faces differ in length by some gaps. */
static int edge_across(const kerf_mesh *mesh, int edge, double reach, walker *guide)
{
    const double slack = 2 * WIDEST_WEDGE * reach;
    while (guide->edge != edge &&
           guide->behind + kerf_mesh_chord_length(mesh, guide->edge) < reach - slack)
        advance(mesh, guide);
    double least = tan(WIDEST_WEDGE) * reach;
    int best = -1;
    for (walker scout = *guide; scout.edge != edge && scout.behind < reach + slack;
         advance(mesh, &scout)) {
        const double gap = gap_to(mesh, edge, scout.edge);
        if (gap <= least) {
            least = gap;
            best = scout.edge;
            *guide = scout;
        } else if (best >= 0) {
            break;
        }
    }
    return best;
}

static void follow_face(kerf_mesh *mesh, const mesh_tip *tip, int face)
{
    walker walk = {tip->face[face], face == 1, 0}, guide = {tip->face[!face], face == 0, 0};
    for (; walk.edge != tip->face[!face]; advance(mesh, &walk)) {
        const double reach = walk.behind + kerf_mesh_chord_length(mesh, walk.edge) / 2;
        int across = edge_across(mesh, walk.edge, reach, &guide);
        if (across < 0 && walk.behind > 0)
            return;
        across = across < 0 ? tip->face[!face] : across;
        mesh->edges[walk.edge].on_crack = true;
        mesh->edges[walk.edge].across = across;
    }
}

/* Looks at what else lies at the middle of a boundary edge: a face that touches it, or a cell that
 * should not be there. */
static bool probe_edge(kerf_mesh *mesh, mesh_tiling *tiling, int edge)
{
    mesh_edge *probed = &mesh->edges[edge];
    mesh_place places[MOST_PLACES];
    const kerf_vec2 middle = kerf_mesh_edge_point(mesh, edge, 0.5, NULL);
    const int count = kerf_mesh_locate(mesh, middle, places, MOST_PLACES);
    int intruder = -1;
    for (int i = 0; i < count; i++) {
        intruder = places[i].cell == probed->cell[0] ? intruder : places[i].cell;
        for (int side = 0; side < 4; side++) {
            const int other = mesh->cells[places[i].cell].edge[side];
            if (mesh->edges[other].cell[1] < 0 &&
                gap_to(mesh, edge, other) < 1e-3 * kerf_mesh_chord_length(mesh, edge)) {
                probed->on_crack = true;
                probed->across = other;
                return true;
            }
        }
    }
    return intruder < 0 ||
           kerf_tile_fail(tiling, &tiling->tiles[probed->cell[0]],
                          "overlaps another cell; surfaces that touch must share their curves");
}

bool kerf_mesh_find_faces(kerf_mesh *mesh, mesh_tiling *tiling)
{
    for (int tip = 0; tip < mesh->tip_count; tip++)
        for (int face = 0; face < 2; face++)
            follow_face(mesh, &mesh->tips[tip], face);
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].cell[1] < 0 && !mesh->edges[edge].on_crack &&
            !probe_edge(mesh, tiling, edge))
            return false;
    return true;
}
