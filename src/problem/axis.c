/* A body of revolution: where it may lie, what its axis can take, and the areas of its sides. */
#include "problem/axis.h"

#include "base/quadrature.h"
#include "base/vec2.h"

/* Files round their coordinates by up to this fraction of the mesh's size. */
static const double rounding = 1e-10;

bool kerf_vertex_on_axis(const kerf_problem *problem, int vertex)
{
    return kerf_revolves(problem->kinematics) &&
           problem->mesh->vertices[vertex].x <= rounding * problem->mesh->size;
}

bool kerf_edge_on_axis(const kerf_problem *problem, int edge)
{
    const mesh_edge *line = &problem->mesh->edges[edge];
    return line->straight && kerf_vertex_on_axis(problem, line->vertex[0]) &&
           kerf_vertex_on_axis(problem, line->vertex[1]);
}

double kerf_segment_area(const kerf_problem *problem, kerf_stretch segment, kerf_tensor *normals)
{
    if (!kerf_revolves(problem->kinematics))
        return kerf_segment_length(problem->mesh, segment, normals);
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_GAUSS);
    const double span = segment.to - segment.from;
    double area = 0;
    for (int q = 0; q < rule->count; q++) {
        kerf_vec2 tangent;
        const kerf_vec2 at = kerf_mesh_edge_point(problem->mesh, segment.edge,
                                                  segment.from + span * rule->point[q], &tangent);
        const kerf_vec2 n = vec2_left(vec2_unit(tangent));
        const double weight =
            span * rule->weight[q] * vec2_length(tangent) * kerf_thickness(problem->kinematics, at);
        area += weight;
        if (normals)
            *normals =
                (kerf_tensor){normals->xx + weight * n.x * n.x, normals->yy + weight * n.y * n.y,
                              normals->xy + weight * n.x * n.y};
    }
    return area;
}

bool kerf_check_radii(const kerf_problem *problem, kerf_error *error)
{
    enum { STATIONS = 64 };
    const kerf_mesh *mesh = problem->mesh;
    for (int edge = 0; kerf_revolves(problem->kinematics) && edge < mesh->edge_count; edge++) {
        const int stations = mesh->edges[edge].straight ? 1 : STATIONS;
        for (int k = 0; mesh->edges[edge].cell[1] < 0 && k < stations; k++) {
            const kerf_vec2 at = kerf_mesh_edge_point(mesh, edge, (double)k / stations, NULL);
            if (at.x < -rounding * mesh->size)
                return kerf_fail(
                    error, KERF_BAD_INPUT,
                    "in axisymmetry x is the radius, but the body reaches the negative "
                    "radius %.6g at y = %.6g; draw only its half with x >= 0",
                    at.x, at.y);
        }
    }
    return true;
}

static bool lies_on_axis(const kerf_problem *problem, int condition)
{
    bool found = false;
    for (int k = 0; k < problem->segment_count; k++) {
        if (problem->segments[k].condition != condition)
            continue;
        if (!kerf_edge_on_axis(problem, problem->segments[k].extent.edge))
            return false;
        found = true;
    }
    return found;
}

/* Any quantity but ux and un, unless it is a load of zero. */
static bool acts_along_axis(const kerf_condition *condition)
{
    for (kerf_quantity quantity = KERF_TX; quantity < KERF_QUANTITY_COUNT; quantity++)
        if (condition->given[quantity] &&
            (condition->value[quantity].value != 0 || condition->value[quantity].function.call))
            return true;
    return condition->given[KERF_UY] || condition->given[KERF_UT];
}

bool kerf_check_axis(const kerf_problem *problem, kerf_error *error)
{
    const kerf_condition *conditions = problem->statement.conditions;
    if (!kerf_revolves(problem->kinematics))
        return true;
    for (int k = 0; k < problem->statement.condition_count; k++)
        if (lies_on_axis(problem, k) &&
            (acts_along_axis(&conditions[k]) ||
             (problem->kinematics->components == 1 && conditions[k].given[KERF_UX])))
            return kerf_fail(error, KERF_BAD_INPUT,
                             "%s lies on the axis, which has no area to load or to hold; leave it "
                             "out, since Kerf keeps the axis where it is",
                             kerf_condition_label(problem, k).text);
    for (const point_condition *point = problem->points;
         point < problem->points + problem->point_count; point++) {
        const kerf_condition *condition = &conditions[point->condition];
        if (point->position.x <= rounding * problem->mesh->size && problem->kinematics->by_value &&
            (kerf_given_pair(condition, KERF_FX).x != 0 ||
             kerf_given_pair(condition, KERF_UX).x != 0))
            return kerf_fail(error, KERF_BAD_INPUT,
                             "in %s, the point lies on the axis, which cannot move along x",
                             kerf_condition_label(problem, point->condition).text);
    }
    return true;
}
