/* One step of a load history. */
#include "solve/faces/faces.h"

enum { MOST_STEPS = 60 };

static void scale_state(iterate *it, double scale)
{
    field_state *state = &it->state;
    for (int mode = 0; mode < it->discrete->space->mode_count; mode++)
        state->coefficients[mode] = vec2_scale(scale, state->coefficients[mode]);
    for (int k = 0; k < it->discrete->faces->point_count; k++) {
        state->faces[k].traction = vec2_scale(scale, state->faces[k].traction);
        state->faces[k].jump = vec2_scale(scale, state->faces[k].jump);
    }
}

static bool check_step(const kerf_problem *problem, const kerf_space *space,
                       const history_step *step, kerf_error *error)
{
    const kerf_solution *given[] = {step->before, step->start};
    bool fits = kerf_mesh_same(problem->mesh, space->mesh), gapped = false;
    for (int k = 0; k < 2; k++) {
        fits &= !given[k] || kerf_mesh_same(problem->mesh, given[k]->space->mesh);
        if (given[k] && given[k]->state.faces && !kerf_solution_discrete(given[k], error))
            return false;
    }
    for (int k = 0; k < problem->pair_count; k++)
        gapped |= problem->pairs[k].gapped;
    if (!fits)
        return kerf_fail(error, KERF_BAD_INPUT, "all steps of a history must be on one mesh");
    if (step->dissipation > 0 && (!problem->linear || gapped || !step->before))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "snap_back needs linear materials, and faces with no gap between them");
    return problem->pair_count > 0 || kerf_fail(error, KERF_BAD_INPUT, "the faces have no law");
}

kerf_solution *kerf_solve_step(const kerf_problem *problem, const kerf_space *space,
                               history_step *step, kerf_error *error)
{
    path_control control = {step->before, step->dissipation, .scale = 1};
    const bool controlled = step->dissipation > 0;
    const kerf_newton_options options = {step->max_steps ? step->max_steps : MOST_STEPS,
                                         step->tolerance};
    iterate it = {0};
    bool ok = check_step(problem, space, step, error) &&
              kerf_iterate_prepare(&it, problem, space, step->start, error);
    it.state.indefinite = step->unstable || controlled;
    if (ok && step->before && step->before->state.faces)
        kerf_inherit_history(&it, step->before);
    ok = ok && (it.system = kerf_system_new(it.discrete, &it.state, &it.stats, error)) != NULL &&
         kerf_solve_faces(&it, options, controlled ? &control : NULL, error);
    step->scale = control.scale;
    if (ok && controlled)
        scale_state(&it, control.scale);
    kerf_solution *solution = ok ? kerf_postprocess(&it, error) : NULL;
    kerf_iterate_end(&it);
    return solution;
}
