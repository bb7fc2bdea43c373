/* What a problem of heat flow may and must state. */
#include "problem/heat.h"

/* What is wrong with a condition, or NULL. */
static const char *fault_of(const kerf_condition *condition)
{
    const bool *given = condition->given;
    if (condition->rigid)
        return "heat flow has no rigid grips";
    if (given[KERF_TEMPERATURE] && kerf_condition_gives(condition, KERF_FLUX, KERF_POWER))
        return "both the temperature and a flow of heat are given; choose one";
    if (given[KERF_FILM] != given[KERF_AMBIENT])
        return "film and ambient go together: the heat that enters is film (ambient - temperature)";
    if (given[KERF_FILM] && !(condition->value[KERF_FILM].value >= 0))
        return "film must be zero or positive";
    if (condition->selector == KERF_AT_POINT && (given[KERF_FLUX] || given[KERF_FILM]))
        return "a point takes only a temperature or a power";
    if (condition->selector != KERF_AT_POINT && given[KERF_POWER] &&
        condition->value[KERF_POWER].function.call)
        return "a power must be a number; a flux may vary";
    return NULL;
}

bool kerf_check_heat_conditions(const kerf_problem *problem, kerf_error *error)
{
    for (int k = 0; problem->kinematics->conducts && k < problem->statement.condition_count; k++) {
        const char *fault = fault_of(&problem->statement.conditions[k]);
        if (fault)
            return kerf_fail(error, KERF_BAD_INPUT, "in %s, %s",
                             kerf_condition_label(problem, k).text, fault);
    }
    return true;
}

bool kerf_refuse_free_level(const kerf_mesh *mesh, int body, kerf_error *error)
{
    kerf_set_error(error, KERF_BAD_INPUT, "nothing fixes the level of the temperature");
    for (int cell = 0; cell < mesh->cell_count && mesh->body_count > 1; cell++)
        if (mesh->cells[cell].body == body) {
            const kerf_vec2 inside = kerf_mesh_jacobian(mesh, cell, 0.5, 0.5).position;
            kerf_append_error(error, " in the part around (%.6g, %.6g)", inside.x, inside.y);
            break;
        }
    kerf_append_error(error, "; give a side a temperature, or a positive film with an ambient");
    return false;
}

static bool fixes_level(const kerf_condition *condition)
{
    const kerf_field *film = &condition->value[KERF_FILM];
    return condition->given[KERF_TEMPERATURE] ||
           (condition->given[KERF_FILM] && (film->function.call || film->value > 0));
}

static bool has_level(const kerf_problem *problem, int body)
{
    const kerf_mesh *mesh = problem->mesh;
    for (int k = 0; k < problem->segment_count; k++)
        if (mesh->cells[mesh->edges[problem->segments[k].extent.edge].cell[0]].body == body &&
            fixes_level(kerf_segment_condition(problem, &problem->segments[k])))
            return true;
    for (int k = 0; k < problem->point_count; k++)
        if (mesh->cells[problem->points[k].place.cell].body == body &&
            fixes_level(&problem->statement.conditions[problem->points[k].condition]))
            return true;
    return false;
}

bool kerf_check_heat_level(const kerf_problem *problem, kerf_error *error)
{
    for (int body = 0; problem->kinematics->conducts && body < problem->mesh->body_count; body++)
        if (!has_level(problem, body))
            return kerf_refuse_free_level(problem->mesh, body, error);
    return true;
}
