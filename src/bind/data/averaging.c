/* The averaging of rough maps, for lua/kerf/adapt/averaging.lua. */
#include "bind/types.h"
#include "bind/value.h"
#include "problem/maps.h"
#include "solve/solution.h"

#include <math.h>

/* problem(problem, tol, max_dofs) gives the problem with its rough maps averaged, or nothing. */
static int average(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    const double tolerance = value_positive(L, 2, "tol");
    const int max_dofs = value_integer(L, 3, "max_dofs", 1, KERF_MAX_UNKNOWNS);
    const int self = bind_new(L, &problem_type);
    bind_keep(L, self, 1);
    kerf_error error;
    const kerf_problem *made = kerf_problem_averaged(problem, tolerance, max_dofs, &error);
    if (made != problem)
        return bind_adopt(L, self, made, &error);
    kerf_release(made);
    return 0;
}

static int push_loss(lua_State *L, averaging_loss loss)
{
    if (!loss.parameter)
        return 0;
    lua_newtable(L);
    bind_set_number(L, "scatter", sqrt(loss.variance));
    bind_set_number(L, "width", loss.width);
    bind_set_string(L, "parameter", loss.parameter);
    return 1;
}

/* at(solution, x, y) tells what is left out at a point, if anything is. */
static int loss_at(lua_State *L)
{
    enum { MOST_CELLS = 8 };
    const kerf_solution *solution = bind_check(L, 1, &solution_type, "the solution");
    const kerf_vec2 position = {value_number(L, 2, "x"), value_number(L, 3, "y")};
    mesh_place places[MOST_CELLS];
    averaging_loss worst = {0};
    for (int k = kerf_mesh_locate(solution->problem->mesh, position, places, MOST_CELLS);
         k-- > 0;) {
        const averaging_loss loss =
            kerf_averaging_loss(kerf_problem_material(solution->problem, places[k].cell), position);
        worst = loss.parameter && loss.variance >= worst.variance ? loss : worst;
    }
    if (!push_loss(L, worst))
        return 0;
    bind_set_number(L, "deviation", worst.deviation);
    bind_set_number(L, "pixel", worst.pixel);
    return 1;
}

/* overall(solution) tells the same for the body, with the energy as the weight. */
static int overall_loss(lua_State *L)
{
    enum { ACROSS = 4, SAMPLES = ACROSS * ACROSS };
    const kerf_solution *solution = bind_check(L, 1, &solution_type, "the solution");
    const kerf_space *space = solution->space;
    averaging_loss worst = {0};
    double sum = 0, norm = 0;
    for (int cell = 0; solution->problem->graded && cell < space->cell_count; cell++) {
        const kerf_material *material =
            kerf_problem_material(solution->problem, space->cells[cell].address.root);
        const double weight = fabs(solution->state.cell_norms[cell]);
        norm += weight;
        for (int k = 0; k < SAMPLES; k++) {
            const int column = k % ACROSS, row = k / ACROSS;
            const averaging_loss loss = kerf_averaging_loss(
                material,
                kerf_space_position(space, cell, (column + 0.5) / ACROSS, (row + 0.5) / ACROSS));
            sum += weight * loss.variance / SAMPLES;
            worst = loss.parameter && loss.variance >= worst.variance ? loss : worst;
        }
    }
    worst.variance = norm > 0 ? sum / norm : 0;
    return push_loss(L, worst);
}

void bind_open_averaging(lua_State *L)
{
    lua_newtable(L);
    bind_function(L, "problem", "kerf.adapt", average);
    bind_function(L, "overall", "kerf.adapt", overall_loss);
    bind_function(L, "at", "solution:fracture", loss_at);
    lua_setfield(L, -2, "averaging");
}
