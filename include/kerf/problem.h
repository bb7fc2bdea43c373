/* A problem: a mesh with its materials, supports and loads. */
#ifndef KERF_PROBLEM_H
#define KERF_PROBLEM_H

#include "kerf/damage.h"
#include "kerf/faces.h"
#include "kerf/material.h"
#include "kerf/mesh.h"

typedef struct kerf_problem kerf_problem;
typedef struct kerf_temperature kerf_temperature; /* see kerf/heat.h */

typedef enum {
    KERF_UX,
    KERF_UY,
    KERF_UN, /* displacement along the outward normal of a straight edge */
    KERF_UT, /* displacement along a straight edge, with the body on the left */
    KERF_TX,
    KERF_TY,
    KERF_NORMAL_PRESSURE,
    KERF_FX, /* a total force: at a point, or spread evenly over edges */
    KERF_FY,
    KERF_BEARING_X, /* a pin's total force, as a cosine of pressure on half of a hole */
    KERF_BEARING_Y,
    KERF_QUANTITY_COUNT,
    /* A field of one component has only these. */
    KERF_UZ = KERF_UX,
    KERF_TZ = KERF_TX,
    KERF_FZ = KERF_FX,
    /* Heat flow has only these. The heat that enters is flux + film (ambient - temperature) per
     * area, and a total power. */
    KERF_TEMPERATURE = KERF_UX,
    KERF_FLUX = KERF_TX,
    KERF_FILM = KERF_TY,
    KERF_AMBIENT = KERF_NORMAL_PRESSURE,
    KERF_POWER = KERF_FX,
} kerf_quantity;

typedef enum {
    KERF_BY_NAME, /* the mesh's side, or else point, called `name` */
    KERF_BY_TEST, /* the boundary where `where`, from (x, y), gives a positive number */
    KERF_BY_STRETCHES,
    KERF_AT_POINT,
} kerf_selector;

/* A boundary segment: the part of a mesh's edge between two values of its parameter, 0 to 1. */
typedef struct {
    int edge;
    double from, to;
} kerf_stretch;

enum { KERF_GRIP_X, KERF_GRIP_Y, KERF_GRIP_ROTATION, KERF_GRIP_MOTIONS };

/* A rigid body that a side is tied to. Each value is a displacement, or the rotation about the
 * side's centroid, where that is held; otherwise it is the force, or the moment. */
typedef struct {
    bool held[KERF_GRIP_MOTIONS];
    double value[KERF_GRIP_MOTIONS];
} kerf_grip;

/* What is prescribed on one part of the boundary, or at one point. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released members keep their order */
typedef struct {
    kerf_selector selector;
    const char *name; /* for reactions; a test that has a side's name picks from that side only */
    kerf_function where;
    const kerf_stretch *stretches;
    int stretch_count;
    kerf_vec2 at;
    bool given[KERF_QUANTITY_COUNT];
    kerf_field value[KERF_QUANTITY_COUNT];
    bool rigid; /* then `grip` holds instead */
    kerf_grip grip;
    kerf_face_law faces; /* between a crack's faces, beside any loads on them */
    bool intact;         /* the damage stays zero here */
} kerf_condition;

typedef struct {
    const char *region; /* NULL for all cells that no other entry names */
    const kerf_material *material;
} kerf_filling;

typedef struct {
    const kerf_mesh *mesh;
    const kerf_filling *materials;
    int material_count;
    const kerf_condition *conditions;
    int condition_count;
    kerf_vec2 body_force;
    kerf_function body_force_function;          /* from (x, y) to (fx, fy); replaces `body_force` */
    kerf_field temperature;                     /* above that at which nothing has expanded */
    const kerf_temperature *solved_temperature; /* on the same mesh; replaces `temperature` */
    /* From (x, y) to xx, yy, xy and zz, or in anti-plane shear to xz and yz. */
    kerf_function eigenstrain, residual_stress;
    kerf_damage damage;
} kerf_problem_statement;

/* Calls each function, to find its jumps and narrow patches; kerf_warning gives any doubts. */
kerf_problem *kerf_problem_new(const kerf_problem_statement *statement, kerf_error *error);

const kerf_mesh *kerf_problem_mesh(const kerf_problem *problem);

/* The problem's own copy of what it was made from, with each test replaced by its stretches. */
const kerf_problem_statement *kerf_problem_statement_of(const kerf_problem *problem);

/* The key of a quantity in Lua, such as "ux". */
const char *kerf_quantity_name(kerf_quantity quantity);

#endif
