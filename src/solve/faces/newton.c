/* Newton's method with face laws. Each step linearises the faces beside the materials, and is taken
 * whole. The factors are kept for as long as no tangent changes. */
#include "solve/diagnose.h"
#include "solve/faces/faces.h"

#include <string.h>

enum { MOST_DRIFTS = 4 };

typedef struct {
    iterate *it;
    path_control *control;
    face_state *last, *before; /* the points at the start of this iteration, and of this step */
    face_measure measure;
    double least_norm; /* a solution far smaller than its start is zero, but for rounding */
    bool changed;
    int drifts; /* steps in a row that have only carried a loose part away */
} face_iteration;

static double scale_of(const face_iteration *work)
{
    return work->control ? work->control->scale : 1;
}

static size_t state_bytes(const iterate *it)
{
    return (size_t)it->discrete->faces->point_count * sizeof(face_state);
}

/* Softening may make the tangent indefinite. A step without it leads towards a stable state. */
static bool factorise(face_iteration *work, kerf_error *error)
{
    iterate *it = work->it;
    memcpy(work->last, it->state.faces, state_bytes(it));
    for (int cautious = 0; cautious < 2; cautious++) {
        memcpy(it->state.faces, work->last, state_bytes(it));
        if (!kerf_linearise_faces(it, scale_of(work), cautious, &work->changed, error))
            return false;
        if (!(work->changed || cautious || it->state.points || it->stats.steps == 1) ||
            kerf_system_factorise(it->system, error))
            return true;
        if (error->status != KERF_NO_SOLUTION)
            return false;
    }
    return it->state.points && it->stats.steps > 1
               ? kerf_diagnose_laws(it->discrete, &it->state, error)
               : kerf_diagnose_conditioning(error);
}

static bool take_step(face_iteration *work, kerf_error *error)
{
    iterate *it = work->it;
    const double drift = work->measure.drift;
    double length;
    kerf_update_multipliers(it);
    if (!factorise(work, error) ||
        (work->control && !kerf_control_step(it, work->control, work->last, work->before, error)) ||
        !kerf_system_load(it->system, &length, error) || !kerf_take_step(it, error) ||
        !kerf_advance_faces(it, scale_of(work), &work->measure, error))
        return false;
    if (it->stats.steps == 1)
        work->least_norm = 1e-12 * kerf_state_norm(it->discrete->space, &it->state);
    const bool drifts = !work->changed && fabs(work->measure.drift - drift) < 1e-2 * drift;
    work->drifts = drifts ? work->drifts + 1 : 0;
    return true;
}

static double relative(const face_iteration *work, double energy)
{
    const iterate *it = work->it;
    const double norm =
        it->state.points ? it->measure.solution : kerf_state_norm(it->discrete->space, &it->state);
    const double excess =
        energy - (it->state.points && norm > 1e4 * it->noise ? 0 : 1e4 * it->noise);
    /* Shut faces may carry the whole load, and leave the body without any stress. */
    const double least = fmax(work->least_norm, 1e-6 * work->measure.carried);
    return excess <= 0 ? 0 : sqrt(excess / fmax(norm, least));
}

/* The defects trust the linear solve, so the true residual is put through it once more. */
static bool find_error(const face_iteration *work, double tolerance, double *left,
                       kerf_error *error)
{
    iterate *it = work->it;
    const double defect = it->measure.defect + work->measure.defect + 1e-4 * it->constraint_energy;
    double length, correction;
    *left = relative(work, defect);
    if (it->measure.lagging > 0 || *left > fmax(tolerance, highest_floor))
        return true;
    if (!kerf_system_load(it->system, &length, error) ||
        !kerf_system_solve(it->system, &correction, error))
        return false;
    *left = relative(work, fmax(defect, correction));
    return true;
}

/* A body that is left without stress gets one step more, which leaves nothing but rounding. */
static bool has_vanished(const face_iteration *work)
{
    const iterate *it = work->it;
    return kerf_state_norm(it->discrete->space, &it->state) <
           fmax(work->least_norm, 1e12 * it->noise);
}

static bool refuse_drift(const face_iteration *work, kerf_error *error)
{
    const mortar_point *point = &work->it->discrete->faces->points[work->measure.free];
    const bool cohesive = point->pair->law->kind == KERF_COHESIVE;
    return kerf_fail(error, KERF_NO_SOLUTION, "in %s, the loads %s at (%.6g, %.6g); %s",
                     kerf_condition_label(work->it->discrete->problem, point->pair->condition).text,
                     cohesive ? "are past the peak that the cohesive faces can carry, and part them"
                              : "lift off, tip or slide away a part that only the faces hold",
                     point->position.x, point->position.y,
                     cohesive ? "prescribe a displacement instead, and follow it with kerf.evolve"
                              : "support that part, or press it home");
}

static bool give_up(const face_iteration *work, double left, kerf_error *error)
{
    const iterate *it = work->it;
    const mortar_point *point = &it->discrete->faces->points[work->measure.worst];
    if (it->stats.steps >= FAIR_TRIAL && it->measure.lagging > 0)
        return kerf_diagnose_laws(it->discrete, &it->state, error);
    const face_model *model = kerf_face_model(point->pair->law);
    return kerf_fail(error, KERF_NO_CONVERGENCE,
                     "in %s, the %s law did not converge in %d step%s: a relative error of %.2g is "
                     "left, most of it at (%.6g, %.6g); %sallow more with max_steps",
                     kerf_condition_label(it->discrete->problem, point->pair->condition).text,
                     model->name, it->stats.steps, it->stats.steps == 1 ? "" : "s", left,
                     point->position.x, point->position.y,
                     model->remembers ? "apply the loads in steps with kerf.evolve, or " : "");
}

static face_state *states_before(iterate *it, const path_control *control)
{
    const face_coupling *faces = it->discrete->faces;
    face_state *states = KERF_ARRAY(&it->pool, face_state, control ? faces->point_count : 0);
    for (int k = 0; states && control && k < faces->point_count; k++)
        states[k] = kerf_carried_state(control->before, &faces->points[k]);
    return states;
}

bool kerf_solve_faces(iterate *it, kerf_newton_options options, path_control *control,
                      kerf_error *error)
{
    face_iteration work = {it, control,
                           KERF_ARRAY(&it->pool, face_state, it->discrete->faces->point_count),
                           .before = states_before(it, control)};
    double left = INFINITY;
    if (!kerf_pool_ok(&it->pool, error))
        return false;
    while (it->stats.steps < options.max_steps) {
        const double before = left;
        it->stats.steps++;
        if (!kerf_may_continue(error) || !take_step(&work, error) ||
            !find_error(&work, options.tolerance, &left, error))
            return false;
        it->stats.newton_error = left;
        const bool settled =
            it->measure.lagging == 0 && (!control || control->met) &&
            (!has_vanished(&work) || before <= fmax(options.tolerance, highest_floor));
        if (settled && kerf_has_converged(left, before, options.tolerance))
            return kerf_settle_faces(it, scale_of(&work), error);
        if (work.drifts >= MOST_DRIFTS && work.measure.drift > 1e-3 * it->step_energy)
            return refuse_drift(&work, error);
        if (isnan(left))
            break;
    }
    return give_up(&work, left, error);
}
