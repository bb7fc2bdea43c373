/* The laws by which the two faces of a crack act on each other. */
#ifndef KERF_FACES_H
#define KERF_FACES_H

#include "kerf/base.h"

typedef enum { KERF_FREE_FACES, KERF_CONTACT, KERF_FRICTION, KERF_COHESIVE } kerf_face_kind;

typedef enum {
    KERF_LINEAR_SOFTENING,
    KERF_EXPONENTIAL_SOFTENING,
    KERF_CONSTANT_COHESION,
    KERF_GIVEN_SOFTENING,
} kerf_softening;

typedef struct {
    kerf_face_kind kind;
    double friction;     /* Coulomb's coefficient */
    double strength, Gc; /* of cohesive faces; a constant traction with Gc = 0 never ends */
    kerf_softening shape;
    kerf_function softening; /* if that is given: from the opening to the traction */
} kerf_face_law;

typedef enum {
    KERF_FACES_OPEN,
    KERF_FACES_SHUT, /* in contact, without friction */
    KERF_FACES_STICK,
    KERF_FACES_SLIP,
    KERF_FACES_BONDED, /* cohesive, and never yet at their strength */
    KERF_FACES_SOFTENING,
    KERF_FACES_UNLOADED, /* cohesive, and less open than they have been */
} kerf_face_status;

/* Its name in Lua, such as "stick". */
const char *kerf_face_status_name(kerf_face_status status);

#endif
