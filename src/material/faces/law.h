/* The interface of a face law: a relation between the traction t that two faces exchange and the
 * jump g of their displacement. Both have x across the faces, positive in tension, and y along.
 *
 * A law may be rigid, so it is given as Alart and Curnier's return map P. For any stiffness c > 0,
 *
 *     the law holds  <=>  t = P(t + c g). */
#ifndef KERF_MATERIAL_FACES_LAW_H
#define KERF_MATERIAL_FACES_LAW_H

#include "base/error.h"
#include "kerf/faces.h"

/* What a point remembers of the steps before. */
typedef struct {
    double slip;
    double reach; /* the greatest effective opening */
} face_history;

typedef struct {
    kerf_vec2 traction, jump;
    face_history before;
    double stiffness; /* c */
} face_trial;

typedef struct {
    kerf_vec2 traction; /* P */
    double derivative[2][2];
    kerf_face_status status;
    /* Newton's method may do better on another branch of P. Then the derivative is that branch's,
     * whose tangential traction is greater by this. */
    double offset;
} face_response;

/* Per area, as far as they follow from the jump and the history. */
typedef struct {
    double stored, dissipated;
} face_energy;

typedef struct {
    const char *name; /* its key in Lua */
    bool symmetric, remembers;
    bool bridges_gap; /* the faces of a wedge are joined where they were drawn */

    bool (*respond)(const kerf_face_law *law, const face_trial *trial, face_response *response,
                    kerf_error *error);

    /* Optional. The first also gives the least c at which P has one value. */
    bool (*check)(const kerf_face_law *law, double *least_stiffness, kerf_error *error);
    bool (*energy)(const kerf_face_law *law, const face_trial *at, face_energy *energy,
                   kerf_error *error);
} face_model;

extern const face_model kerf_contact_model, kerf_friction_model, kerf_cohesive_model;

/* NULL for free faces, and for a kind that there is not. */
const face_model *kerf_face_model(const kerf_face_law *law);

bool kerf_same_face_law(const kerf_face_law *a, const kerf_face_law *b);

/* The history once a step has ended at a jump. */
face_history kerf_face_history_after(face_history before, kerf_vec2 jump);

#endif
