/* Gutierrez's control of a path that snaps back.
 *
 * With linear materials, scaling the loads by s is the same as letting the face laws see s times
 * the tractions and jumps. So s is one more unknown, which only the faces know of. Its equation
 * gives the energy that the step from (t0, g0) dissipates:
 *
 *     the integral of (t0 . g - t . g0)/2 = dissipation. */
#include "solve/faces/faces.h"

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
