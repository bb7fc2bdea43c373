/* Dirichlet data on a space, by a fit of the shapes along each side of a cell. */
#include "assembly/breakpoints.h"
#include "assembly/steps.h"
#include "base/polynomial.h"
#include "base/vec2.h"
#include "problem/eigenstrain.h"

/* One component along a side, as coefficients of the shapes. */
typedef struct {
    kerf_vec2 direction;
    double value[MAX_SHAPES];
    int condition;
} demand;

/* The worst disagreement between two demands on one node. */
typedef struct {
    discretisation *discrete;
    double largest_value, mismatch;
    int conditions[2];
    kerf_vec2 position;
} conflict;

/* A node that a support only overhangs gives way to all others, and is no cause of a tear. */
static void meet(conflict *worst, boundary_side *side, bool covered, dirichlet_node *held,
                 const demand *wanted, int first, int count, kerf_vec2 position)
{
    const kerf_vec2 d = wanted->direction, across = vec2_left(held->direction);
    const bool adds = held->rank == 1 && fabs(vec2_dot(across, d)) > KERF_SAME_DIRECTION;
    for (int k = 0; k < count; k++) {
        const double lack = wanted->value[first + k] - vec2_dot(held->value[k], d);
        worst->largest_value = fmax(worst->largest_value, fabs(wanted->value[first + k]));
        if (held->rank == 0)
            held->value[k] = vec2_scale(lack, d);
        else if (adds)
            held->value[k] = vec2_step(held->value[k], lack / vec2_dot(across, d), across);
        else if (!covered)
            side->unmet = fmax(side->unmet, fabs(lack));
        else if (fabs(lack) > worst->mismatch)
            *worst = (conflict){worst->discrete,
                                worst->largest_value,
                                fabs(lack),
                                {held->condition, wanted->condition},
                                position};
    }
    if (held->rank == 0) {
        held->direction = d;
        held->condition = wanted->condition;
    }
    held->rank += held->rank == 0 || adds;
}

static dirichlet_node *support_for(discretisation *discrete, int node)
{
    if (!discrete->dirichlet_of[node]) {
        discrete->dirichlet[discrete->dirichlet_count] = (dirichlet_node){0};
        discrete->dirichlet_of[node] = ++discrete->dirichlet_count;
    }
    return &discrete->dirichlet[discrete->dirichlet_of[node] - 1];
}

/* Where a function is asked for its value at a fraction of a side. */
static kerf_vec2 asking_position(const discretisation *discrete, const boundary_side *side,
                                 const mesh_jacobian *jacobian, double at)
{
    const kerf_mesh *mesh = discrete->space->mesh;
    const kerf_vec2 inwards = vec2_scale(-1, vec2_unit(kerf_side_normal(jacobian, side->side)));
    const double fraction = side->fractions[at > 0];
    const bool at_vertex = (at == 0 || at == 1) && (fraction == 0 || fraction == 1);
    if (at_vertex && !discrete->problem->on_face[mesh->edges[side->edge].vertex[fraction == 1]])
        return jacobian->position;
    if (mesh->edges[side->edge].on_crack)
        return kerf_off_face(mesh, jacobian->position, inwards);
    if (!at_vertex)
        return jacobian->position;
    /* At a crack's mouth, the way off the other face leads along this side. */
    const kerf_vec2 along = side->side % 2 ? jacobian->along_t : jacobian->along_s;
    return kerf_off_face(mesh, jacobian->position, vec2_scale(at > 0 ? -4 : 4, vec2_unit(along)));
}

/* One quantity of a segment on a side, of which it covers `range`. */
typedef struct {
    boundary_side *side;
    const boundary_segment *segment;
    kerf_quantity quantity;
    double range[2];
} holding;

/* Beyond the range the value stays what it is at the range's end. */
static bool find_demand(const discretisation *discrete, const holding *hold, int size,
                        demand *wanted, kerf_vec2 ends[2], kerf_error *error)
{
    const boundary_side *side = hold->side;
    const kerf_field *field =
        &kerf_segment_condition(discrete->problem, hold->segment)->value[hold->quantity];
    const int count = size + 5;
    const double inset = 1e-9 * (hold->range[1] - hold->range[0]);
    const double low = hold->range[0] > 0 ? hold->range[0] + inset : 0;
    const double high = hold->range[1] < 1 ? hold->range[1] - inset : 1;
    double fractions[MAX_GRID];
    mesh_jacobian jacobians[MAX_GRID];
    kerf_vec2 samples[MAX_GRID] = {{0}}, fitted[MAX_SHAPES], normal = {0, 0};
    kerf_fit_points(count, fractions);
    for (int q = 0; q < count; q++)
        fractions[q] = fmin(fmax(fractions[q], low), high);
    kerf_space_side_jacobians(discrete->space, side->cell, side->side, fractions, count, jacobians);
    for (int q = 0; q < count; q++) {
        normal = vec2_unit(kerf_side_normal(&jacobians[q], side->side));
        if (!kerf_field_value(field, asking_position(discrete, side, &jacobians[q], fractions[q]),
                              normal, &samples[q].x, error))
            return false;
        samples[q].x -= vec2_dot(kerf_held_direction(hold->quantity, normal),
                                 kerf_dilation_at(discrete->problem, jacobians[q].position));
    }
    kerf_basis_fit(samples, 1, count, size, fitted);
    *wanted = (demand){kerf_held_direction(hold->quantity, normal), {0}, hold->segment->condition};
    for (int k = 0; k < size; k++)
        wanted->value[k] = fitted[k].x;
    ends[0] = jacobians[0].position;
    ends[1] = jacobians[count - 1].position;
    return true;
}

/* A narrow feature of a function can lie between the points of the fit, but not between the
 * breakpoints. The estimate is told by how much the fit misses it. */
static bool note_misfit(const discretisation *discrete, const holding *hold, const demand *wanted,
                        int size, kerf_error *error)
{
    boundary_side *side = hold->side;
    const kerf_field *field =
        &kerf_segment_condition(discrete->problem, hold->segment)->value[hold->quantity];
    for (double from = hold->range[0]; field->function.call && from < hold->range[1];) {
        const double to = kerf_next_side_breakpoint(discrete->problem, side, from, hold->range[1]);
        const double middle = (from + to) / 2;
        double miss, values[MAX_SHAPES], derivatives[MAX_SHAPES];
        if (from == hold->range[0] && to == hold->range[1])
            break;
        if (!kerf_boundary_value(discrete->space->mesh, field, side->edge,
                                 kerf_side_parameter(side, middle), &miss, error))
            return false;
        kerf_vec2 normal;
        const kerf_vec2 at = kerf_boundary_point(discrete->space->mesh, side->edge,
                                                 kerf_side_parameter(side, middle), &normal);
        miss -= vec2_dot(wanted->direction, kerf_dilation_at(discrete->problem, at));
        kerf_shapes(size - 1, middle, values, derivatives);
        for (int k = 0; k < size; k++)
            miss -= wanted->value[k] * values[k];
        side->unmet = fmax(side->unmet, fabs(miss));
        from = to;
    }
    return true;
}

/* Holds those of the side's three nodes that are `covered`, or else those that are not. */
static bool hold_side(conflict *worst, const holding *hold, bool covered, kerf_error *error)
{
    discretisation *discrete = worst->discrete;
    boundary_side *side = hold->side;
    const space_cell *cell = &discrete->space->cells[side->cell];
    const int size = cell->shape.side_degree[side->side] + SURPLUS + 1;
    const bool reaches[2] = {hold->range[0]<1e-6, hold->range[1]> 1 - 1e-6};
    demand wanted;
    kerf_vec2 ends[2];
    if (!covered && reaches[0] && reaches[1])
        return true;
    if (!find_demand(discrete, hold, size, &wanted, ends, error))
        return false;
    if (!KERF_RESERVE(&discrete->object.pool, discrete->dirichlet, discrete->dirichlet_count + 3))
        return kerf_out_of_memory(error);
    for (int end = 0; end < 2; end++)
        if (reaches[end] == covered)
            meet(worst, side, covered,
                 support_for(discrete, cell->node[kerf_side_ends[side->side][end]]), &wanted, end,
                 1, ends[end]);
    if ((reaches[0] && reaches[1]) != covered)
        return true;
    dirichlet_node *edge = support_for(discrete, cell->node[4 + side->side]);
    meet(worst, side, covered, edge, &wanted, 2, size - 2,
         vec2_scale(0.5, vec2_add(ends[0], ends[1])));
    side->held = kerf_projector(edge->rank, edge->direction);
    return note_misfit(discrete, hold, &wanted, size, error);
}

/* A side that a support covers only in part is held whole; refinement then closes in on the end. */
static bool hold_segments(conflict *worst, boundary_side *side, bool covered, kerf_error *error)
{
    const kerf_problem *problem = worst->discrete->problem;
    for (int k = problem->first_segment[side->edge]; k < problem->first_segment[side->edge + 1];
         k++) {
        /* Segments that a jump parts are held as one. */
        boundary_segment joined = problem->segments[k];
        for (; k + 1 < problem->first_segment[side->edge + 1] &&
               problem->segments[k + 1].condition == joined.condition &&
               problem->segments[k + 1].extent.from == joined.extent.to;
             k++)
            joined.extent.to = problem->segments[k + 1].extent.to;
        if (kerf_segment_condition(problem, &joined)->rigid)
            continue;
        holding hold = {.side = side, .segment = &joined};
        for (hold.quantity = KERF_UX; hold.quantity <= KERF_UT; hold.quantity++)
            if (kerf_segment_condition(problem, hold.segment)->given[hold.quantity] &&
                kerf_side_overlap(side, hold.segment, hold.range) &&
                !hold_side(worst, &hold, covered, error))
                return false;
    }
    return true;
}

bool kerf_find_dirichlet(discretisation *discrete, kerf_error *error)
{
    const kerf_space *space = discrete->space;
    conflict worst = {.discrete = discrete};
    for (int round = 0; round < 2; round++)
        for (int k = 0; k < discrete->side_count; k++)
            if (!hold_segments(&worst, &discrete->sides[k], round == 0, error))
                return false;
    if (worst.mismatch > 1e-6 * worst.largest_value + 1e-13 * space->mesh->size)
        return kerf_fail(
            error, KERF_BAD_INPUT,
            "the %s given on %s and on %s differ by %.3g at (%.6g, %.6g), which would %s",
            discrete->kinematics->conducts ? "temperatures" : "displacements",
            kerf_condition_label(discrete->problem, worst.conditions[0]).text,
            kerf_condition_label(discrete->problem, worst.conditions[1]).text, worst.mismatch,
            worst.position.x, worst.position.y,
            discrete->kinematics->conducts
                ? "take an infinite flow of heat; let them meet, or give one side a film"
                : "tear the body");
    return true;
}

void kerf_impose_dirichlet(const discretisation *discrete, kerf_vec2 *coefficients)
{
    const int *first_mode = discrete->space->first_mode;
    for (int node = 0; node < discrete->space->node_count; node++) {
        const dirichlet_node *held = kerf_dirichlet_at(discrete, node);
        for (int mode = first_mode[node]; held && !held->grip && mode < first_mode[node + 1];
             mode++) {
            const kerf_vec2 free = vec2_left(held->direction);
            const double kept = held->rank == 1 ? vec2_dot(coefficients[mode], free) : 0;
            coefficients[mode] = vec2_step(held->value[mode - first_mode[node]], kept, free);
        }
    }
}
