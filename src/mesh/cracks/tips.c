/* Finds the tips: the vertices of the boundary where the body leaves a gap of at most 2 degrees. */
#include "base/vec2.h"
#include "mesh/cracks/cracks.h"

#include <limits.h>
#include <stdlib.h>

typedef struct {
    double angle;          /* that the cells fill */
    int arriving, leaving; /* its edges on the boundary, plus one */
    int label;             /* its place in `crack_ends`, plus one */
} vertex_survey;

typedef struct {
    mesh_tip tip;
    int rank;
    double x, y;
} ranked_tip;

static double corner_angle(const kerf_mesh *mesh, int cell, int corner)
{
    const mesh_place at = kerf_mesh_side_place(cell, corner, 0);
    const mesh_jacobian jacobian = kerf_mesh_jacobian(mesh, cell, at.s, at.t);
    const double cosine = vec2_dot(jacobian.along_s, jacobian.along_t);
    return atan2(vec2_cross(jacobian.along_s, jacobian.along_t), corner % 2 ? -cosine : cosine);
}

static bool survey_vertices(const kerf_mesh *mesh, mesh_tiling *tiling, vertex_survey *survey)
{
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].cell[1] < 0) {
            survey[mesh->edges[edge].vertex[0]].leaving = edge + 1;
            survey[mesh->edges[edge].vertex[1]].arriving = edge + 1;
        }
    for (int i = 2 * tiling->crack_count - 1; i >= 0; i--)
        if (tiling->crack_ends[i] >= 0)
            survey[tiling->crack_ends[i]].label = i + 1;
    for (int cell = 0; cell < mesh->cell_count; cell++)
        for (int corner = 0; corner < 4; corner++) {
            vertex_survey *fan = &survey[mesh->cells[cell].vertex[corner]];
            fan->angle += corner_angle(mesh, cell, corner);
            if (fan->angle > 2 * M_PI + WIDEST_WEDGE)
                return kerf_tile_fail(tiling, &tiling->tiles[cell],
                                      "is tangled: it overlaps the cells around a corner");
        }
    return true;
}

static ranked_tip make_tip(const kerf_mesh *mesh, int vertex, const vertex_survey *fan)
{
    /* The body is on the left of the boundary, so the face on the left of `ahead` runs to
     * the tip. */
    mesh_tip tip = {.vertex = vertex, .face = {fan->arriving - 1, fan->leaving - 1}, .crack = -1};
    kerf_vec2 in, out;
    kerf_mesh_edge_point(mesh, tip.face[0], 1, &in);
    kerf_mesh_edge_point(mesh, tip.face[1], 0, &out);
    tip.ahead = vec2_unit(vec2_sub(vec2_unit(in), vec2_unit(out)));
    if (fan->label > 0) {
        tip.crack = (fan->label - 1) / 2;
        tip.end = (fan->label - 1) % 2;
    }
    /* Rounding in a file must not decide the order of tips that lie one above the other. */
    const kerf_vec2 at = mesh->vertices[vertex];
    return (ranked_tip){tip, fan->label > 0 ? fan->label : INT_MAX,
                        round(1e8 * (at.x - mesh->lower.x) / mesh->size), at.y};
}

static int compare_tips(const void *first, const void *second)
{
    const ranked_tip *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    if (a->y != b->y)
        return a->y < b->y ? -1 : 1;
    return a->tip.vertex - b->tip.vertex;
}

static bool list_tips(kerf_mesh *mesh, const vertex_survey *survey, kerf_pool *scratch)
{
    ranked_tip *ranked = NULL;
    int count = 0;
    for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
        if (survey[vertex].leaving && survey[vertex].angle >= 2 * M_PI - WIDEST_WEDGE &&
            KERF_RESERVE(scratch, ranked, count + 1))
            ranked[count++] = make_tip(mesh, vertex, &survey[vertex]);
    if (ranked)
        qsort(ranked, (size_t)count, sizeof *ranked, compare_tips);
    mesh->tips = KERF_ARRAY(&mesh->object.pool, mesh_tip, count);
    for (; ranked && mesh->tips && mesh->tip_count < count; mesh->tip_count++)
        mesh->tips[mesh->tip_count] = ranked[mesh->tip_count].tip;
    return mesh->tips && !scratch->failed;
}

bool kerf_mesh_find_tips(kerf_mesh *mesh, mesh_tiling *tiling)
{
    kerf_pool scratch = {0};
    vertex_survey *survey = KERF_ARRAY(&scratch, vertex_survey, mesh->vertex_count);
    const bool ok = kerf_pool_ok(&scratch, tiling->error) &&
                    survey_vertices(mesh, tiling, survey) &&
                    (list_tips(mesh, survey, &scratch) || kerf_out_of_memory(tiling->error));
    kerf_pool_free(&scratch);
    return ok;
}
