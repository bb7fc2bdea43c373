/* Face laws and the faces' state in a checkpoint. */
#include "assembly/faces/mortar.h"
#include "io/checkpoint/checkpoint.h"

enum { STATE_SIZE = 6 * REAL_SIZE + INTEGER_SIZE };

void kerf_checkpoint_face_law(checkpoint *point, int entry, kerf_condition *condition)
{
    record *file = &point->file;
    kerf_face_law *face_law = &condition->faces;
    face_law->kind = kerf_record_integer(file, (int)face_law->kind, KERF_FREE_FACES, KERF_COHESIVE);
    if (face_law->kind == KERF_FREE_FACES)
        return;
    kerf_record_reals(file, &face_law->friction, 1);
    kerf_record_reals(file, &face_law->strength, 1);
    kerf_record_reals(file, &face_law->Gc, 1);
    face_law->shape = kerf_record_integer(file, (int)face_law->shape, KERF_LINEAR_SOFTENING,
                                          KERF_GIVEN_SOFTENING);
    const kerf_function_role role = {KERF_OF_CONDITION, entry, condition->name, "shape", 1, 1};
    kerf_checkpoint_function(point, &role, &face_law->softening);
}

void kerf_record_face_states(record *file, kerf_solution *solution)
{
    field_state *state = &solution->state;
    if (solution->problem->pair_count == 0)
        return;
    state->face_count = kerf_record_length(file, state->face_count, STATE_SIZE);
    if (kerf_record_reads(file) && !file->failed) {
        state->faces = KERF_ARRAY(&solution->object.pool, face_state, state->face_count);
        kerf_record_note(file, kerf_pool_ok(&solution->object.pool, file->error));
    }
    for (int k = 0; !file->failed && k < state->face_count; k++) {
        face_state at = state->faces[k];
        kerf_record_vec2(file, &at.traction);
        kerf_record_vec2(file, &at.jump);
        kerf_record_reals(file, &at.before.slip, 1);
        kerf_record_reals(file, &at.before.reach, 1);
        at.status = kerf_record_integer(file, (int)at.status, 0, KERF_FACES_UNLOADED);
        if (kerf_record_expect(file, at.before.reach >= 0) && kerf_record_reads(file))
            state->faces[k] = at;
    }
}
