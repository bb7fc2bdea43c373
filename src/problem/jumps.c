/* Tells at which of the points where a condition's segments meet a function jumps. */
#include "problem/cutter.h"

#include <math.h>

static const double least_jump = 1e-6; /* of the function's largest value */

/* The change of a function across the point where two segments meet, between places that lie
 * `widths` singular widths from it; 0 if it has no value there. */
static double step_across(const cutter *work, const kerf_field *field, kerf_stretch before,
                          kerf_stretch after, double widths)
{
    const kerf_mesh *mesh = work->problem->mesh;
    const double from = fmax(before.to - widths * kerf_singular_width(mesh, before.edge),
                             (before.from + before.to) / 2);
    const double to = fmin(after.from + widths * kerf_singular_width(mesh, after.edge),
                           (after.from + after.to) / 2);
    double first, second;
    const bool ok =
        kerf_boundary_value(mesh, field, before.edge, from, &first, work->parts.error) &&
        kerf_boundary_value(mesh, field, after.edge, to, &second, work->parts.error);
    return ok ? fabs(second - first) : 0;
}

static void warn_of_tear(const cutter *work, const boundary_segment *after, kerf_quantity quantity,
                         double step)
{
    kerf_problem *problem = work->problem;
    const kerf_vec2 at =
        kerf_mesh_edge_point(problem->mesh, after->extent.edge, after->extent.from, NULL);
    kerf_warn(&problem->object.warnings, &problem->object.pool,
              "in %s, %s jumps by %.3g at (%.6g, %.6g), which %s: the energy is "
              "infinite and cannot converge. Let it rise over a distance, or hold only a part of "
              "the side with `where`",
              kerf_condition_label(problem, after->condition).text,
              problem->kinematics->quantities[quantity], step, at.x, at.y,
              problem->kinematics->conducts ? "takes an infinite flow of heat" : "tears the body");
}

/* A jump is a step that does not shrink as it is approached. */
static void mark_jump(const cutter *work, kerf_stretch before, boundary_segment *after)
{
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_NORMAL_PRESSURE; quantity++) {
        const kerf_field *field = function_of(work->problem, after->condition, quantity);
        findings *found = findings_of(work, after->condition, quantity);
        if (!field || found->stopped)
            continue;
        const double step = step_across(work, field, before, after->extent, 4);
        if (step <= least_jump * found->largest + noise_of(work, quantity) ||
            step < 0.9 * step_across(work, field, before, after->extent, 400))
            continue;
        after->after_jump = true;
        if (quantity < KERF_TX && !found->jumps)
            warn_of_tear(work, after, quantity, step);
        found->jumps = true;
    }
}

/* Looks where the segments of each condition meet: at the cuts, and at vertices that are no
 * corners. */
void kerf_mark_jumps(const cutter *work)
{
    int *starting = KERF_ARRAY(work->parts.pool, int, work->problem->mesh->edge_count);
    boundary_segment *segments = work->segments;
    for (int first = 0, end = 0; starting && first < work->segment_count; first = end) {
        for (; end < work->segment_count && segments[end].condition == segments[first].condition;
             end++)
            if (segments[end].extent.from == 0)
                starting[segments[end].extent.edge] = end + 1;
        for (int k = first; k < end; k++) {
            const kerf_stretch before = segments[k].extent;
            const int next = starting[work->builder->next_edge[before.edge]] - 1;
            if (before.to == 1 && next >= first && !kerf_turns_after(work->builder, before.edge))
                mark_jump(work, before, &segments[next]);
            else if (k + 1 < end && segments[k + 1].extent.edge == before.edge &&
                     segments[k + 1].extent.from == before.to)
                mark_jump(work, before, &segments[k + 1]);
        }
    }
}
