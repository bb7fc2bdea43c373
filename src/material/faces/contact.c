/* Signorini's contact:  gap >= 0,  tn <= 0,  gap tn = 0,  tt = 0.  So P(z) = (min(zn, 0), 0). */
#include "material/faces/law.h"

static bool respond(const kerf_face_law *law, const face_trial *trial, face_response *response,
                    kerf_error *error)
{
    const double normal = trial->traction.x + trial->stiffness * trial->jump.x;
    (void)law, (void)error;
    *response = normal > 0 ? (face_response){.status = KERF_FACES_OPEN}
                           : (face_response){{normal, 0}, {{1, 0}, {0, 0}}, KERF_FACES_SHUT, 0};
    return true;
}

const face_model kerf_contact_model = {.name = "contact", .symmetric = true, .respond = respond};
