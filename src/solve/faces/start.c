/* Carries the faces' state from one space to another. */
#include "solve/faces/faces.h"

face_state kerf_carried_state(const kerf_solution *from, const mortar_point *point)
{
    double fraction;
    const discretisation *discrete = from->cache->discrete;
    const face_piece *piece =
        kerf_find_piece(discrete, point->pair->edge[0],
                        pair_parameter(point->pair, 0, point->along_pair), &fraction);
    return piece ? kerf_face_state_at(discrete, &from->state, piece, fraction) : (face_state){0};
}

bool kerf_start_faces(iterate *it, const kerf_solution *start, kerf_error *error)
{
    const face_coupling *faces = it->discrete->faces;
    it->state.face_count = faces->point_count;
    it->state.faces = KERF_ARRAY(&it->pool, face_state, faces->point_count);
    if (!kerf_pool_ok(&it->pool, error))
        return false;
    kerf_error unused; /* a start is only a hint */
    const bool carries = start && start->state.faces && kerf_solution_discrete(start, &unused);
    for (const mortar *joint = faces->mortars; joint < faces->mortars + faces->mortar_count;
         joint++) {
        kerf_vec2 jumps[MAX_MORTAR_POINTS];
        kerf_mortar_jumps(it->discrete, joint, it->state.coefficients, jumps);
        for (int i = 0; i <= joint->degree; i++) {
            const mortar_point *point = &faces->points[joint->first_point + i];
            face_state *state = &it->state.faces[joint->first_point + i];
            *state = (face_state){.jump = {point->shift + jumps[i].x, jumps[i].y}};
            if (carries && !point->idle)
                state->traction = kerf_carried_state(start, point).traction;
        }
    }
    return true;
}

void kerf_inherit_history(iterate *it, const kerf_solution *before)
{
    const face_coupling *faces = it->discrete->faces;
    for (int k = 0; k < faces->point_count; k++) {
        const face_state last = kerf_carried_state(before, &faces->points[k]);
        face_history *history = &it->state.faces[k].before;
        *history = kerf_face_history_after(last.before, last.jump);
        if (last.status == KERF_FACES_BONDED)
            history->reach = 0;
    }
}
