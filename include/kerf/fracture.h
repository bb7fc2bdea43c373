/* What a solution says of its cracks: J, K and T at the tips, and the opening of the faces.
 *
 * The tips are those of the mesh, in its order, and then the points where a line of symmetry ends
 * on a straight boundary. A tip's frame has x ahead and y a quarter turn anticlockwise. */
#ifndef KERF_FRACTURE_H
#define KERF_FRACTURE_H

#include "kerf/solution.h"

/* What does not exist is NaN: K and T for a nonlinear law, and T where the faces' tangential loads
 * do not balance at the tip. */
typedef struct {
    kerf_vec2 position, ahead;
    double J, J2; /* the J vector in the tip's frame */
    double KI, KII, T;
    double kink;    /* in radians: by the greatest hoop stress, or else along the J vector */
    double error;   /* of J relative to J, and of each K relative to the length of (KI, KII) */
    double T_error; /* a stress */
    double radius;  /* of the domain */
    double wedge;   /* the angle between the faces, in radians */
    bool mirrored;  /* the tip lies on a line of symmetry; the values are the whole crack's */
    double KIII;    /* in anti-plane shear, which has no KI, KII and T */
    /* On an interface the kink is zero, J2 is NaN, and T is that on the left of `ahead`. Between
     * two isotropic materials, syy + i sxy = (KI + i KII) r^(i epsilon)/sqrt(2 pi r) ahead of the
     * tip. */
    bool on_interface;
    double epsilon, T_right;
    double kink_error; /* in radians */
} kerf_fracture;

/* The displacement of the face on the left of `ahead` less that of the other. */
typedef struct {
    kerf_vec2 position;
    double distance;         /* from the tip, along the crack */
    double opening, sliding; /* across the crack, and along it towards the tip */
    double tearing;          /* along z */
    kerf_vec2 traction;      /* that the faces exchange: across, positive in tension, and along */
    kerf_face_status status;
    bool has_law;
} kerf_opening;

/* Fails if there is no tip. */
bool kerf_solution_tip_count(const kerf_solution *solution, int *count, kerf_error *error);

/* A `radius` of zero leaves the domain to Kerf. */
bool kerf_solution_fracture(const kerf_solution *solution, int tip, double radius,
                            kerf_fracture *values, kerf_error *error);

/* Fills in `count` evenly spaced points, at least two, from a tip to the crack's other end. */
bool kerf_solution_opening(const kerf_solution *solution, int tip, int count, kerf_opening *points,
                           kerf_error *error);

/* Finds where the faces behind a tip overlap most. The opening there is negative, or zero if they
 * nowhere overlap by more than the solution's error. */
bool kerf_solution_overlap(const kerf_solution *solution, int tip, kerf_opening *deepest,
                           kerf_error *error);

#endif
