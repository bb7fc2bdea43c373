/* The table of face laws. */
#include "material/faces/law.h"

#include <math.h>

const face_model *kerf_face_model(const kerf_face_law *law)
{
    static const face_model *const models[] = {[KERF_CONTACT] = &kerf_contact_model,
                                               [KERF_FRICTION] = &kerf_friction_model,
                                               [KERF_COHESIVE] = &kerf_cohesive_model};
    return (unsigned)law->kind <= KERF_COHESIVE ? models[law->kind] : NULL;
}

const char *kerf_face_status_name(kerf_face_status status)
{
    static const char *const names[] = {"open",   "shut",      "stick",   "slip",
                                        "bonded", "softening", "unloaded"};
    return (unsigned)status <= KERF_FACES_UNLOADED ? names[status] : NULL;
}

bool kerf_same_face_law(const kerf_face_law *a, const kerf_face_law *b)
{
    return a->kind == b->kind && a->friction == b->friction && a->strength == b->strength &&
           a->Gc == b->Gc && a->shape == b->shape && a->softening.call == b->softening.call &&
           a->softening.context == b->softening.context;
}

face_history kerf_face_history_after(face_history before, kerf_vec2 jump)
{
    return (face_history){jump.y, fmax(before.reach, hypot(fmax(jump.x, 0), jump.y))};
}
