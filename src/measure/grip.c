/* The motion of a rigid grip, and the force and moment that it puts on the body. Where the grip is
 * held, these are read from the residual, as reactions are. */
#include "assembly/kernel.h"
#include "assembly/steps.h"
#include "base/vec2.h"
#include "solve/solution.h"

#include <stdlib.h>
#include <string.h>

static const rigid_grip *find_grip(const discretisation *discrete, const char *name,
                                   kerf_error *error)
{
    for (const rigid_grip *grip = discrete->grips; grip < discrete->grips + discrete->grip_count;
         grip++) {
        const char *found = discrete->problem->statement.conditions[grip->condition].name;
        if (found && strcmp(found, name) == 0)
            return grip;
    }
    kerf_set_error(error, KERF_BAD_INPUT, "no boundary entry called \"%.80s\" has rigid = true",
                   name);
    return NULL;
}

/* The work, in a unit rotation of the grip, of what a cell lacks for equilibrium. */
static double cell_moment(const kerf_solution *solution, const rigid_grip *grip, int cell,
                          cell_view *view)
{
    const discretisation *discrete = solution->cache->discrete;
    const space_cell *leaf = &solution->space->cells[cell];
    const int *first_mode = solution->space->first_mode;
    kerf_vec2 forces[MAX_FUNCTIONS];
    bool known = false;
    double moment = 0;
    for (int k = 0, function = 0; k < 8; k++) {
        const dirichlet_node *data = kerf_dirichlet_at(discrete, leaf->node[k]);
        const int modes = first_mode[leaf->node[k] + 1] - first_mode[leaf->node[k]];
        if (data && data->grip == grip - discrete->grips + 1) {
            if (!known) {
                kerf_view_cell(discrete, cell, view);
                kerf_cell_residual(view, &solution->state, &leaf->shape, forces);
            }
            known = true;
            for (int mode = 0; mode < modes; mode++)
                moment -= vec2_dot(forces[function + mode], data->value[mode]);
        }
        function += modes;
    }
    return moment * grip->frame.radius;
}

bool kerf_solution_grip(const kerf_solution *solution, const char *name, kerf_grip_state *result,
                        kerf_error *error)
{
    const discretisation *discrete = kerf_solution_discrete(solution, error);
    const rigid_grip *grip = discrete ? find_grip(discrete, name, error) : NULL;
    if (!grip)
        return false;
    const motion_frame frame = kerf_body_frame(solution->space->mesh);
    const rigid_motion motion = kerf_grip_motion(grip, solution->state.coefficients);
    const rigid_motion *drift = &solution->drifts[grip->body];
    *result = (kerf_grip_state){
        .center = grip->frame.center,
        .displacement = vec2_add((kerf_vec2){motion.part[0], motion.part[1]},
                                 kerf_rigid_displacement(frame, drift, grip->frame.center)),
        .rotation = motion.part[2] / grip->frame.radius + drift->part[2] / frame.radius,
    };
    cell_view *view = malloc(sizeof *view);
    if (!view)
        return kerf_out_of_memory(error);
    for (int cell = 0; discrete->kinematics->rigid[2] && cell < solution->space->cell_count; cell++)
        result->moment += cell_moment(solution, grip, cell, view);
    free(view);
    return kerf_solution_reaction(solution, name, &result->force, error);
}
