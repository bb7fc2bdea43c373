/* Contact with Coulomb's friction:  |tt| <= mu |tn|,  and the faces slip only where that bound is
 * reached, in the direction of tt. With zt = tt + c (slip - slip before the step),
 *
 *     Pn = min(zn, 0),   Pt = zt, cut off at mu |Pn|. */
#include "material/faces/law.h"

#include <math.h>

static bool respond(const kerf_face_law *law, const face_trial *trial, face_response *response,
                    kerf_error *error)
{
    if (!kerf_contact_model.respond(law, trial, response, error))
        return false;
    if (response->status == KERF_FACES_OPEN)
        return true;
    const double shear =
        trial->traction.y + trial->stiffness * (trial->jump.y - trial->before.slip);
    const double bound = -law->friction * response->traction.x;
    const bool sticks = fabs(shear) <= bound;
    response->status = sticks ? KERF_FACES_STICK : KERF_FACES_SLIP;
    response->traction.y = sticks ? shear : copysign(bound, shear);
    /* Newton's method would leap from slip to opposite slip and back, so it tries stick between. */
    if (sticks || shear * trial->traction.y < 0) {
        response->derivative[1][1] = 1;
        response->offset = shear - response->traction.y;
    } else {
        response->derivative[1][0] = -copysign(law->friction, shear);
    }
    return true;
}

static bool check(const kerf_face_law *law, double *least_stiffness, kerf_error *error)
{
    *least_stiffness = 0;
    return (law->friction > 0 && isfinite(law->friction)) ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the coefficient of friction must be positive, not %g; without friction, "
                     "give contact = true",
                     law->friction);
}

const face_model kerf_friction_model = {
    .name = "friction", .remembers = true, .respond = respond, .check = check};
