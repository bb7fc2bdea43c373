/* The geometry of two faces: where their edges overlap, and the gap between them. */
#include "base/vec2.h"
#include "problem/faces/pairs.h"

enum { STATIONS = 8 };

/* Files round their coordinates by up to this fraction of an edge. */
static const double rounding = 1e-4;

pair_point kerf_pair_point(const kerf_mesh *mesh, const face_pair *pair, double fraction)
{
    kerf_vec2 normal, back;
    pair_point at = {.position = kerf_boundary_point(mesh, pair->edge[0],
                                                     pair_parameter(pair, 0, fraction), &normal)};
    if (pair->edge[1] < 0) {
        at.normal = pair->mirror_normal;
        at.gap = 2 * vec2_dot(vec2_sub(pair->mirror_point, at.position), at.normal);
    } else {
        const kerf_vec2 offset = vec2_sub(
            kerf_boundary_point(mesh, pair->edge[1], pair_parameter(pair, 1, fraction), &back),
            at.position);
        at.normal = vec2_unit(vec2_sub(normal, back));
        at.gap = vec2_dot(offset, at.normal);
        at.misfit = fabs(vec2_cross(offset, at.normal));
    }
    at.gap = pair->gapped ? fmax(at.gap, 0) : 0;
    return at;
}

/* Faces that were meant to coincide may differ by rounding, and curved ones by their division. */
static void find_gap(const kerf_mesh *mesh, face_pair *pair, double least)
{
    double widest = 0;
    pair->gapped = true;
    for (int k = 0; k <= STATIONS; k++)
        widest = fmax(widest, kerf_pair_point(mesh, pair, (double)k / STATIONS).gap);
    pair->gapped = widest > least + 1e-14 * (mesh->size + vec2_length(mesh->lower));
}

/* Whether an end of one edge lies straight across from an end of another. */
static bool ends_meet(const kerf_mesh *mesh, int edge, int end, int other, int other_end)
{
    kerf_vec2 normal, back;
    const kerf_vec2 offset = vec2_sub(kerf_boundary_point(mesh, edge, end, &normal),
                                      kerf_boundary_point(mesh, other, other_end, &back));
    const double length =
        fmin(kerf_mesh_chord_length(mesh, edge), kerf_mesh_chord_length(mesh, other));
    return fabs(vec2_cross(offset, normal)) <=
           fmin(fabs(vec2_dot(offset, normal)) / 4 + rounding * length, length / 4);
}

static void match_end(const kerf_mesh *mesh, face_pair *pair, int end)
{
    const int edge = pair->edge[0], other = pair->edge[1];
    pair->parameter[0][end] = end;
    pair->parameter[1][end] = !end;
    if (ends_meet(mesh, edge, end, other, !end))
        return;
    pair->parameter[0][end] =
        kerf_mesh_edge_nearest(mesh, edge, mesh->vertices[mesh->edges[other].vertex[!end]]);
    if (pair->parameter[0][end] == end)
        pair->parameter[1][end] =
            kerf_mesh_edge_nearest(mesh, other, mesh->vertices[mesh->edges[edge].vertex[end]]);
}

bool kerf_match_edges(const kerf_mesh *mesh, int edge, int other, face_pair *pair)
{
    *pair = (face_pair){.edge = {edge, other}};
    if (other == edge || !mesh->edges[other].on_crack)
        return false;
    match_end(mesh, pair, 0);
    match_end(mesh, pair, 1);
    double(*ends)[2] = pair->parameter;
    const bool whole = ends[0][1] - ends[0][0] == 1 && ends[1][0] - ends[1][1] == 1;
    if (ends[0][1] <= ends[0][0] || ends[1][0] <= ends[1][1] ||
        (!whole && (ends_meet(mesh, edge, 0, other, 0) || ends_meet(mesh, edge, 1, other, 1))))
        return false;
    kerf_vec2 normal, back;
    const kerf_vec2 offset =
        vec2_sub(kerf_boundary_point(mesh, edge, pair_parameter(pair, 0, 0.5), &normal),
                 kerf_boundary_point(mesh, other, pair_parameter(pair, 1, 0.5), &back));
    const double length = kerf_mesh_chord_length(mesh, edge);
    const double gap = kerf_mesh_edge_distance(mesh, mesh->edges[edge].across,
                                               kerf_mesh_edge_point(mesh, edge, 0.5, NULL));
    if (vec2_dot(normal, back) > -0.9 || vec2_length(offset) > 4 * gap + 0.05 * length)
        return false;
    const bool straight = mesh->edges[edge].straight && mesh->edges[other].straight;
    find_gap(mesh, pair, whole ? 0 : (straight ? 0.1 : 10) * rounding * length);
    return true;
}

/* Whether a segment holds the normal displacement alone, at zero, on a straight edge. */
static bool is_symmetry(const kerf_problem *problem, const boundary_segment *segment,
                        kerf_vec2 normal)
{
    const kerf_condition *condition = kerf_segment_condition(problem, segment);
    const mesh_edge *edge = &problem->mesh->edges[segment->extent.edge];
    bool holds = false;
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++) {
        const kerf_field *field = &condition->value[quantity];
        if (!condition->given[quantity])
            continue;
        if (field->function.call || field->value != 0 ||
            fabs(vec2_cross(kerf_held_direction(quantity, normal), normal)) > KERF_SAME_DIRECTION)
            return false;
        holds = true;
    }
    return holds && edge->straight && !edge->on_crack && !condition->rigid;
}

/* Within half of a crack's wedge, seen from a point of the line. */
static bool lies_along(const kerf_mesh *mesh, int edge, kerf_vec2 point, kerf_vec2 normal)
{
    kerf_vec2 outwards;
    kerf_boundary_point(mesh, edge, 0.5, &outwards);
    for (int end = 0; end < 2; end++) {
        const kerf_vec2 offset = vec2_sub(point, mesh->vertices[mesh->edges[edge].vertex[end]]);
        const double height = vec2_dot(offset, normal);
        if (height < -rounding * mesh->size || height > WIDEST_WEDGE / 2 * vec2_length(offset))
            return false;
    }
    return vec2_dot(outwards, normal) > cos(WIDEST_WEDGE);
}

bool kerf_match_mirror(const kerf_problem *problem, int edge, face_pair *pair)
{
    const kerf_mesh *mesh = problem->mesh;
    *pair = (face_pair){.edge = {edge, -1}, .parameter = {{0, 1}, {0, 1}}};
    for (int k = 0; k < problem->segment_count; k++) {
        const boundary_segment *segment = &problem->segments[k];
        pair->mirror_point =
            kerf_boundary_point(mesh, segment->extent.edge, 0.5, &pair->mirror_normal);
        if (is_symmetry(problem, segment, pair->mirror_normal) &&
            lies_along(mesh, edge, pair->mirror_point, pair->mirror_normal)) {
            find_gap(mesh, pair, 0);
            return true;
        }
    }
    return false;
}
