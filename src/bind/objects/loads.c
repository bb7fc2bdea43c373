/* Multiples and sums of a problem's loads, for kerf.evolve and kerf.grow. */
#include "base/vec2.h"
#include "bind/callback.h"
#include "bind/thermal/thermal.h"
#include "bind/types.h"
#include "bind/value.h"
#include "problem/eigenstrain.h"
#include "problem/plane.h"

/* scale_loads(problem, factor) multiplies all loads and prescribed displacements, and the
 * temperature, eigenstrain and residual stress. */
static int scale_loads(lua_State *L)
{
    const double factor = value_number(L, 2, "the load factor");
    const int self = bind_new(L, &problem_type);
    kerf_problem_statement statement =
        *kerf_problem_statement_of(bind_check(L, 1, &problem_type, "the problem"));
    kerf_condition *conditions =
        bind_scratch(L, (size_t)statement.condition_count, sizeof *conditions);
    bind_keep(L, self, 1);
    for (int k = 0; k < statement.condition_count; k++) {
        conditions[k] = statement.conditions[k];
        for (int motion = 0; motion < KERF_GRIP_MOTIONS; motion++)
            conditions[k].grip.value[motion] *= factor;
        for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
            if (quantity == KERF_FILM && kerf_statement_kinematics(&statement)->conducts)
                continue; /* it is no load */
            conditions[k].value[quantity].value *= factor;
            callback_scale(L, self, factor, 1, &conditions[k].value[quantity].function);
        }
    }
    statement.conditions = conditions;
    statement.body_force = vec2_scale(factor, statement.body_force);
    callback_scale(L, self, factor, 2, &statement.body_force_function);
    const int outputs = kerf_tensor_outputs(kerf_statement_kinematics(&statement));
    statement.temperature.value *= factor;
    callback_scale(L, self, factor, 1, &statement.temperature.function);
    callback_scale(L, self, factor, outputs, &statement.eigenstrain);
    callback_scale(L, self, factor, outputs, &statement.residual_stress);
    thermal_scale_solved(L, factor, &statement);
    kerf_error error;
    return bind_adopt(L, self, kerf_problem_new(&statement, &error), &error);
}

static int is_linear(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    lua_pushboolean(L, problem->pair_count == 0 && problem->linear);
    return 1;
}

/* The loads of a condition, without its supports and its face law. */
static bool keep_loads(lua_State *L, kerf_condition *condition)
{
    bool moves = false;
    for (int motion = 0; condition->rigid && motion < KERF_GRIP_MOTIONS; motion++)
        moves |= condition->grip.value[motion] != 0;
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++) {
        const kerf_field *field = &condition->value[quantity];
        moves |= condition->given[quantity] && (field->value != 0 || field->function.call);
        condition->given[quantity] = false;
    }
    if (moves)
        bind_fail(L, "beside contact or a nonlinear law, static cannot move a support or a grip");
    condition->faces = (kerf_face_law){0};
    return !condition->rigid && kerf_condition_gives(condition, KERF_TX, KERF_BEARING_Y);
}

/* superpose(problem, static) adds the loads and free strains of the second to the first. */
static int superpose(lua_State *L)
{
    const kerf_problem *first = bind_check(L, 1, &problem_type, "the problem");
    kerf_problem_statement sum = *kerf_problem_statement_of(first);
    const kerf_problem *second = bind_check(L, 2, &problem_type, "static");
    const kerf_problem_statement *added = kerf_problem_statement_of(second);
    if (!kerf_mesh_same(sum.mesh, added->mesh) || kerf_has_eigenstrain(first) ||
        (kerf_has_body_force(second) && kerf_has_body_force(first)))
        bind_fail(L, "beside contact or a nonlinear law, static and the problem must have one "
                     "mesh and cannot both have a body force, and only static may have strains");
    const int self = bind_new(L, &problem_type);
    kerf_condition *conditions = bind_scratch(
        L, (size_t)sum.condition_count + (size_t)added->condition_count, sizeof *conditions);
    bind_keep(L, self, 1);
    bind_keep(L, self, 2);
    for (int k = 0; k < sum.condition_count; k++)
        conditions[k] = sum.conditions[k];
    for (int k = 0; k < added->condition_count; k++) {
        kerf_condition loads = added->conditions[k];
        if (keep_loads(L, &loads))
            conditions[sum.condition_count++] = loads;
    }
    sum.conditions = conditions;
    if (kerf_has_body_force(second)) {
        sum.body_force = added->body_force;
        sum.body_force_function = added->body_force_function;
    }
    sum.temperature = added->temperature;
    sum.solved_temperature = added->solved_temperature;
    sum.eigenstrain = added->eigenstrain;
    sum.residual_stress = added->residual_stress;
    kerf_error error;
    return bind_adopt(L, self, kerf_problem_new(&sum, &error), &error);
}

void bind_open_loads(lua_State *L)
{
    bind_function(L, "scale_loads", "kerf.grow", scale_loads);
    bind_function(L, "loads_at", "kerf.evolve", scale_loads);
    bind_function(L, "is_linear", "kerf.grow", is_linear);
    bind_function(L, "superpose", "kerf.grow", superpose);
}
