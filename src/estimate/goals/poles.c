/* Whether a field is unbounded at a singular point. A wedge of angle alpha has displacements like
 * r^lambda, and stresses without bound if lambda < 1. Williams's eigenvalues give that for
 *
 *     alpha > pi      if both sides are free or both are clamped,
 *     alpha > pi/2    if one slides, or if a field of one component is held on one side only,
 *     alpha > pi/4    if one is free and one clamped: up to pi/2, depending on Poisson's ratio.
 *
 * A jump in a tangential load gives a logarithm. A solution that is exact there has no such
 * term. */
#include "estimate/goals/poles.h"

#include "kinematics/kinematics.h"

/* In radians, and as a fraction of a load. */
static const double margin = 1e-3;

static kerf_vec2 traction_on(const kerf_problem *problem, const flank *side)
{
    kerf_vec2 normal, traction, sum = {0, 0};
    kerf_error ignored; /* the solve has called the same functions */
    const kerf_vec2 position =
        kerf_boundary_point(problem->mesh, side->edge, side->beside, &normal);
    for (int k = problem->first_segment[side->edge]; k < problem->first_segment[side->edge + 1];
         k++)
        if (kerf_acts_on_flank(&problem->segments[k], side) &&
            kerf_segment_traction(problem, &problem->segments[k], position, normal, &traction,
                                  &ignored))
            sum = vec2_add(sum, traction);
    return sum;
}

/* The flanks that leave a point along the boundary and against it, and the interfaces there. */
typedef struct {
    flank flanks[2];
    int found, interfaces;
} surroundings;

static surroundings about_vertex(const kerf_problem *problem, int vertex)
{
    const kerf_mesh *mesh = problem->mesh;
    surroundings around = {0};
    for (int k = 0; k < 2 * mesh->edge_count; k++) {
        const mesh_edge *edge = &mesh->edges[k / 2];
        const int end = k % 2;
        if (edge->vertex[end] != vertex)
            continue;
        if (edge->cell[1] >= 0) {
            around.interfaces += kerf_problem_material(problem, edge->cell[0]) !=
                                 kerf_problem_material(problem, edge->cell[1]);
        } else {
            around.flanks[end] = kerf_flank(problem, k / 2, end, end ? -1 : 1);
            around.found++;
        }
    }
    return around;
}

static surroundings about_place(const kerf_problem *problem, mesh_place place)
{
    const mesh_cell *cell = &problem->mesh->cells[place.cell];
    const double distances[] = {place.t, 1 - place.s, 1 - place.t, place.s};
    const double parameters[] = {place.s, place.t, 1 - place.s, 1 - place.t};
    for (int side = 0; side < 4; side++)
        if (distances[side] == 0 && parameters[side] == 0)
            return about_vertex(problem, cell->vertex[side]);
    for (int side = 0; side < 4; side++)
        if (distances[side] < 1e-9 && problem->mesh->edges[cell->edge[side]].cell[1] < 0)
            return (surroundings){{kerf_flank(problem, cell->edge[side], parameters[side], 1),
                                   kerf_flank(problem, cell->edge[side], parameters[side], -1)},
                                  .found = 2};
    return (surroundings){0};
}

static bool shear_jumps(const kerf_problem *problem, const flank flanks[2])
{
    const kerf_vec2 a = traction_on(problem, &flanks[0]), b = traction_on(problem, &flanks[1]);
    const kerf_vec2 jump = vec2_sub(a, b);
    return fabs(problem->kinematics->components == 1 ? jump.x : vec2_dot(jump, flanks[0].away)) >
           margin * (vec2_length(a) + vec2_length(b));
}

static const char *judge_wedge(const kerf_problem *problem, const surroundings *around,
                               bool *doubtful)
{
    const int components = problem->kinematics->components;
    const flank *out = &around->flanks[0], *in = &around->flanks[1];
    const double turn = atan2(vec2_cross(out->away, in->away), vec2_dot(out->away, in->away));
    const double angle = turn > 0 ? turn : turn + 2 * M_PI;
    const bool straight = fabs(angle - M_PI) < margin, same = out->held == in->held;
    const bool slides = out->held == SLIDING_FLANK || in->held == SLIDING_FLANK;
    *doubtful = true;
    if (angle > M_PI + margin)
        return "a re-entrant corner";
    if (same && straight && out->held == FREE_FLANK && shear_jumps(problem, around->flanks))
        return "a jump in a tangential load";
    if (around->interfaces > 0 && !slides)
        return "the end of an interface";
    if (same && (straight || !slides))
        return NULL;
    return angle > (slides || components == 1 ? M_PI / 2 : M_PI / 4) + margin
               ? "the end of a support"
               : NULL;
}

/* Other fields, such as displacements, are bounded except under a point force. */
static bool follows_gradient(const kinematics *plane, int field)
{
    const field_sample strained = {.by_x = {1, 2},
                                   .by_y = {3, 5},
                                   .strain = {1, 2, 4, 8},
                                   .stress = {1, 2, 4, 8},
                                   .stress_zz = 1,
                                   .energy = 1};
    kerf_point before, after;
    plane->name_fields(&(field_sample){0}, &before);
    plane->name_fields(&strained, &after);
    return kerf_point_field(&after, field) != kerf_point_field(&before, field);
}

static pole judge(const kerf_problem *problem, const singular_site *site, int field,
                  kerf_vec2 position)
{
    const kinematics *plane = problem->kinematics;
    pole found = {.position = position};
    if (site->kind == POINT_LOAD) {
        found.what = "a point force";
    } else if (!follows_gradient(plane, field)) {
        found.what = NULL;
    } else if (site->kind == CRACK_TIP) {
        found.what = "a crack's tip";
    } else if (kerf_thickness(plane, position) <= 0) { /* the axis is no side */
        found.doubtful = true;
    } else {
        const surroundings around = about_place(problem, site->place);
        found.what = around.found == 2 ? judge_wedge(problem, &around, &found.doubtful)
                                       : "a corner of an interface";
    }
    return found;
}

static bool is_exact(const kerf_solution *solution, const estimate *known, int cell)
{
    return known->shown[cell] + known->unseen[cell] <=
           1e-16 * fabs(solution->state.cell_norms[cell]) + 1e-26 * kerf_solution_norm(solution) +
               kerf_solution_noise(solution);
}

pole kerf_pole_near(const kerf_solution *solution, const estimate *known, int field, int cell,
                    kerf_vec2 position, double reach)
{
    const cell_address address = solution->space->cells[cell].address;
    const singular_points *points = &known->points;
    const double rounding = 1e-11 * (solution->space->mesh->size + vec2_length(position));
    pole found = {0};
    for (int k = points->first_site[address.root];
         k < points->first_site[address.root + 1] && !found.what; k++) {
        const mesh_place place = points->sites[k].place;
        const kerf_vec2 at =
            kerf_mesh_jacobian(solution->space->mesh, place.cell, place.s, place.t).position;
        if (vec2_distance(at, position) <= reach + rounding && !is_exact(solution, known, cell))
            found = judge(solution->problem, &points->sites[k], field, at);
    }
    return found;
}
