/* A problem's statement in a checkpoint. The work is done on a copy of each part, which is the
 * saved one while writing and starts empty while reading. */
#include "io/checkpoint/checkpoint.h"
#include "problem/maps.h"
#include "problem/plane.h"

_Static_assert(KERF_QUANTITY_COUNT == 11 && KERF_AT_POINT == 3,
               "checkpoints hold the numbers of quantities and selectors");

enum { STRETCH_SIZE = 20 };

/* Regions may overlap only where they share a material, so sharing is kept. */
static void record_filling(checkpoint *point, const kerf_filling *saved, int entry,
                           kerf_filling *fillings)
{
    const kerf_filling filling = saved ? saved[entry] : (kerf_filling){0};
    int first = 0;
    while (saved && saved[first].material != filling.material)
        first++;
    const char *region = fillings[entry].region = kerf_record_name(&point->file, filling.region);
    first = kerf_record_integer(&point->file, first, 0, entry);
    const kerf_function_role role = {KERF_OF_MATERIAL, entry, region, .inputs = 2, .outputs = 1};
    fillings[entry].material = first < entry
                                   ? kerf_retain(fillings[first].material)
                                   : kerf_checkpoint_material(point, role, filling.material);
}

static void record_stretches(record *file, kerf_condition *condition)
{
    condition->stretch_count = kerf_record_length(file, condition->stretch_count, STRETCH_SIZE);
    kerf_stretch *copy = kerf_record_array(file, (size_t)condition->stretch_count, sizeof *copy);
    for (int k = 0; copy && k < condition->stretch_count; k++) {
        if (condition->stretches)
            copy[k] = condition->stretches[k];
        copy[k].edge = kerf_record_integer(file, copy[k].edge, 0, INT32_MAX);
        kerf_record_reals(file, &copy[k].from, 1);
        kerf_record_reals(file, &copy[k].to, 1);
    }
    condition->stretches = copy;
}

static void record_grip(record *file, kerf_condition *condition)
{
    condition->rigid = kerf_record_integer(file, condition->rigid, 0, 1);
    for (int k = 0; condition->rigid && k < KERF_GRIP_MOTIONS; k++) {
        condition->grip.held[k] = kerf_record_integer(file, condition->grip.held[k], 0, 1);
        kerf_record_reals(file, &condition->grip.value[k], 1);
    }
}

static void record_condition(checkpoint *point, int entry, kerf_condition *condition)
{
    record *file = &point->file;
    condition->name = kerf_record_name(file, condition->name);
    condition->selector =
        kerf_record_integer(file, (int)condition->selector, KERF_BY_NAME, KERF_AT_POINT);
    kerf_record_expect(file, condition->selector != KERF_BY_TEST);
    kerf_function_role role = {KERF_OF_CONDITION, entry, condition->name, "where", 4, 1};
    if (condition->selector == KERF_BY_STRETCHES) {
        record_stretches(file, condition);
        kerf_checkpoint_function(point, &role, &condition->where);
    } else if (condition->selector == KERF_AT_POINT) {
        kerf_record_vec2(file, &condition->at);
    }
    for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
        role.key = point->kinematics->quantities[quantity];
        condition->given[quantity] = kerf_record_integer(file, condition->given[quantity], 0, 1);
        if (condition->given[quantity] && kerf_record_expect(file, role.key != NULL))
            kerf_checkpoint_field(point, &role, &condition->value[quantity]);
    }
    if (point->version >= 2)
        record_grip(file, condition);
    if (point->version >= 2)
        kerf_checkpoint_face_law(point, entry, condition);
}

static kerf_condition *record_conditions(checkpoint *point, kerf_problem_statement *statement)
{
    record *file = &point->file;
    statement->condition_count =
        kerf_record_length(file, statement->condition_count, KERF_QUANTITY_COUNT * INTEGER_SIZE);
    kerf_condition *copy =
        kerf_record_array(file, (size_t)statement->condition_count, sizeof *copy);
    for (int k = 0; !file->failed && k < statement->condition_count; k++) {
        if (statement->conditions)
            copy[k] = statement->conditions[k];
        record_condition(point, k, &copy[k]);
    }
    statement->conditions = copy;
    return copy;
}

/* Nothing but the problem can keep the maps that were read. */
static kerf_problem *restore(const checkpoint *point, const kerf_problem_statement *statement,
                             double dilation)
{
    kerf_problem *problem = kerf_problem_restore(statement, point->file.error);
    if (problem)
        problem->dilation = dilation;
    for (int k = 0; problem && k < point->map_count; k++)
        kerf_keep_map(problem, point->maps[k]);
    return kerf_object_or_null(problem,
                               problem && kerf_pool_ok(&problem->object.pool, point->file.error));
}

const kerf_problem *kerf_checkpoint_problem(checkpoint *point, const kerf_mesh *mesh)
{
    record *file = &point->file;
    const kerf_problem *problem = point->saved ? point->saved->problem : NULL;
    kerf_problem_statement statement =
        problem ? problem->statement : (kerf_problem_statement){.mesh = mesh};
    statement.material_count = kerf_record_length(file, statement.material_count, 2 * INTEGER_SIZE);
    kerf_filling *fillings =
        kerf_record_array(file, (size_t)statement.material_count, sizeof *fillings);
    for (int k = 0; !file->failed && k < statement.material_count; k++)
        record_filling(point, statement.materials, k, fillings);
    statement.materials = fillings;
    point->kinematics = file->failed ? kerf_kinematics_of(KERF_PLANE_STRESS)
                                     : kerf_statement_kinematics(&statement);
    const kerf_function_role body = {KERF_OF_BODY,
                                     0,
                                     NULL,
                                     point->kinematics->conducts ? "source" : "body_force",
                                     2,
                                     point->kinematics->components};
    kerf_condition *conditions = record_conditions(point, &statement);
    kerf_record_vec2(file, &statement.body_force);
    kerf_checkpoint_function(point, &body, &statement.body_force_function);
    double dilation = problem ? problem->dilation : 0;
    kerf_checkpoint_thermal(point, &statement, &dilation);
    kerf_checkpoint_damage(point, &statement.damage, conditions, statement.condition_count);
    if (file->failed)
        problem = NULL;
    else
        problem = problem ? kerf_retain(problem) : restore(point, &statement, dilation);
    kerf_release(statement.solved_temperature);
    for (int k = 0; fillings && k < statement.material_count; k++)
        kerf_release(fillings[k].material);
    kerf_record_note(file, problem != NULL);
    return problem;
}
