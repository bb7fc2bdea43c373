/* Evaluates a problem's loads and prescribed values. */
#include "base/vec2.h"
#include "problem/problem.h"

bool kerf_condition_gives(const kerf_condition *condition, kerf_quantity first, kerf_quantity last)
{
    for (kerf_quantity quantity = first; quantity <= last; quantity++)
        if (condition->given[quantity])
            return true;
    return false;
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

bool kerf_patch_traction(const kerf_problem *problem, const problem_patch *patch,
                         kerf_vec2 position, kerf_vec2 normal, kerf_vec2 *traction,
                         kerf_error *error)
{
    const kerf_condition *condition = kerf_patch_condition(problem, patch);
    const kerf_vec2 directions[] = {{1, 0}, {0, 1}, vec2_scale(-1, normal)};
    if (problem->mesh->edges[patch->stretch.edge].on_crack)
        position = kerf_off_face(problem->mesh, position, directions[2]);
    *traction = vec2_step(patch->even, vec2_dot(normal, patch->bearing), normal);
    for (int k = 0; k < 3; k++) {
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
