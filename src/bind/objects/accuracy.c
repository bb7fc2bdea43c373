#include "bind/objects/accuracy.h"

#include "bind/types.h"
#include "estimate/eigenstrain_error.h"
#include "estimate/estimate.h"
#include "estimate/temperature.h"
#include "estimate/tip_error.h"
#include "measure/large_strain.h"

/* A refusal says that there is nothing to measure. Any other failure is the caller's to hear of. */
static void raise_unless_refused(lua_State *L, const kerf_error *error)
{
    if (error->status != KERF_BAD_INPUT)
        bind_raise(L, error);
}

static void push_place(lua_State *L, kerf_vec2 position, double error)
{
    bind_push_position(L, position);
    bind_set_number(L, "error", error);
}

static void push_tip(lua_State *L, const tip_report *report)
{
    if (report->refused) {
        lua_newtable(L);
        bind_set_string(L, "refusal", report->refusal.message);
        return;
    }
    push_place(L, report->values.position, report->values.error);
    bind_set_number(L, "J", report->values.J);
    bind_set_number(L, "radius", report->values.radius);
}

/* tips(solution) lists J, its error and its radius for each tip, or the `refusal` to measure it. */
static int tips(lua_State *L)
{
    int count = 0;
    kerf_error error;
    if (!kerf_solution_tip_count(bind_solution_self(L), &count, &error)) {
        raise_unless_refused(L, &error);
        count = 0;
    }
    tip_report *reports = bind_scratch(L, (size_t)count, sizeof *reports);
    if (count > 0 && !kerf_solution_report_tips(bind_solution_self(L),
                                                (tip_request){.count = count}, reports, &error))
        bind_raise(L, &error);
    lua_createtable(L, count, 0);
    for (int number = 0; number < count; number++) {
        push_tip(L, &reports[number]);
        lua_rawseti(L, -2, number + 1);
    }
    return 1;
}

static const estimate *check_estimate(lua_State *L)
{
    kerf_error error;
    if (!kerf_estimate(bind_solution_self(L), &error))
        bind_raise(L, &error);
    return kerf_estimate(bind_solution_self(L), &error); /* a callback may have closed it */
}

/* concentration(solution) gives the arc whose stress is least accurate, or nothing. */
static int worst_concentration(lua_State *L)
{
    const concentrations *found = &check_estimate(L)->concentrations;
    concentration worst = {0};
    for (int k = 0; k < found->count; k++)
        worst = found->arcs[k].error > worst.error ? found->arcs[k] : worst;
    if (worst.error == 0)
        return 0;
    push_place(L, worst.position, worst.error);
    bind_set_number(L, "radius", worst.radius);
    return 1;
}

/* rounding(solution) gives what a contrast of stiffness costs, or nothing. */
static int rounding(lua_State *L)
{
    check_estimate(L);
    const rounding_loss loss = kerf_rounding_loss(bind_solution_self(L));
    if (loss.error == 0)
        return 0;
    push_place(L, loss.position, loss.error);
    bind_set_number(L, "contrast", loss.contrast);
    return 1;
}

/* overhang(solution) gives the end of a support that the space may carry farthest past its place,
 * or nothing. Its error is that length over the size of the body. */
static int overhang(lua_State *L)
{
    const estimate *known = check_estimate(L);
    kerf_vec2 position;
    const double length =
        kerf_support_overhang(&known->points, bind_solution_self(L)->space, &position);
    if (length == 0)
        return 0;
    push_place(L, position, length / bind_solution_self(L)->space->mesh->size);
    return 1;
}

/* jump(solution) gives the worst place of an eigenstrain that the cells do not resolve, with the
 * relative error of all such places; or nothing. */
static int jump(lua_State *L)
{
    check_estimate(L);
    const kerf_solution *solution = kerf_retain(bind_solution_self(L));
    kerf_vec2 position = {0, 0};
    kerf_error error;
    double sum = 0, worst = 0;
    bool ok = true;
    for (int cell = 0; ok && cell < solution->space->cell_count; cell++) {
        double squared = 0;
        ok = kerf_add_eigenstrain_error(solution, cell, &squared, &error);
        position =
            squared > worst ? kerf_space_position(solution->space, cell, 0.5, 0.5) : position;
        worst = fmax(worst, squared);
        sum += squared;
    }
    const double norm = kerf_solution_norm(solution);
    kerf_release(solution);
    if (!ok)
        bind_raise(L, &error);
    if (sum == 0)
        return 0;
    push_place(L, position, sqrt(sum / fmax(norm, sum)));
    return 1;
}

/* temperature(solution) gives the part of the stress that a solved temperature's error may be. */
static int temperature(lua_State *L)
{
    check_estimate(L);
    const kerf_solution *solution = kerf_retain(bind_solution_self(L));
    kerf_error error;
    double doubt;
    const bool ok = kerf_temperature_doubt(solution, &doubt, &error);
    kerf_release(solution);
    if (!ok)
        bind_raise(L, &error);
    lua_pushnumber(L, doubt);
    return 1;
}

/* large_strain(solution, limit) gives the fraction of the body that is strained beyond the limit,
 * and whether the problem has a unit modulus. */
static int large_strain(lua_State *L)
{
    const double limit = luaL_checknumber(L, 2);
    const kerf_solution *solution = kerf_retain(bind_solution_self(L));
    kerf_error error;
    double fraction;
    bool is_unit;
    const bool ok = kerf_large_strain_fraction(solution, limit, &fraction, &error) &&
                    kerf_has_unit_modulus(solution->problem, &is_unit, &error);
    kerf_release(solution);
    if (!ok)
        bind_raise(L, &error);
    lua_pushnumber(L, fraction);
    lua_pushboolean(L, is_unit);
    return 2;
}

void bind_open_accuracy(lua_State *L)
{
    static const char title[] = "solution:accuracy";
    lua_newtable(L);
    bind_function(L, "tips", title, tips);
    bind_function(L, "concentration", title, worst_concentration);
    bind_function(L, "rounding", title, rounding);
    bind_function(L, "overhang", title, overhang);
    bind_function(L, "jump", title, jump);
    bind_function(L, "temperature", title, temperature);
    bind_function(L, "large_strain", title, large_strain);
    lua_setfield(L, -2, "accuracy");
}
