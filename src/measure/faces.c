/* Integrals over the faces that have a law. */
#include "kerf/history.h"

#include "solve/faces/faces.h"

/* Friction's work is the mean of its bound times the slip. */
static void add_friction(const mortar_point *point, const face_state *now, const face_state *last,
                         kerf_face_totals *totals)
{
    const double slip = now->jump.y - last->jump.y;
    const double bound = -point->pair->law->friction * (now->traction.x + last->traction.x) / 2;
    totals->rubbed += point->area * fmax(bound, 0) * fabs(slip);
}

static bool add_point(const mortar_point *point, const face_state *now, const face_state *last,
                      kerf_face_totals *totals, kerf_error *error)
{
    const kerf_face_law *face_law = point->pair->law;
    const face_model *model = kerf_face_model(face_law);
    const face_trial at = {now->traction, now->jump, now->before, point->stiffness};
    face_energy energy = {0};
    totals->force += face_area(point) * fmax(-now->traction.x, 0);
    if (point->idle)
        return true;
    if (model->energy && !model->energy(face_law, &at, &energy, error))
        return false;
    totals->stored += point->area * energy.stored;
    totals->fractured += point->area * energy.dissipated;
    totals->work +=
        point->area / 2 *
        vec2_dot(vec2_add(now->traction, last->traction), vec2_sub(now->jump, last->jump));
    if (face_law->kind == KERF_FRICTION)
        add_friction(point, now, last, totals);
    if (now->status == KERF_FACES_BONDED)
        totals->onset = fmax(totals->onset,
                             hypot(fmax(now->traction.x, 0), now->traction.y) / face_law->strength);
    return true;
}

/* The jump of bonded faces is only what the iteration has left. */
static face_state exact_state(face_state state)
{
    if (state.status == KERF_FACES_BONDED)
        state.jump = (kerf_vec2){0, 0};
    return state;
}

bool kerf_solution_faces(const kerf_solution *solution, const kerf_solution *before,
                         kerf_face_totals *totals, kerf_error *error)
{
    const discretisation *discrete = kerf_solution_discrete(solution, error);
    *totals = (kerf_face_totals){0};
    if (!discrete || (before && !kerf_solution_discrete(before, error)))
        return false;
    if (before && !kerf_mesh_same(before->space->mesh, solution->space->mesh))
        return kerf_fail(error, KERF_BAD_INPUT, "all steps of a history must be on one mesh");
    for (int k = 0; discrete->faces && k < discrete->faces->point_count; k++) {
        const mortar_point *point = &discrete->faces->points[k];
        const face_state last = before ? exact_state(kerf_carried_state(before, point))
                                       : (face_state){.jump.x = point->gap};
        const face_state now = exact_state(solution->state.faces[k]);
        if (!add_point(point, &now, &last, totals, error))
            return false;
    }
    return true;
}
