/* The tractions that the faces exchange, as the integrals about a tip and the opening need them. */
#ifndef KERF_FRACTURE_TRACTIONS_H
#define KERF_FRACTURE_TRACTIONS_H

#include "assembly/faces/mortar.h"
#include "fracture/integrals.h"

enum { CORE_TERMS = 4 };

/* Next to a tip the discrete tractions are as wrong as the stresses, and the integrals would weight
 * them most there. So within `radius` they give way to a polynomial in r/radius. */
typedef struct face_core {
    double radius; /* 0 if the faces have no law there */
    kerf_vec2 terms[CORE_TERMS];
    kerf_vec2 at_tip;
    double error;           /* of that */
    kerf_vec2 factor_error; /* of KI and KII, from the polynomial's */
    kerf_face_kind kind;    /* of the law at the tip */
    bool cancels;           /* the two faces' terms of T do, since one material is on both sides */
    bool closed;            /* the faces have not moved against each other behind the tip */
} face_core;

bool kerf_fit_face_core(const tip_domain *domain, face_core *core, kerf_error *error);

/* Fits the core, and adds it to the loads at the tip. Takes away the fields if there is no K. */
bool kerf_load_face_core(tip_domain *domain, face_core *core, tip_loads *loads, kerf_error *error);

/* What the edges of zones of contact, slip and cohesion add to the error of J. */
double kerf_error_of_edges(const tip_domain *domain, double radius);

/* Faces that press on each other at the tip have no KI, unless oblique axes tie it to KII. */
void kerf_press_tip(const tip_domain *domain, const face_core *core, kerf_fracture *values);

/* Adds its errors to the tip's. A tip whose faces are closed has no singular field at all. */
void kerf_heed_face_core(const tip_domain *domain, const face_core *core, kerf_fracture *values);

/* (tn, tt) at a fraction of one of a piece's sides, and at a distance from the tip. */
kerf_vec2 kerf_face_traction(const tip_domain *domain, const face_core *core,
                             const face_piece *piece, int face, double along_side, double distance);

/* A quadrature point on one face of a piece, in the tip's frame. */
typedef struct {
    const domain_point *at;
    kerf_vec2 normal;
    double along_side, length;
    bool slanted;
} exchange_point;

void kerf_add_exchange(const tip_domain *domain, const face_core *core, const face_piece *piece,
                       int face, const exchange_point *point, tip_integrals *sums);

/* Sets a point's tractions and status, for a parameter of an edge. */
bool kerf_report_faces(const kerf_solution *solution, int edge, double parameter,
                       kerf_opening *point, kerf_error *error);

#endif
