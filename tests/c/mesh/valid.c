/* Checks the invariants of a mesh, by other means than those that built it. */
#include "mesh/valid.h"
#include "base/quadrature.h"
#include "base/vec2.h"

#include <float.h>

enum { POINTS = KERF_MAX_GAUSS };

static const char *edge_fault(const kerf_mesh *mesh, int index)
{
    const mesh_edge *edge = &mesh->edges[index];
    const kerf_vec2 point = kerf_mesh_edge_point(mesh, index, 0.3, NULL);
    const double rounding = 64 * DBL_EPSILON * (vec2_length(point) + mesh->size);
    for (int i = 0; i < 2 && edge->cell[i] >= 0; i++) {
        const mesh_cell *cell = &mesh->cells[edge->cell[i]];
        const mesh_place at = kerf_mesh_side_place(edge->cell[i], edge->side[i], i ? 0.7 : 0.3);
        if (cell->edge[edge->side[i]] != index || cell->vertex[edge->side[i]] != edge->vertex[i] ||
            cell->vertex[(edge->side[i] + 1) % 4] != edge->vertex[!i])
            return "an edge and its cell disagree";
        if (cell->body != mesh->cells[edge->cell[0]].body || cell->body >= mesh->body_count)
            return "neighbours are in different bodies";
        if (vec2_distance(point, kerf_mesh_jacobian(mesh, at.cell, at.s, at.t).position) > rounding)
            return "a cell does not follow its edge";
    }
    if (edge->on_crack != (edge->across >= 0) ||
        (edge->on_crack && (edge->cell[1] >= 0 || mesh->edges[edge->across].cell[1] >= 0)))
        return "a face of a crack has no partner on the boundary";
    return NULL;
}

static const char *cell_fault(const kerf_mesh *mesh, int index, double *area)
{
    const mesh_cell *cell = &mesh->cells[index];
    for (int k = 0; k < 4; k++) {
        const mesh_edge *edge = &mesh->edges[cell->edge[k]];
        if (edge->cell[0] != index && edge->cell[1] != index)
            return "a cell is unknown to its edge";
        if (cell->vertex[k] == cell->vertex[(k + 1) % 4] ||
            cell->vertex[k] == cell->vertex[(k + 2) % 4])
            return "a cell has a vertex twice";
    }
    const kerf_gauss_rule *rule = kerf_gauss(POINTS);
    mesh_jacobian jacobians[POINTS * POINTS];
    kerf_mesh_jacobians(mesh, index, rule->point, POINTS, rule->point, POINTS, jacobians);
    for (int i = 0; i < POINTS * POINTS; i++) {
        const double jacobian = vec2_cross(jacobians[i].along_s, jacobians[i].along_t);
        if (!(jacobian > 0))
            return "a cell is inverted";
        *area += jacobian * rule->weight[i % POINTS] * rule->weight[i / POINTS];
    }
    return NULL;
}

/* Turning anticlockwise from the corner that starts a fan must meet all of the vertex's corners. */
static const char *fan_fault(const kerf_mesh *mesh, int *starts, int *corners)
{
    for (int corner = 0; corner < 4 * mesh->cell_count; corner++) {
        const mesh_cell *cell = &mesh->cells[corner / 4];
        const int vertex = cell->vertex[corner % 4];
        if (corners[vertex]++ == 0 || mesh->edges[cell->edge[corner % 4]].cell[1] < 0)
            starts[vertex] = corner;
    }
    for (int vertex = 0; vertex < mesh->vertex_count; vertex++) {
        int corner = starts[vertex];
        do {
            const mesh_edge *edge = &mesh->edges[mesh->cells[corner / 4].edge[(corner + 3) % 4]];
            const int other = edge->cell[0] == corner / 4;
            corner =
                edge->cell[other] < 0 ? starts[vertex] : 4 * edge->cell[other] + edge->side[other];
            corners[vertex]--;
        } while (corner != starts[vertex]);
        if (corners[vertex] != 0)
            return "the cells around a vertex are not one fan";
    }
    return NULL;
}

static const char *tip_fault(const kerf_mesh *mesh, const mesh_tip *tip)
{
    for (int face = 0; face < 2; face++) {
        const mesh_edge *edge = &mesh->edges[tip->face[face]];
        kerf_vec2 tangent;
        kerf_mesh_edge_point(mesh, tip->face[face], !face, &tangent);
        if (!edge->on_crack || edge->vertex[!face] != tip->vertex ||
            vec2_dot(vec2_unit(tangent), tip->ahead) * (face ? -1 : 1) < 0.999)
            return "a tip does not fit its faces";
    }
    return NULL;
}

static const char *group_fault(const mesh_group *group, int limit)
{
    for (int i = 0; i < group->count; i++)
        if (group->members[i] <= (i > 0 ? group->members[i - 1] : -1) || group->members[i] >= limit)
            return "the members of a group are out of order or of range";
    return group->count > 0 ? NULL : "a group is empty";
}

bool kerf_mesh_valid(const kerf_mesh *mesh, kerf_error *error)
{
    const char *fault = NULL;
    double area = 0;
    for (int edge = 0; !fault && edge < mesh->edge_count; edge++)
        fault = edge_fault(mesh, edge);
    for (int cell = 0; !fault && cell < mesh->cell_count; cell++)
        fault = cell_fault(mesh, cell, &area);
    if (!fault && fabs(area - mesh->area) > 1e-10 * area)
        fault = "the area is wrong";
    for (int tip = 0; !fault && tip < mesh->tip_count; tip++)
        fault = tip_fault(mesh, &mesh->tips[tip]);
    const int limits[3] = {mesh->edge_count, mesh->cell_count, mesh->vertex_count};
    for (int kind = 0; kind < 3; kind++)
        for (int g = 0; !fault && g < mesh->group_count[kind]; g++)
            fault = group_fault(&mesh->groups[kind][g], limits[kind]);
    kerf_pool scratch = {0};
    int *counts = KERF_ARRAY(&scratch, int, 2 * mesh->vertex_count);
    if (!fault)
        fault = counts ? fan_fault(mesh, counts, counts + mesh->vertex_count) : "out of memory";
    kerf_pool_free(&scratch);
    return !fault || kerf_fail(error, KERF_BAD_INPUT, "the mesh is not valid: %s", fault);
}
