/* Neumann data on a space: the integral of the traction times each shape along each side of a cell,
 * by adaptive Gauss quadrature between the breakpoints of the problem. */
#include "assembly/body_force.h"
#include "assembly/breakpoints.h"
#include "assembly/steps.h"
#include "base/polynomial.h"
#include "base/quadrature.h"
#include "base/vec2.h"

#include <string.h>

/* A traction is sampled on pieces no longer than a fraction of the body, and these are halved until
 * it is smooth on each. */
enum { PIECES_ACROSS = 24, MOST_HALVINGS = 600 };
static const double smooth_enough = 1e-11;

typedef struct {
    const discretisation *discrete;
    boundary_side *side;
    const boundary_segment *segment;
    bool varies;
    int halvings;
    double largest; /* about the greatest force on any piece so far */
    double square;  /* the integral of this segment's squared force, and its Legendre moments */
    kerf_vec2 moments[MAX_SHAPES];
} integration;

/* Samples the Gauss points of a piece and then its two ends. The forces are per fraction of
 * the side. */
static bool sample_piece(integration *work, const kerf_gauss_rule *rule, double from, double to,
                         double inset, double *fractions, kerf_vec2 *forces, kerf_error *error)
{
    const boundary_side *side = work->side;
    const int count = rule->count + 2;
    mesh_jacobian jacobians[MAX_GRID];
    for (int q = 0; q < count; q++) {
        const double at = q < rule->count ? rule->point[q] : q == count - 1 ? 1 - inset : inset;
        fractions[q] = from + (to - from) * at;
    }
    kerf_space_side_jacobians(work->discrete->space, side->cell, side->side, fractions, count,
                              jacobians);
    for (int q = 0; q < count; q++) {
        const kerf_vec2 normal = kerf_side_normal(&jacobians[q], side->side);
        if (!kerf_segment_traction(work->discrete->problem, work->segment, jacobians[q].position,
                                   vec2_unit(normal), &forces[q], error))
            return false;
        const double thickness = kerf_thickness(work->discrete->kinematics, jacobians[q].position);
        forces[q] = vec2_scale(thickness * vec2_length(normal), forces[q]);
    }
    return true;
}

/* The polynomial through the Gauss points misses the ends unless the traction is smooth. */
static double roughness(const kerf_gauss_rule *rule, double inset, const kerf_vec2 *forces)
{
    double weights[KERF_MAX_GAUSS];
    kerf_vec2 low = forces[rule->count], high = forces[rule->count + 1];
    kerf_gauss_interpolation(rule, inset, weights);
    for (int q = 0; q < rule->count; q++) {
        low = vec2_step(low, -weights[q], forces[q]);
        high = vec2_step(high, -weights[q], forces[rule->count - 1 - q]);
    }
    return vec2_length(low) + vec2_length(high);
}

/* The fraction of a side, from `from` onwards, within which positions have no digits left. */
static double grain_of(const kerf_mesh *mesh, const boundary_side *side, double from)
{
    const int *ends = mesh->edges[side->edge].vertex;
    const kerf_vec2 start = mesh->vertices[ends[0]];
    const double grain =
        1e-15 * (mesh->size + vec2_length(start)) / vec2_distance(start, mesh->vertices[ends[1]]);
    const double step = copysign(grain, side->fractions[1] - side->fractions[0]);
    return fabs(kerf_side_fraction(side, kerf_side_parameter(side, from) + step) - from);
}

static bool load_piece(integration *work, double from, double to, kerf_error *error)
{
    boundary_side *side = work->side;
    const int degree = work->discrete->space->cells[side->cell].shape.side_degree[side->side];
    const kerf_gauss_rule *rule = kerf_gauss(degree + SURPLUS + 4);
    double fractions[MAX_GRID] = {0};
    kerf_vec2 forces[MAX_GRID];
    /* The ends are sampled just inside, where a singular traction is still finite. */
    const double grain = grain_of(work->discrete->space->mesh, side, from) / (to - from);
    const double inset = fmin(fmax(1e-9, 4 * grain), rule->point[0]);
    if (!sample_piece(work, rule, from, to, inset, fractions, forces, error))
        return false;
    for (int q = 0; q < rule->count; q++)
        work->largest = fmax(work->largest, (to - from) * vec2_length(forces[q]));
    if (work->varies && work->halvings < MOST_HALVINGS && grain < 1e-3 &&
        (to - from) * roughness(rule, inset, forces) > smooth_enough * work->largest) {
        work->halvings++;
        return load_piece(work, from, (from + to) / 2, error) &&
               load_piece(work, (from + to) / 2, to, error);
    }
    for (int q = 0; q < rule->count; q++) {
        double values[MAX_SHAPES], derivatives[MAX_SHAPES];
        const kerf_vec2 force = vec2_scale((to - from) * rule->weight[q], forces[q]);
        kerf_shapes(MAX_SHAPES - 1, fractions[q], values, derivatives);
        work->square += vec2_dot(force, forces[q]);
        for (int k = 0; k < MAX_SHAPES; k++) {
            side->load[k] = vec2_step(side->load[k], values[k], force);
            /* From shape 1 on, the derivatives are Legendre's polynomials. */
            work->moments[k] = vec2_step(work->moments[k], derivatives[k], force);
        }
    }
    return true;
}

static bool load_range(integration *work, double from, double to, kerf_error *error)
{
    while (from < to) {
        const double next =
            kerf_next_side_breakpoint(work->discrete->problem, work->side, from, to);
        if (!load_piece(work, from, next, error))
            return false;
        from = next;
    }
    return true;
}

/* What a segment's load has beyond the degrees that the error estimate looks at. */
static void note_fine_load(const integration *work)
{
    boundary_side *side = work->side;
    const int degree = work->discrete->space->cells[side->cell].shape.side_degree[side->side];
    double rest = (1 - 100 * smooth_enough) * work->square;
    for (int k = 1; k <= degree + SURPLUS; k++)
        rest -= vec2_dot(work->moments[k], work->moments[k]);
    side->fine_load += fmax(rest, 0);
}

static bool load_segment(integration *work, kerf_error *error)
{
    const kerf_mesh *mesh = work->discrete->space->mesh;
    const boundary_side *side = work->side;
    const kerf_condition *condition =
        kerf_segment_condition(work->discrete->problem, work->segment);
    double range[2];
    kerf_side_overlap(side, work->segment, range);
    if (!kerf_condition_gives(condition, KERF_TX, KERF_BEARING_Y) || range[1] <= range[0])
        return true;
    work->varies = !mesh->edges[side->edge].straight;
    work->halvings = 0;
    work->square = 0;
    memset(work->moments, 0, sizeof work->moments);
    for (kerf_quantity quantity = KERF_TX; quantity <= KERF_NORMAL_PRESSURE; quantity++)
        work->varies |= condition->given[quantity] && condition->value[quantity].function.call;
    const kerf_stretch whole = {side->edge, side->fractions[0], side->fractions[1]};
    const double length = work->varies ? fabs(kerf_segment_length(mesh, whole, NULL)) : 0;
    const int pieces = 1 + (int)(PIECES_ACROSS * length / mesh->size);
    const double step = (range[1] - range[0]) / pieces;
    for (int piece = 0; piece < pieces; piece++)
        if (!load_range(work, range[0] + piece * step, range[0] + (piece + 1) * step, error))
            return false;
    note_fine_load(work);
    return true;
}

bool kerf_find_neumann(discretisation *discrete, kerf_error *error)
{
    const kerf_problem *problem = discrete->problem;
    integration work = {.discrete = discrete};
    for (int b = 0; b < discrete->side_count; b++) {
        work.side = &discrete->sides[b];
        const int *first = &problem->first_segment[work.side->edge];
        for (int k = first[0]; k < first[1]; k++) {
            work.segment = &problem->segments[k];
            if (!load_segment(&work, error))
                return false;
        }
    }
    return !discrete->problem->statement.body_force_function.call ||
           kerf_evaluate_body_force(discrete, error);
}
