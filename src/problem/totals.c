/* Sums loads by Gauss quadrature: between the breakpoints on the boundary, and on the grid of its
 * samples where a body force is rough. */
#include "problem/totals.h"

#include "base/quadrature.h"
#include "base/vec2.h"
#include "problem/grip.h"

enum { BOX_SAMPLES = 256 };  /* of a curved edge */
enum { FINE_TILES = 50000 }; /* about so many for all the rough samples of a body force */

static void clear(problem_total *totals, int count)
{
    for (int k = 0; k < count; k++)
        totals[k] = (problem_total){.box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}}};
}

static void enclose(mesh_box *box, kerf_vec2 at)
{
    box->lower = (kerf_vec2){fmin(box->lower.x, at.x), fmin(box->lower.y, at.y)};
    box->upper = (kerf_vec2){fmax(box->upper.x, at.x), fmax(box->upper.y, at.y)};
}

static void enclose_segment(mesh_box *box, const kerf_mesh *mesh, kerf_stretch segment)
{
    const int count = mesh->edges[segment.edge].straight ? 1 : BOX_SAMPLES;
    for (int k = 0; k <= count; k++)
        enclose(box,
                kerf_mesh_edge_point(mesh, segment.edge,
                                     (segment.from * (count - k) + segment.to * k) / count, NULL));
}

static void add_force(problem_total *total, kerf_vec2 position, kerf_vec2 force)
{
    total->force = vec2_add(total->force, force);
    total->moment += vec2_cross(position, force);
    total->gross += vec2_length(force);
}

/* The points crowd towards both ends as 3 u^2 - 2 u^3, which takes up a factor of r^-1/2 there. */
static bool add_piece(const kerf_problem *problem, const boundary_segment *segment, double from,
                      double to, problem_total *total, kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_GAUSS);
    for (int q = 0; q < rule->count; q++) {
        const double u = rule->point[q], weight = (to - from) * 6 * u * (1 - u) * rule->weight[q];
        kerf_vec2 tangent, traction;
        const kerf_vec2 position =
            kerf_mesh_edge_point(problem->mesh, segment->extent.edge,
                                 from + (to - from) * u * u * (3 - 2 * u), &tangent);
        if (!kerf_segment_traction(problem, segment, position,
                                   vec2_scale(-1, vec2_left(vec2_unit(tangent))), &traction, error))
            return false;
        const double area = vec2_length(tangent) * kerf_thickness(problem->kinematics, position);
        add_force(total, position, vec2_scale(weight * area, traction));
    }
    return true;
}

static bool add_segment(const kerf_problem *problem, const boundary_segment *segment,
                        problem_total *total, kerf_error *error)
{
    const kerf_stretch extent = segment->extent;
    total->measure += kerf_segment_length(problem->mesh, extent, NULL);
    total->jumps += segment->after_jump;
    enclose_segment(&total->box, problem->mesh, extent);
    for (double from = extent.from; from < extent.to;) {
        const double to = kerf_next_breakpoint(problem, extent.edge, from, extent.to);
        if (!add_piece(problem, segment, from, to, total, error))
            return false;
        from = to;
    }
    return true;
}

static bool add_point(const kerf_problem *problem, const point_condition *point,
                      problem_total *total, kerf_error *error)
{
    const kerf_condition *condition = &problem->statement.conditions[point->condition];
    double force[2] = {0, 0};
    for (int k = 0; k < 2; k++)
        if (condition->given[KERF_FX + k] &&
            !kerf_field_value(&condition->value[KERF_FX + k], point->position, (kerf_vec2){0, 0},
                              &force[k], error))
            return false;
    total->points++;
    enclose(&total->box, point->position);
    add_force(total, point->position, (kerf_vec2){force[0], force[1]});
    return true;
}

static void add_grip(const kerf_problem *problem, int condition, problem_total *total)
{
    const kerf_grip *grip = &problem->statement.conditions[condition].grip;
    double load[KERF_GRIP_MOTIONS], radius;
    kerf_vec2 center;
    kerf_condition_centroid(problem, condition, &center, &radius);
    for (int k = 0; k < KERF_GRIP_MOTIONS; k++)
        load[k] = grip->held[k] ? 0 : grip->value[k];
    add_force(total, center, (kerf_vec2){load[KERF_GRIP_X], load[KERF_GRIP_Y]});
    total->moment += load[KERF_GRIP_ROTATION];
}

bool kerf_total_conditions(const kerf_problem *problem, problem_total *totals, kerf_error *error)
{
    bool ok = true;
    clear(totals, problem->statement.condition_count);
    for (int k = 0; ok && k < problem->segment_count; k++)
        ok = add_segment(problem, &problem->segments[k], &totals[problem->segments[k].condition],
                         error);
    for (int k = 0; ok && k < problem->point_count; k++)
        ok = add_point(problem, &problem->points[k], &totals[problem->points[k].condition], error);
    for (int k = 0; k < problem->statement.condition_count; k++)
        if (problem->statement.conditions[k].rigid)
            add_grip(problem, k, &totals[k]);
    return ok;
}

/* A rectangle of a coarse cell, by its first corner and its sides. */
typedef struct {
    mesh_place corner;
    double width, height;
} tile;

/* Takes a Gauss rule of `order` on each of `parts` by `parts` rectangles. */
static bool add_tile(const kerf_problem *problem, tile part, int order, int parts,
                     problem_total *total, kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(order);
    const double width = part.width / parts, height = part.height / parts;
    for (int j = 0; j < parts * order; j++)
        for (int i = 0; i < parts * order; i++) {
            const int column = i / order, row = j / order;
            const mesh_jacobian jacobian =
                kerf_mesh_jacobian(problem->mesh, part.corner.cell,
                                   part.corner.s + width * (column + rule->point[i % order]),
                                   part.corner.t + height * (row + rule->point[j % order]));
            const double area = vec2_cross(jacobian.along_s, jacobian.along_t) * width * height *
                                rule->weight[i % order] * rule->weight[j % order];
            kerf_vec2 force;
            if (!kerf_body_force(problem, jacobian.position, &force, error))
                return false;
            total->measure += area;
            const double volume = area * kerf_thickness(problem->kinematics, jacobian.position);
            add_force(total, jacobian.position, vec2_scale(volume, force));
        }
    return true;
}

/* The tiles at and around each rough sample are summed finely. */
static bool add_rough_cell(const kerf_problem *problem, int cell, int parts, problem_total *total,
                           kerf_error *error)
{
    const body_force_grid *grid = &problem->force_grids[cell];
    const int columns = 1 << grid->level[0], rows = 1 << grid->level[1];
    kerf_pool pool = {0};
    bool *fine = KERF_ARRAY(&pool, bool, columns *rows);
    bool ok = kerf_pool_ok(&pool, error);
    for (int k = 0; ok && k < 9 * grid->rough_count; k++) {
        const int column = (int)(grid->rough[k / 9].s * columns) + k % 3 - 1;
        const int row = (int)(grid->rough[k / 9].t * rows) + k / 3 % 3 - 1;
        if (column >= 0 && column < columns && row >= 0 && row < rows)
            fine[row * columns + column] = true;
    }
    for (int k = 0; ok && k < columns * rows; k++) {
        const int column = k % columns, row = k / columns;
        const tile part = {
            {cell, (double)column / columns, (double)row / rows}, 1.0 / columns, 1.0 / rows};
        ok = add_tile(problem, part, 2, fine[k] ? parts : 1, total, error);
    }
    kerf_pool_free(&pool);
    return ok;
}

bool kerf_total_bodies(const kerf_problem *problem, problem_total *totals, kerf_error *error)
{
    const kerf_mesh *mesh = problem->mesh;
    bool ok = true;
    clear(totals, mesh->body_count);
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].cell[1] < 0)
            enclose_segment(&totals[mesh->cells[mesh->edges[edge].cell[0]].body].box, mesh,
                            (kerf_stretch){edge, 0, 1});
    double rough = 1;
    for (int cell = 0; problem->force_grids && cell < mesh->cell_count; cell++)
        rough += problem->force_grids[cell].rough_count;
    for (int cell = 0; ok && cell < mesh->cell_count; cell++) {
        problem_total *total = &totals[mesh->cells[cell].body];
        if (problem->force_grids && problem->force_grids[cell].rough_count > 0)
            ok = add_rough_cell(problem, cell, 1 + (int)sqrt(FINE_TILES / rough), total, error);
        else
            ok = add_tile(problem, (tile){{cell, 0, 0}, 1, 1}, KERF_MAX_GAUSS, 1, total, error);
    }
    return ok;
}
