/* Warns of named curves inside the body that were left uncut, unless they plainly serve another
 * purpose: a border between regions, a closed contour, or the ligament ahead of a tip. */
#include "base/text.h"
#include "mesh/cracks/cracks.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_NAMES = 8 };

typedef struct {
    const kerf_mesh *mesh;
    bool chosen;
    double *regions; /* by cell: a fingerprint of the regions that hold it */
    bool *is_tip;    /* by vertex */
    bool *is_end;    /* by vertex: an odd number of the curve's edges meet there */
} curve_survey;

/* The first edge of a side that is inside the body, or -1. */
static int inner_edge(const kerf_mesh *mesh, const mesh_group *side)
{
    for (int i = 0; i < side->count; i++)
        if (mesh->edges[side->members[i]].cell[1] >= 0)
            return side->members[i];
    return -1;
}

int kerf_mesh_name_inner_sides(const kerf_mesh *mesh, char *text, size_t size)
{
    int count = 0;
    text[0] = '\0';
    for (int g = 0; g < mesh->group_count[KERF_SIDE]; g++)
        if (inner_edge(mesh, &mesh->groups[KERF_SIDE][g]) >= 0)
            kerf_list_name(text, size, count++, MOST_NAMES, mesh->groups[KERF_SIDE][g].name);
    return count;
}

static bool may_be_crack(const curve_survey *survey, const mesh_group *side)
{
    static const char *const crack_words[] = {"crack", "flaw", "notch", "slit", "seam", NULL};
    static const char *const path_words[] = {"path", "ligament", "contour", "front", NULL};
    if (kerf_name_holds(side->name, path_words) || strcasecmp(side->name, "crack") == 0)
        return false;
    if (kerf_name_holds(side->name, crack_words))
        return true;
    bool inside_region = false, open = false, from_tip = false;
    const mesh_edge *edges = survey->mesh->edges;
    for (int k = 0; k < 2 * side->count; k++) {
        const mesh_edge *edge = &edges[side->members[k / 2]];
        if (edge->cell[1] < 0)
            continue;
        inside_region |= survey->regions[edge->cell[0]] == survey->regions[edge->cell[1]];
        survey->is_end[edge->vertex[k % 2]] ^= true;
    }
    for (int k = 0; k < 2 * side->count; k++) {
        const int vertex = edges[side->members[k / 2]].vertex[k % 2];
        open |= survey->is_end[vertex];
        from_tip |= survey->is_end[vertex] && survey->is_tip[vertex];
        survey->is_end[vertex] = false;
    }
    return !survey->chosen && inside_region && open && !from_tip;
}

static bool start_survey(curve_survey *survey, kerf_pool *pool)
{
    const kerf_mesh *mesh = survey->mesh;
    survey->regions = KERF_ARRAY(pool, double, mesh->cell_count);
    survey->is_tip = KERF_ARRAY(pool, bool, mesh->vertex_count);
    survey->is_end = KERF_ARRAY(pool, bool, mesh->vertex_count);
    if (!survey->regions || !survey->is_tip || !survey->is_end)
        return false;
    for (int g = 0; g < mesh->group_count[KERF_REGION]; g++)
        for (int i = 0; i < mesh->groups[KERF_REGION][g].count; i++)
            survey->regions[mesh->groups[KERF_REGION][g].members[i]] += sqrt(2 + g);
    for (int tip = 0; tip < mesh->tip_count; tip++)
        survey->is_tip[mesh->tips[tip].vertex] = true;
    return true;
}

void kerf_warn_of_uncut_curves(kerf_mesh *mesh, bool chosen, kerf_pool *scratch)
{
    curve_survey survey = {.mesh = mesh, .chosen = chosen};
    char names[600];
    if (kerf_mesh_name_inner_sides(mesh, names, sizeof names) == 0 ||
        !start_survey(&survey, scratch))
        return;
    int count = 0, first = -1;
    names[0] = '\0';
    for (int g = 0; g < mesh->group_count[KERF_SIDE]; g++) {
        const mesh_group *side = &mesh->groups[KERF_SIDE][g];
        const int edge = inner_edge(mesh, side);
        if (edge >= 0 && may_be_crack(&survey, side)) {
            first = first < 0 ? edge : first;
            kerf_list_name(names, sizeof names, count++, MOST_NAMES, side->name);
        }
    }
    if (count == 0)
        return;
    const kerf_vec2 at = kerf_mesh_edge_point(mesh, first, 0.5, NULL);
    kerf_warn(
        &mesh->object.warnings, &mesh->object.pool,
        "the inner curve%s %s, at (%.6g, %.6g), %s left uncut; list every crack in the option "
        "`cracks`, or put \"path\" in the name of a curve that is none",
        count > 1 ? "s" : "", names, at.x, at.y, count > 1 ? "are" : "is");
}
