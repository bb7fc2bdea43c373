/* A pin's load: the traction min(n . v, 0) n, a cosine of pressure about v that never pulls.
 *
 * Its resultant is M(v) v, where M is the integral of n n over the arc on which n . v < 0. On a
 * whole hole v lies along the pin's force F. On a part of one, Newton's method v <- M(v)^-1 F turns
 * v until the resultant is F. But where a line of symmetry along F cuts the hole, the mirror image
 * takes the force across the line: v stays along F, and only that component is matched. */
#include "base/vec2.h"
#include "problem/axis.h"
#include "problem/builder.h"

enum { SAMPLES = 64, MOST_STEPS = 40 };

/* The cosine of the greatest angle between v and F; past it the pin would only graze the arc. */
static const double most_turn = 0.2;

typedef struct {
    problem_builder *builder;
    int condition, first, count; /* its segments among the problem's */
    kerf_vec2 force, v;
    segment_list arc; /* where n . v < 0 */
    kerf_tensor m;
    double length;
} bearing;

static bool faces_pin(void *v, const double *in, double *out, kerf_error *error)
{
    (void)error;
    *out = -vec2_dot(*(const kerf_vec2 *)v, (kerf_vec2){in[2], in[3]});
    return true;
}

static bool find_arc(bearing *pin, kerf_vec2 v)
{
    const kerf_problem *problem = pin->builder->problem;
    const boundary_test test = {problem->mesh, {faces_pin, &v}};
    pin->v = v;
    pin->arc.count = 0;
    pin->m = (kerf_tensor){0};
    pin->length = 0;
    for (int k = pin->first; k < pin->first + pin->count; k++)
        if (!kerf_find_segments(&test, problem->segments[k].extent, SAMPLES, &pin->arc,
                                pin->builder->error))
            return false;
    for (int k = 0; k < pin->arc.count; k++)
        pin->length += kerf_segment_area(problem, pin->arc.items[k], &pin->m);
    return true;
}

static bool is_curved(const bearing *pin)
{
    return pin->m.xx * pin->m.yy - pin->m.xy * pin->m.xy > 1e-8 * pin->length * pin->length;
}

static kerf_vec2 solve(kerf_tensor m, kerf_vec2 right)
{
    return vec2_scale(1 / (m.xx * m.yy - m.xy * m.xy),
                      vec2_apply((kerf_tensor){m.yy, m.xx, -m.xy}, right));
}

/* Whether the side on which the pin bears runs on, without a corner, to a line. */
static bool reaches_line(const bearing *pin, kerf_vec2 point, kerf_vec2 normal, double near)
{
    const problem_builder *builder = pin->builder;
    const kerf_mesh *mesh = builder->problem->mesh;
    int edge = builder->problem->segments[pin->first].extent.edge;
    /* Cracks may start from the hole, so the walk passes over their faces. */
    for (int step = 0; step < mesh->edge_count; step++) {
        const int next = builder->next_edge[edge];
        if (fabs(vec2_dot(vec2_sub(mesh->vertices[mesh->edges[edge].vertex[1]], point), normal)) <
            near)
            return true;
        if (kerf_turns_after(builder, edge) && !mesh->edges[edge].on_crack &&
            !mesh->edges[next].on_crack)
            break;
        edge = next;
    }
    for (int k = 2 * pin->first; k < 2 * (pin->first + pin->count); k++) {
        const mesh_edge *part = &mesh->edges[builder->problem->segments[k / 2].extent.edge];
        if (fabs(vec2_dot(vec2_sub(mesh->vertices[part->vertex[k % 2]], point), normal)) < near)
            return true;
    }
    return false;
}

static bool is_mirrored(const bearing *pin)
{
    const kerf_problem *problem = pin->builder->problem;
    const double near = KERF_SAME_DIRECTION * problem->mesh->size;
    for (int k = 0; k < problem->segment_count; k++) {
        const int edge = problem->segments[k].extent.edge;
        const kerf_condition *condition = kerf_segment_condition(problem, &problem->segments[k]);
        kerf_vec2 normal;
        const kerf_vec2 point = kerf_boundary_point(problem->mesh, edge, 0.5, &normal);
        if (!problem->mesh->edges[edge].straight ||
            fabs(vec2_dot(normal, vec2_unit(pin->force))) > 10 * KERF_SAME_DIRECTION)
            continue;
        for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UN; quantity++)
            if (condition->given[quantity] &&
                fabs(vec2_cross(kerf_held_direction(quantity, normal), normal)) <
                    KERF_SAME_DIRECTION &&
                reaches_line(pin, point, normal, near))
                return true;
    }
    return false;
}

static bool match_resultant(bearing *pin, bool *matched)
{
    *matched = false;
    for (int step = 0; step < MOST_STEPS && !*matched && is_curved(pin); step++) {
        if (!find_arc(pin, solve(pin->m, pin->force)))
            return false;
        *matched =
            vec2_distance(vec2_apply(pin->m, pin->v), pin->force) < 1e-11 * vec2_length(pin->force);
    }
    *matched = *matched && vec2_dot(vec2_unit(pin->v), vec2_unit(pin->force)) > most_turn;
    return true;
}

static void warn_of_side_force(const bearing *pin)
{
    kerf_problem *problem = pin->builder->problem;
    const kerf_vec2 resultant = vec2_apply(pin->m, pin->v);
    kerf_warn(&problem->object.warnings, &problem->object.pool,
              "in %s, no pressure on this part of a hole adds up to the bearing force; the cosine "
              "about its direction gives (%.6g, %.6g). Name more of the hole, or mark the line "
              "that cuts it with symmetry = true",
              kerf_condition_label(problem, pin->condition).text, resultant.x, resultant.y);
}

static bool find_pressure(bearing *pin)
{
    const kerf_vec2 direction = vec2_unit(pin->force);
    if (!find_arc(pin, direction))
        return false;
    if (!is_curved(pin))
        return kerf_fail(pin->builder->error, KERF_BAD_INPUT,
                         "in %s, a bearing load needs a hole, or an arc that faces the pin",
                         kerf_condition_label(pin->builder->problem, pin->condition).text);
    const kerf_vec2 along =
        vec2_scale(1 / vec2_dot(direction, vec2_apply(pin->m, direction)), pin->force);
    const bool mirrored = is_mirrored(pin);
    bool matched = false;
    if (!mirrored && !match_resultant(pin, &matched))
        return false;
    if (!matched && !find_arc(pin, along))
        return false;
    if (!matched && !mirrored)
        warn_of_side_force(pin);
    return true;
}

/* Appends the loaded arc to the problem's segments, and takes out the hole. */
static bool replace_segments(const bearing *pin)
{
    kerf_problem *problem = pin->builder->problem;
    if (!KERF_RESERVE(&problem->object.pool, problem->segments,
                      problem->segment_count + pin->arc.count))
        return kerf_out_of_memory(pin->builder->error);
    problem->segment_count -= pin->count;
    for (int k = pin->first; k < problem->segment_count; k++)
        problem->segments[k] = problem->segments[k + pin->count];
    for (int k = 0; k < pin->arc.count; k++) {
        kerf_stretch segment = pin->arc.items[k];
        segment.from = segment.from < 1e-9 ? 0 : segment.from;
        segment.to = segment.to > 1 - 1e-9 ? 1 : segment.to;
        if (segment.to - segment.from > 1e-9)
            problem->segments[problem->segment_count++] = (boundary_segment){
                .extent = segment, .condition = pin->condition, .bearing = pin->v};
    }
    return true;
}

bool kerf_spread_bearings(problem_builder *builder)
{
    const kerf_problem *problem = builder->problem;
    for (int condition = 0; condition < problem->statement.condition_count; condition++) {
        bearing pin = {
            .builder = builder,
            .condition = condition,
            .force = kerf_given_pair(&problem->statement.conditions[condition], KERF_BEARING_X),
            .arc = {.pool = &builder->scratch}};
        if (pin.force.x == 0 && pin.force.y == 0)
            continue;
        for (int k = problem->segment_count - 1; k >= 0; k--)
            if (problem->segments[k].condition == condition) {
                pin.first = k;
                pin.count++;
            }
        if (!find_pressure(&pin) || !replace_segments(&pin))
            return false;
    }
    return true;
}
