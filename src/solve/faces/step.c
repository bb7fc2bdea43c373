/* A step of a load history, and Gutierrez's control of a path that snaps back.
 *
 * With linear materials, scaling the loads by s is the same as letting the face laws see s times
 * the tractions and jumps. So s is one more unknown, which only the faces know of. Its equation
 * gives the energy that the step from (t0, g0) dissipates:
 *
 *     the integral of (t0 . g - t . g0)/2 = dissipation. */
#include "solve/faces/faces.h"

enum { MOST_STEPS = 60 };

/* The most by which one iteration changes the scale. */
static const double longest_change = 0.3;

/* Adds the effect of a relative change of the scale to the linearised tractions. */
static void change_scale(iterate *it, const face_state *last, double change)
{
    for (int k = 0; k < it->discrete->faces->point_count; k++) {
        face_state *state = &it->state.faces[k];
        const kerf_vec2 g = state->jump;
        const kerf_vec2 pull = {state->tangent[0][0] * g.x + state->tangent[0][1] * g.y,
                                state->tangent[1][0] * g.x + state->tangent[1][1] * g.y};
        state->traction = vec2_step(state->traction, change, vec2_sub(pull, last[k].traction));
    }
}

/* Solves for the step, and gives the linearised dissipation over the scale. */
static bool try_step(iterate *it, const face_state *last, const face_state *before, double change,
                     double *dissipation, kerf_error *error)
{
    const face_coupling *faces = it->discrete->faces;
    double length, work;
    if (!kerf_system_load(it->system, &length, error) ||
        !kerf_system_solve(it->system, &work, error))
        return false;
    *dissipation = 0;
    for (const mortar *joint = faces->mortars; joint < faces->mortars + faces->mortar_count;
         joint++) {
        kerf_vec2 steps[MAX_MORTAR_POINTS];
        kerf_mortar_jumps(it->discrete, joint, it->system->step, steps);
        for (int i = 0, k = joint->first_point; i <= joint->degree; i++, k++) {
            const face_state *state = &it->state.faces[k];
            const double(*d)[2] = state->tangent;
            const kerf_vec2 jump = vec2_step(steps[i], 1 + change, state->jump);
            const kerf_vec2 traction =
                vec2_add(vec2_step(state->traction, change, last[k].traction),
                         (kerf_vec2){d[0][0] * steps[i].x + d[0][1] * steps[i].y,
                                     d[1][0] * steps[i].x + d[1][1] * steps[i].y});
            if (!faces->points[k].idle)
                *dissipation +=
                    joint->areas[i] / 2 *
                    (vec2_dot(before[k].traction, jump) - vec2_dot(traction, before[k].jump));
        }
    }
    return true;
}

bool kerf_control_step(iterate *it, path_control *control, const face_state *last,
                       const face_state *before, kerf_error *error)
{
    const double wanted = control->dissipation / control->scale;
    double at_zero, at_one;
    if (!try_step(it, last, before, 0, &at_zero, error))
        return false;
    change_scale(it, last, 1);
    if (!try_step(it, last, before, 1, &at_one, error))
        return false;
    /* Until some point softens, nothing is dissipated at any scale, and the loads must rise. */
    const bool softens = fabs(at_one - at_zero) > 1e-3 * wanted;
    const double change = softens ? (wanted - at_zero) / (at_one - at_zero) : longest_change / 3;
    const double taken = fmin(fmax(change, -longest_change), longest_change);
    change_scale(it, last, taken - 1);
    control->scale *= 1 + taken;
    control->met = fabs(change) < 1e-6;
    return true;
}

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
    iterate it = {0};
    bool ok = check_step(problem, space, step, error) &&
              kerf_iterate_prepare(&it, problem, space, step->start, error);
    it.state.indefinite = step->unstable || controlled;
    if (ok && step->before && step->before->state.faces)
        kerf_inherit_history(&it, step->before);
    ok = ok && (it.system = kerf_system_new(it.discrete, &it.state, &it.stats, error)) != NULL &&
         kerf_solve_faces(&it, (kerf_newton_options){MOST_STEPS, step->tolerance},
                          controlled ? &control : NULL, error);
    step->scale = control.scale;
    if (ok && controlled)
        scale_state(&it, control.scale);
    kerf_solution *solution = ok ? kerf_postprocess(&it, error) : NULL;
    kerf_iterate_end(&it);
    return solution;
}
