/* Lists the tips: the mesh's own, and those of a half model, where a line of symmetry ends. */
#include "base/vec2.h"
#include "fracture/fracture.h"

#include <stdlib.h>

/* Rounding in a file may bend a straight boundary by this many radians. */
static const double straight = 1e-4;

static crack_tip tip_of_mesh(const outline *rim, const mesh_tip *own)
{
    const kerf_vec2 position = rim->problem->mesh->vertices[own->vertex];
    crack_tip tip = {
        .stated = position,
        .ahead = own->ahead,
        .position = position,
        .edge = own->face[0],
        .share = 1,
        .span = {rim->first_span[own->face[0] + 1] - 1, rim->first_span[own->face[1]]}};
    kerf_vec2 in, out;
    kerf_span_point(rim, tip.span[0], 1, &in);
    kerf_span_point(rim, tip.span[1], 0, &out);
    tip.wedge = fabs(vec2_cross(in, out)) < 1e-10 ? 0 : fabs(vec2_cross(in, out));
    return tip;
}

/* A body that reaches across a line would overlap its mirror image. */
static bool lies_left_of(const kerf_mesh *mesh, int body, kerf_vec2 point, kerf_vec2 along)
{
    for (const mesh_edge *edge = mesh->edges; edge < mesh->edges + mesh->edge_count; edge++)
        if (edge->cell[1] < 0 && mesh->cells[edge->cell[0]].body == body &&
            vec2_cross(along, vec2_sub(mesh->vertices[edge->vertex[0]], point)) <
                -straight * mesh->size)
            return false;
    return true;
}

/* Whether a mirrored span gives way to a face at one of its ends. */
static bool ends_at_tip(const outline *rim, int span, int end)
{
    const kerf_mesh *mesh = rim->problem->mesh;
    const outline_span *own = &rim->spans[span], *beyond = &rim->spans[own->next[end]];
    if (own->hold != MIRRORED || beyond->hold != UNHELD ||
        !mesh->edges[beyond->stretch.edge].straight)
        return false;
    kerf_vec2 along, onward;
    const kerf_vec2 position = kerf_span_point(rim, span, end, &along);
    kerf_span_point(rim, own->next[end], !end, &onward);
    const int body = mesh->cells[mesh->edges[own->stretch.edge].cell[0]].body;
    return vec2_distance(along, onward) < straight && lies_left_of(mesh, body, position, along);
}

/* A cell's side is held whole or not at all, so on a space a support may run on past its end. */
static double held_until(const discrete *on, const outline_span *span, int end)
{
    const double stated = span_share(span, end), sense = end ? 1 : -1;
    double last = span_share(span, !end);
    for (const border *side = on->borders; side < on->borders + on->border_count; side++) {
        const int far = sense * side->shares[1] > sense * side->shares[0];
        if (side->edge == span->stretch.edge && side->held.xx + side->held.yy > 0 &&
            sense * side->shares[!far] < sense * stated && sense * side->shares[far] > sense * last)
            last = side->shares[far];
    }
    return last;
}

static crack_tip tip_of_mirror(const crack_survey *survey, int span, int end)
{
    const outline_span *own = &survey->rim.spans[span];
    crack_tip tip = {.edge = own->stretch.edge,
                     .share = held_until(survey->on, own, end),
                     .face = end,
                     .mirrored = true};
    tip.span[!end] = span;
    tip.span[end] = own->next[end];
    tip.stated = kerf_span_point(&survey->rim, span, end, &tip.ahead);
    tip.ahead = vec2_scale(end ? -1 : 1, tip.ahead);
    tip.position = kerf_mesh_edge_point(survey->rim.problem->mesh, tip.edge, tip.share, NULL);
    return tip;
}

static int holder_of(const crack_survey *survey, const crack_tip *tip)
{
    return survey->rim.spans[tip->span[!tip->face]].holder;
}

/* Whether the free boundary beside the tip sinks below the line. */
static bool sinks(const crack_survey *survey, const crack_tip *tip, bool *sunk, kerf_error *error)
{
    const outline_span *face = &survey->rim.spans[tip->span[tip->face]];
    const kerf_vec2 outwards = vec2_scale(tip->face ? 1 : -1, vec2_left(tip->ahead));
    kerf_point point;
    if (!kerf_sample_edge(survey->solution, face->stretch.edge,
                          span_share(face, tip->face ? 0.01 : 0.99), &point, error))
        return false;
    *sunk = vec2_dot(point.displacement, outwards) > 1e-6 * vec2_length(point.displacement);
    return true;
}

/* A roller under part of a side has the equations of a half model. It is told apart by pressing on
 * the body at one of its ends, unless the script has called it a symmetry. */
static bool drop_rollers(crack_survey *survey, int first, kerf_error *error)
{
    const kerf_problem_statement *statement = &survey->rim.problem->statement;
    bool *roller = KERF_ARRAY(&survey->pool, bool, statement->condition_count);
    if (!kerf_pool_ok(&survey->pool, error))
        return false;
    for (int k = first; k < survey->tip_count; k++) {
        const int holder = holder_of(survey, &survey->tips[k]);
        if (!roller[holder] && !statement->conditions[holder].given[KERF_UN] &&
            !sinks(survey, &survey->tips[k], &roller[holder], error))
            return false;
    }
    const int found = survey->tip_count;
    survey->tip_count = first;
    for (int k = first; k < found; k++)
        if (!roller[holder_of(survey, &survey->tips[k])])
            survey->tips[survey->tip_count++] = survey->tips[k];
    return survey->tip_count > 0 || found == 0 ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the mesh has no crack tip; the support that ends at (%.6g, %.6g) presses on "
                     "the body, so it counts as a roller: if it is the ligament of a half model, "
                     "give it as symmetry = true",
                     survey->tips->stated.x, survey->tips->stated.y);
}

/* From left to right, and upwards along a vertical line. */
static int compare_tips(const void *first, const void *second)
{
    const kerf_vec2 a = ((const crack_tip *)first)->stated, b = ((const crack_tip *)second)->stated;
    const double lead = a.x - b.x + straight * (a.y - b.y);
    return (lead > 0) - (lead < 0);
}

bool kerf_survey_cracks(const kerf_solution *solution, crack_survey *survey, kerf_error *error)
{
    const kerf_mesh *mesh = solution->problem->mesh;
    const outline *rim = &survey->rim;
    *survey = (crack_survey){.solution = solution, .on = kerf_solution_discrete(solution, error)};
    if (!survey->on || !kerf_trace_outline(solution->problem, &survey->pool, &survey->rim, error))
        return false;
    survey->tips = KERF_ARRAY(&survey->pool, crack_tip, rim->count);
    if (!survey->tips)
        return kerf_out_of_memory(error);
    for (int k = 0; k < mesh->tip_count; k++)
        survey->tips[survey->tip_count++] = tip_of_mesh(rim, &mesh->tips[k]);
    for (int k = 0; k < 2 * rim->count; k++)
        if (ends_at_tip(rim, k / 2, k % 2))
            survey->tips[survey->tip_count++] = tip_of_mirror(survey, k / 2, k % 2);
    if (!drop_rollers(survey, mesh->tip_count, error))
        return false;
    qsort(survey->tips + mesh->tip_count, (size_t)(survey->tip_count - mesh->tip_count),
          sizeof *survey->tips, compare_tips);
    return survey->tip_count > 0 ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the mesh has no crack tip; add a crack, or end a line of symmetry on a "
                     "straight side (a notch wider than 2 degrees has no tip)");
}
