/* Names and evaluates a problem's Dirichlet and Neumann data. */
#include "base/text.h"
#include "base/vec2.h"
#include "problem/problem.h"

const char *kerf_quantity_name(kerf_quantity quantity)
{
    return kerf_in_plane_quantities[quantity];
}

condition_label kerf_condition_label(const kerf_problem *problem, int condition)
{
    const kerf_condition *entry = &problem->statement.conditions[condition];
    condition_label label;
    if (entry->name)
        kerf_format(label.text, sizeof label.text, "\"%.80s\"", entry->name);
    else
        kerf_format(label.text, sizeof label.text, "boundary entry %d", condition + 1);
    return label;
}

bool kerf_condition_gives(const kerf_condition *condition, kerf_quantity first, kerf_quantity last)
{
    for (kerf_quantity quantity = first; quantity <= last; quantity++)
        if (condition->given[quantity])
            return true;
    return false;
}

kerf_vec2 kerf_given_pair(const kerf_condition *condition, kerf_quantity x)
{
    return (kerf_vec2){condition->given[x] ? condition->value[x].value : 0,
                       condition->given[x + 1] ? condition->value[x + 1].value : 0};
}

kerf_vec2 kerf_held_direction(kerf_quantity quantity, kerf_vec2 normal)
{
    const kerf_vec2 directions[] = {{1, 0}, {0, 1}, normal, vec2_left(normal)};
    return directions[quantity];
}

bool kerf_field_value(const kerf_field *field, kerf_vec2 position, kerf_vec2 normal, double *value,
                      kerf_error *error)
{
    const double in[] = {position.x, position.y, normal.x, normal.y};
    *value = field->value;
    return !field->function.call || field->function.call(field->function.context, in, value, error);
}

kerf_vec2 kerf_off_face(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 inwards)
{
    return vec2_step(position, 1e-14 * (mesh->size + vec2_length(position)), inwards);
}

bool kerf_boundary_value(const kerf_mesh *mesh, const kerf_field *field, int edge, double parameter,
                         double *value, kerf_error *error)
{
    kerf_vec2 normal, position = kerf_boundary_point(mesh, edge, parameter, &normal);
    if (mesh->edges[edge].on_crack)
        position = kerf_off_face(mesh, position, vec2_scale(-1, normal));
    return kerf_field_value(field, position, normal, value, error);
}

double kerf_next_breakpoint(const kerf_problem *problem, int edge, double from, double to)
{
    const edge_point *points = problem->breakpoints;
    int low = 0, high = problem->breakpoint_count;
    const bool backwards = to < from;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (points[middle].edge < edge ||
            (points[middle].edge == edge &&
             (backwards ? points[middle].parameter < from : points[middle].parameter <= from)))
            low = middle + 1;
        else
            high = middle;
    }
    const int next = low - backwards;
    if (next < 0 || next == problem->breakpoint_count || points[next].edge != edge)
        return to;
    return backwards ? fmax(points[next].parameter, to) : fmin(points[next].parameter, to);
}

bool kerf_segment_traction(const kerf_problem *problem, const boundary_segment *segment,
                           kerf_vec2 position, kerf_vec2 normal, kerf_vec2 *traction,
                           kerf_error *error)
{
    const kerf_condition *condition = kerf_segment_condition(problem, segment);
    const kerf_vec2 directions[] = {{1, 0}, {0, 1}, vec2_scale(-1, normal)};
    if (problem->mesh->edges[segment->extent.edge].on_crack)
        position = kerf_off_face(problem->mesh, position, directions[2]);
    *traction = vec2_step(segment->even, fmin(vec2_dot(normal, segment->bearing), 0), normal);
    for (int k = 0; k < (problem->kinematics->conducts ? 1 : 3); k++) { /* a film is no load */
        double value;
        if (!condition->given[KERF_TX + k])
            continue;
        if (!kerf_field_value(&condition->value[KERF_TX + k], position, normal, &value, error))
            return false;
        *traction = vec2_step(*traction, value, directions[k]);
    }
    return true;
}

bool kerf_body_force(const kerf_problem *problem, kerf_vec2 position, kerf_vec2 *force,
                     kerf_error *error)
{
    const kerf_function *function = &problem->statement.body_force_function;
    const double in[] = {position.x, position.y};
    double out[] = {problem->statement.body_force.x, problem->statement.body_force.y};
    const bool ok = !function->call || function->call(function->context, in, out, error);
    *force = (kerf_vec2){out[0], out[1]};
    return ok;
}
