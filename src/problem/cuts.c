/* Cuts a problem's boundary segments where their functions jump or peak, and lists the breakpoints
 * between which they are smooth. The solver, the estimate and the fracture integrals all read
 * these.
 *
 * A function that fails here does not fail the problem: a checkpoint may lack it, and a script may
 * set what it needs later. A breakpoint leads the solver to the place, which then reports it. */
#include "problem/cutter.h"

#include "base/order.h"

#include <math.h>
#include <stdlib.h>

static void add_breakpoint(kerf_problem *problem, int edge, double parameter)
{
    if (KERF_RESERVE(&problem->object.pool, problem->breakpoints, problem->breakpoint_count + 1))
        problem->breakpoints[problem->breakpoint_count++] = (edge_point){edge, parameter};
}

static void stop_search(cutter *work, const boundary_segment *segment, kerf_quantity quantity,
                        partition_outcome outcome, double parameter)
{
    kerf_problem *problem = work->problem;
    kerf_object *object = &problem->object;
    const condition_label label = kerf_condition_label(problem, segment->condition);
    const int edge = segment->extent.edge;
    const kerf_vec2 at = kerf_mesh_edge_point(problem->mesh, edge, parameter, NULL);
    findings_of(work, segment->condition, quantity)->stopped = true;
    if (outcome == TOO_ROUGH) {
        kerf_warn(&object->warnings, &object->pool,
                  "in %s, the function for %s is too rough to follow near (%.6g, %.6g), so part of "
                  "it may be lost; smooth it, or give it more digits",
                  label.text, problem->kinematics->quantities[quantity], at.x, at.y);
    } else if (work->parts.error->status != KERF_BAD_INPUT) {
        add_breakpoint(problem, edge, parameter - 1e-9);
        add_breakpoint(problem, edge, parameter + 1e-9);
        kerf_warn(&object->warnings, &object->pool,
                  "in %s, jumps and narrow patches may be lost, since %s", label.text,
                  work->parts.error->message);
    }
}

/* A function may be nothing but rounding on one side, so its size is taken from all of them. */
static void find_scales(cutter *work)
{
    const kerf_problem *problem = work->problem;
    for (const boundary_segment *segment = problem->segments;
         segment < problem->segments + problem->segment_count; segment++)
        for (kerf_quantity quantity = KERF_UX; quantity <= KERF_NORMAL_PRESSURE; quantity++) {
            const kerf_condition *condition = kerf_segment_condition(problem, segment);
            const double at = sample_parameter(segment->extent, 0, 1);
            double value, *scale = &work->scale[quantity >= KERF_TX];
            if (!condition->given[quantity] ||
                findings_of(work, segment->condition, quantity)->stopped)
                continue;
            if (kerf_boundary_value(problem->mesh, &condition->value[quantity],
                                    segment->extent.edge, at, &value, work->parts.error))
                *scale = fmax(*scale, fabs(value));
            else
                stop_search(work, segment, quantity, FAILED, at);
        }
}

static void note_narrow_patches(cutter *work, const boundary_segment *segment)
{
    const parameter_list *jumps = &work->parts.singular_points;
    const double narrowest =
        KERF_NARROWEST_PATCH * work->builder->side_length[segment->extent.edge];
    for (int k = 1; k < jumps->count && !work->narrow[segment->condition]; k++) {
        const kerf_stretch patch = {segment->extent.edge, jumps->items[k - 1], jumps->items[k]};
        work->narrow[segment->condition] =
            kerf_segment_length(work->problem->mesh, patch, NULL) < 0.9 * narrowest;
        if (work->narrow[segment->condition])
            kerf_note_narrow_patch(work->builder, segment->condition, patch);
    }
}

static void add_cuts(cutter *work, const parameter_list *points)
{
    for (int k = 0; k < points->count; k++)
        if (KERF_RESERVE(work->parts.pool, work->cuts.items, work->cuts.count + 1))
            work->cuts.items[work->cuts.count++] = points->items[k];
}

static void search_function(cutter *work, const boundary_segment *segment, kerf_quantity quantity)
{
    const kerf_field *field = function_of(work->problem, segment->condition, quantity);
    findings *found = findings_of(work, segment->condition, quantity);
    partition *parts = &work->parts;
    if (!field || found->stopped)
        return;
    const partition_outcome outcome =
        kerf_partition(parts, field, segment->extent,
                       kerf_sample_count(work->builder, field->function, false, segment->extent),
                       noise_of(work, quantity));
    found->largest = fmax(found->largest, parts->largest);
    if (outcome != PARTED)
        stop_search(work, segment, quantity, outcome, parts->failure);
    note_narrow_patches(work, segment);
    for (int k = 0; k < parts->breakpoints.count; k++)
        add_breakpoint(work->problem, segment->extent.edge, parts->breakpoints.items[k]);
    add_cuts(work, &parts->singular_points);
    add_cuts(work, &parts->peaks);
}

static void cut_segment(cutter *work, const boundary_segment *segment)
{
    parameter_list *cuts = &work->cuts;
    const int edge = segment->extent.edge;
    cuts->count = 0;
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_NORMAL_PRESSURE; quantity++)
        search_function(work, segment, quantity);
    if (!KERF_RESERVE(&work->problem->object.pool, work->segments,
                      work->segment_count + cuts->count + 1))
        return;
    if (cuts->count > 0)
        qsort(cuts->items, (size_t)cuts->count, sizeof *cuts->items, kerf_ascending);
    boundary_segment *last = &work->segments[work->segment_count++];
    *last = *segment;
    for (int k = 0; k < cuts->count; k++) {
        if (cuts->items[k] - last->extent.from < 2 * kerf_singular_width(work->problem->mesh, edge))
            continue; /* two functions jump at one point */
        add_breakpoint(work->problem, edge, cuts->items[k]);
        last->extent.to = cuts->items[k];
        last = &work->segments[work->segment_count++];
        *last = *segment;
        last->extent.from = cuts->items[k];
    }
}

/* An entry that has only load functions, which are zero at every sample, has probably lost its
 * patch. */
static void note_empty_load(const cutter *work, int condition)
{
    kerf_problem *problem = work->problem;
    const kerf_condition *entry = &problem->statement.conditions[condition];
    bool searched = false;
    for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
        const findings *found = findings_of(work, condition, quantity);
        const bool varies = function_of(problem, condition, quantity) != NULL;
        if (entry->given[quantity] && (quantity < KERF_TX || found->stopped || found->largest > 0 ||
                                       (!varies && entry->value[quantity].value != 0)))
            return;
        searched |= varies && quantity <= KERF_NORMAL_PRESSURE;
    }
    if (searched)
        kerf_warn(
            &problem->object.warnings, &problem->object.pool,
            "in %s, the load is zero wherever it was sampled; if it has a patch narrower than "
            "1e-4 of the side, draw that as a side of its own, or give a force `at` a point",
            kerf_condition_label(problem, condition).text);
}

static int compare_breakpoints(const void *first, const void *second)
{
    const edge_point *a = first, *b = second;
    return a->edge != b->edge ? a->edge - b->edge : kerf_ascending(&a->parameter, &b->parameter);
}

bool kerf_cut_at_jumps(problem_builder *builder)
{
    kerf_problem *problem = builder->problem;
    kerf_pool *scratch = &builder->scratch;
    const int conditions = problem->statement.condition_count;
    kerf_error failure;
    cutter work = {.builder = builder,
                   .problem = problem,
                   .parts = {.mesh = problem->mesh, .pool = scratch, .error = &failure},
                   .functions = KERF_ARRAY(scratch, findings, conditions * KERF_QUANTITY_COUNT),
                   .narrow = KERF_ARRAY(scratch, bool, conditions)};
    if (!kerf_pool_ok(scratch, builder->error))
        return false;
    find_scales(&work);
    for (int k = 0; k < problem->segment_count; k++)
        cut_segment(&work, &problem->segments[k]);
    kerf_mark_jumps(&work);
    for (int condition = 0; condition < conditions; condition++)
        note_empty_load(&work, condition);
    problem->segments = work.segments;
    problem->segment_count = work.segment_count;
    if (problem->breakpoint_count > 0)
        qsort(problem->breakpoints, (size_t)problem->breakpoint_count, sizeof *problem->breakpoints,
              compare_breakpoints);
    return kerf_may_continue(builder->error) && kerf_pool_ok(scratch, builder->error) &&
           kerf_pool_ok(&problem->object.pool, builder->error);
}
