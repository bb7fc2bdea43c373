#include "fracture/outline.h"

#include "base/vec2.h"

/* A gap or an overlap of this fraction of an edge between two conditions is slack in their
 * tests. */
static const double slack = 1e-6;

static kerf_vec2 segment_point(const kerf_mesh *mesh, kerf_stretch stretch, double part,
                               kerf_vec2 *along)
{
    kerf_vec2 tangent;
    const kerf_vec2 position = kerf_mesh_edge_point(
        mesh, stretch.edge, (1 - part) * stretch.from + part * stretch.to, &tangent);
    if (along)
        *along = vec2_unit(tangent);
    return position;
}

kerf_vec2 kerf_span_point(const outline *boundary, int span, double part, kerf_vec2 *along)
{
    return segment_point(boundary->problem->mesh, boundary->spans[span].extent, part, along);
}

bool kerf_segment_covers(const boundary_segment *segment, const outline_span *span)
{
    const double middle = span_parameter(span, 0.5);
    return segment->extent.from < middle && middle < segment->extent.to;
}

static bool add_hold(const kerf_problem *problem, int condition, kerf_quantity quantity,
                     outline_span *span, kerf_error *error)
{
    const kerf_field *field = &problem->statement.conditions[condition].value[quantity];
    kerf_vec2 along;
    const kerf_vec2 middle = segment_point(problem->mesh, span->extent, 0.5, &along);
    const kerf_vec2 normal = vec2_scale(-1, vec2_left(along));
    const mesh_edge *edge = &problem->mesh->edges[span->extent.edge];
    double value = 1;
    const bool mirrors =
        problem->kinematics->components == 1 ||
        fabs(vec2_dot(kerf_held_direction(quantity, normal), along)) < KERF_SAME_DIRECTION;
    /* Only a plane across the axis mirrors a body of revolution. */
    const bool flat = !kerf_revolves(problem->kinematics) || fabs(along.y) < KERF_SAME_DIRECTION;
    if (mirrors && flat && edge->straight && !edge->on_crack && span->hold != HELD &&
        !problem->statement.conditions[condition].rigid &&
        !kerf_field_value(field, middle, normal, &value, error))
        return false;
    span->hold = value == 0 ? MIRRORED : HELD;
    span->holder = condition;
    return true;
}

static bool read_conditions(const kerf_problem *problem, outline_span *span, kerf_error *error)
{
    const int edge = span->extent.edge;
    for (int k = problem->first_segment[edge]; k < problem->first_segment[edge + 1]; k++) {
        const boundary_segment *segment = &problem->segments[k];
        const kerf_condition *condition = kerf_segment_condition(problem, segment);
        if (!kerf_segment_covers(segment, span))
            continue;
        span->after_jump |= span->extent.from > 0 || segment->after_jump;
        if (kerf_condition_gives(condition, KERF_TX, KERF_BEARING_Y) ||
            condition->faces.kind != KERF_FREE_FACES)
            span->loads += sqrt(2 + segment->condition);
        for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++)
            if (condition->given[quantity] &&
                !add_hold(problem, segment->condition, quantity, span, error))
                return false;
    }
    return true;
}

/* The next parameter of an edge at which a segment starts or ends, or else 1. */
static double next_change(const kerf_problem *problem, int edge, double parameter)
{
    double next = 1;
    for (int k = 2 * problem->first_segment[edge]; k < 2 * problem->first_segment[edge + 1]; k++) {
        const kerf_stretch *stretch = &problem->segments[k / 2].extent;
        const double end = k % 2 ? stretch->to : stretch->from;
        if (end > parameter + slack && end < 1 - slack)
            next = fmin(next, end);
    }
    return next;
}

static bool split_edge(outline *boundary, int edge, kerf_error *error)
{
    double from = 0;
    while (from < 1) {
        outline_span *span = &boundary->spans[boundary->count];
        *span = (outline_span){.extent = {edge, from, next_change(boundary->problem, edge, from)},
                               .next = {boundary->count - 1, boundary->count + 1}};
        boundary->count++;
        if (!read_conditions(boundary->problem, span, error))
            return false;
        from = span->extent.to;
    }
    return true;
}

bool kerf_trace_outline(const kerf_problem *problem, kerf_pool *pool, outline *boundary,
                        kerf_error *error)
{
    const kerf_mesh *mesh = problem->mesh;
    int most = 2 * problem->segment_count;
    for (int edge = 0; edge < mesh->edge_count; edge++)
        most += mesh->edges[edge].cell[1] < 0;
    *boundary = (outline){.problem = problem,
                          .spans = KERF_ARRAY(pool, outline_span, most),
                          .first_span = KERF_ARRAY(pool, int, mesh->edge_count + 1)};
    int *leaving = KERF_ARRAY(pool, int, mesh->vertex_count);
    if (!kerf_pool_ok(pool, error))
        return false;
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        if (mesh->edges[edge].cell[1] < 0) {
            leaving[mesh->edges[edge].vertex[0]] = boundary->count;
            if (!split_edge(boundary, edge, error))
                return false;
        }
        boundary->first_span[edge + 1] = boundary->count;
    }
    for (int k = 0; k < boundary->count; k++) {
        outline_span *span = &boundary->spans[k];
        if (span->extent.to == 1) {
            span->next[1] = leaving[mesh->edges[span->extent.edge].vertex[1]];
            boundary->spans[span->next[1]].next[0] = k;
        }
    }
    return true;
}

/* The nearest point of some chords along a segment, which is narrowed to the three about it. */
static kerf_vec2 nearest_on_chords(const kerf_mesh *mesh, kerf_stretch *stretch, int chords,
                                   kerf_vec2 position)
{
    kerf_vec2 from = segment_point(mesh, *stretch, 0, NULL), nearest = from;
    int best = 1;
    for (int k = 1; k <= chords; k++) {
        const kerf_vec2 to = segment_point(mesh, *stretch, (double)k / chords, NULL);
        const kerf_vec2 chord = vec2_sub(to, from);
        const double part = vec2_dot(vec2_sub(position, from), chord) / vec2_dot(chord, chord);
        const kerf_vec2 foot = vec2_step(from, fmin(fmax(part, 0), 1), chord);
        if (vec2_distance(foot, position) < vec2_distance(nearest, position)) {
            nearest = foot;
            best = k;
        }
        from = to;
    }
    const double step = (stretch->to - stretch->from) / chords;
    stretch->to = stretch->from + fmin(best + 1, chords) * step;
    stretch->from += fmax(best - 2, 0) * step;
    return nearest;
}

kerf_vec2 kerf_segment_nearest(const kerf_mesh *mesh, kerf_stretch stretch, kerf_vec2 position)
{
    const bool straight = mesh->edges[stretch.edge].straight;
    for (int round = 0; !straight && round < 2; round++)
        nearest_on_chords(mesh, &stretch, 32, position);
    return nearest_on_chords(mesh, &stretch, straight ? 1 : 32, position);
}

bool kerf_sample_edge(const kerf_solution *solution, int edge, double parameter, kerf_point *point,
                      kerf_error *error)
{
    const mesh_edge *sampled = &solution->space->mesh->edges[edge];
    const mesh_place place = kerf_space_locate(
        solution->space, kerf_mesh_side_place(sampled->cell[0], sampled->side[0], parameter));
    return kerf_solution_sample(solution, place.cell, &place.s, 1, &place.t, 1, point, error);
}
