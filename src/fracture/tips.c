/* Lists the tips: the mesh's own, and those of a half model, where a line of symmetry ends. */
#include "base/vec2.h"
#include "fracture/fracture.h"

#include <stdlib.h>

static crack_tip tip_of_mesh(const outline *boundary, const mesh_tip *found)
{
    const kerf_vec2 position = boundary->problem->mesh->vertices[found->vertex];
    crack_tip tip = {.stated = position,
                     .ahead = found->ahead,
                     .position = position,
                     .edge = found->face[0],
                     .fraction = 1,
                     .span = {boundary->first_span[found->face[0] + 1] - 1,
                              boundary->first_span[found->face[1]]}};
    kerf_vec2 in, out;
    kerf_span_point(boundary, tip.span[0], 1, &in);
    kerf_span_point(boundary, tip.span[1], 0, &out);
    tip.wedge = fabs(vec2_cross(in, out)) < 1e-10 ? 0 : fabs(vec2_cross(in, out));
    return tip;
}

/* A cell's side is held whole or not at all, so on a space a support may run on past its end. */
static double held_until(const crack_survey *survey, const outline_span *span, int end)
{
    const int *first_side = survey->discrete->first_side;
    const int root = survey->boundary.problem->mesh->edges[span->extent.edge].cell[0];
    const double stated = span_parameter(span, end), sense = end ? 1 : -1;
    double last = span_parameter(span, !end);
    for (int i = survey->first_cell[root]; i < survey->first_cell[root + 1]; i++) {
        const int cell = survey->root_cells[i];
        for (int k = first_side[cell]; k < first_side[cell + 1]; k++) {
            const boundary_side *side = &survey->discrete->sides[k];
            const int far = sense * side->fractions[1] > sense * side->fractions[0];
            if (side->edge == span->extent.edge && side->held.xx + side->held.yy > 0 &&
                sense * side->fractions[!far] < sense * stated &&
                sense * side->fractions[far] > sense * last)
                last = side->fractions[far];
        }
    }
    return last;
}

static void add_half_tips(crack_survey *survey)
{
    const outline *boundary = &survey->boundary;
    symmetry_line last = {0};
    for (int k = 0; k < 2 * boundary->count; k++) {
        crack_tip tip;
        if (!kerf_find_half_tip(boundary, k / 2, k % 2, &last, &tip))
            continue;
        tip.fraction = held_until(survey, &boundary->spans[k / 2], k % 2);
        tip.position = kerf_mesh_edge_point(boundary->problem->mesh, tip.edge, tip.fraction, NULL);
        survey->tips[survey->tip_count++] = tip;
    }
}

static int holder_of(const crack_survey *survey, const crack_tip *tip)
{
    return survey->boundary.spans[tip->span[!tip->face]].holder;
}

/* Whether the free boundary beside the tip sinks below the line. */
static bool sinks(const crack_survey *survey, const crack_tip *tip, bool *sunk, kerf_error *error)
{
    const outline_span *face = &survey->boundary.spans[tip->span[tip->face]];
    const kerf_vec2 outwards = vec2_scale(tip->face ? 1 : -1, vec2_left(tip->ahead));
    kerf_point point;
    if (!kerf_sample_edge(survey->solution, face->extent.edge,
                          span_parameter(face, tip->face ? 0.01 : 0.99), &point, error))
        return false;
    *sunk = vec2_dot(point.displacement, outwards) > 1e-6 * vec2_length(point.displacement);
    return true;
}

/* A roller under part of a side has the equations of a half model. It is told apart by pressing on
 * the body at one of its ends, unless the script has called it a symmetry. */
static bool drop_rollers(crack_survey *survey, int first, kerf_error *error)
{
    const kerf_problem_statement *statement = &survey->boundary.problem->statement;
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
    const double lead = a.x - b.x + STRAIGHT_TURN * (a.y - b.y);
    return (lead > 0) - (lead < 0);
}

/* A counting sort, which keeps the order of the cells in each coarse cell. */
static void sort_cells_by_root(const crack_survey *survey)
{
    const kerf_space *space = survey->solution->space;
    for (int cell = 0; cell < space->cell_count; cell++)
        survey->first_cell[space->cells[cell].address.root]++;
    for (int root = 0; root < space->mesh->cell_count; root++)
        survey->first_cell[root + 1] += survey->first_cell[root];
    for (int cell = space->cell_count - 1; cell >= 0; cell--)
        survey->root_cells[--survey->first_cell[space->cells[cell].address.root]] = cell;
}

static bool fail_without_tip(const kerf_mesh *mesh, kerf_error *error)
{
    char names[400];
    const int count = kerf_mesh_name_inner_sides(mesh, names, sizeof names);
    if (count > 0)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the mesh has no crack tip; the inner curve%s %s %s not cut: list those "
                         "that are cracks in the option `cracks` when you make the mesh",
                         count > 1 ? "s" : "", names, count > 1 ? "were" : "was");
    return kerf_fail(error, KERF_BAD_INPUT,
                     "the mesh has no crack tip; add a crack, or end a line of symmetry on a "
                     "straight side (a notch wider than 2 degrees has no tip, nor has a slit wider "
                     "than 3.5 %% of its length; in a half model, half of each)");
}

bool kerf_survey_cracks(const kerf_solution *solution, crack_survey *survey, kerf_error *error)
{
    const kerf_mesh *mesh = solution->problem->mesh;
    const outline *boundary = &survey->boundary;
    *survey = (crack_survey){.solution = solution};
    if (solution->damage)
        return kerf_fail(
            error, KERF_BAD_INPUT,
            "a body with damage has no sharp tip; take the problem with damage = false");
    survey->discrete = kerf_solution_discrete(solution, error);
    if (!survey->discrete ||
        !kerf_trace_outline(solution->problem, &survey->pool, &survey->boundary, error))
        return false;
    survey->tips = KERF_ARRAY(&survey->pool, crack_tip, boundary->count);
    survey->first_tip = KERF_ARRAY(&survey->pool, int, mesh->edge_count);
    survey->first_cell = KERF_ARRAY(&survey->pool, int, mesh->cell_count + 1);
    survey->root_cells = KERF_ARRAY(&survey->pool, int, solution->space->cell_count);
    if (!kerf_pool_ok(&survey->pool, error))
        return false;
    sort_cells_by_root(survey);
    for (int k = 0; k < mesh->tip_count; k++)
        survey->tips[survey->tip_count++] = tip_of_mesh(boundary, &mesh->tips[k]);
    if (!solution->problem->kinematics->conducts)
        add_half_tips(survey);
    if (!drop_rollers(survey, mesh->tip_count, error))
        return false;
    qsort(survey->tips + mesh->tip_count, (size_t)(survey->tip_count - mesh->tip_count),
          sizeof *survey->tips, compare_tips);
    for (int k = 0; k < survey->tip_count; k++) {
        survey->tips[k].next = survey->first_tip[survey->tips[k].edge];
        survey->first_tip[survey->tips[k].edge] = k + 1;
    }
    return survey->tip_count > 0 || fail_without_tip(mesh, error);
}
