/* A material: a law that gives the stress for a strain, with parameters that may vary in space. */
#ifndef KERF_MATERIAL_H
#define KERF_MATERIAL_H

#include "kerf/base.h"

typedef struct kerf_material kerf_material;

typedef enum {
    KERF_PLANE_STRESS,
    KERF_PLANE_STRAIN,
    KERF_ANTIPLANE,
    KERF_AXISYMMETRIC,
    /* Heat flow stands apart from the planes and laws of solids, and from their lists. */
    KERF_HEAT_FLOW = 100,
    KERF_AXISYMMETRIC_HEAT_FLOW,
} kerf_plane;

enum { KERF_MAX_PARAMETERS = 10 };

/* Laws and their parameters, in order; those that a plane does not use may be zero. kerf_law_find
 * gives any law by its name. docs/materials.md has the formulas. */
typedef enum {
    KERF_HOOKE,               /* E, nu */
    KERF_DENSITY,             /* E, nu, beta */
    KERF_DENSITY_PUBLISHED,   /* E, nu, beta */
    KERF_PRESSURE,            /* E, nu, beta */
    KERF_IMPLICIT,            /* E, nu, a1, a2, a3 */
    KERF_IMPLICIT_COMPLIANCE, /* E1, E2, a1, a2, a3 */
    KERF_CUSTOM,
    KERF_LIMITING,         /* E, nu, beta, a */
    KERF_ORTHOTROPIC,      /* E1, E2, nu12, G12, angle, E3, nu13, nu23, G13, G23 */
    KERF_RAMBERG_OSGOOD,   /* E, nu, yield, alpha, n */
    KERF_CONDUCTION = 100, /* conductivity; for heat flow only */
} kerf_law_kind;

/* A law of the caller's. Each function takes (exx, eyy, exy, x, y); only `stress` is required. */
typedef struct {
    kerf_function stress;     /* gives sxx, syy, sxy */
    kerf_function tangent;    /* gives d(sxx, syy, sxy)/d(exx, eyy, exy), row by row */
    kerf_function energy;     /* gives W */
    kerf_function admissible; /* gives a margin that is positive where the law holds */
} kerf_custom_law;

typedef struct {
    kerf_tensor stress;
    double stress_zz;
    double tangent[3][3]; /* d(sxx, syy, sxy)/d(exx, eyy, exy) */
    double energy;        /* NaN if the law has no potential */
    double margin;        /* 1 at rest, and positive wherever the law holds */
} kerf_response;

/* The factors in eps = E1 Phi1 T + E2 Phi2 q I, and the values of q = tr T at their poles. */
typedef struct {
    double phi1, phi2;
    double critical[2];
    int critical_count;
} kerf_implicit_factors;

kerf_material *kerf_material_new(kerf_law_kind kind, kerf_plane plane, const kerf_field *parameters,
                                 kerf_error *error);
kerf_material *kerf_material_custom(const kerf_custom_law *custom, kerf_error *error);

kerf_law_kind kerf_material_law(const kerf_material *material);
kerf_plane kerf_material_plane(const kerf_material *material);

/* The plane's name in Lua; NULL past the last. */
const char *kerf_plane_name(kerf_plane plane);

int kerf_law_count(void);

/* Finds the first law of a name that has a form, unless that is NULL, and takes all `parameters`,
 * which are NULL or end with it. */
bool kerf_law_find(const char *name, const char *form, const char *const *parameters,
                   kerf_law_kind *kind, kerf_error *error);

/* The law's name in Lua, its form or NULL, and its parameters' names, ended by NULL. */
const char *kerf_law_name(kerf_law_kind kind);
const char *kerf_law_form(kerf_law_kind kind);
const char *const *kerf_law_parameters(kerf_law_kind kind);
int kerf_law_parameter_place(kerf_law_kind kind, const char *name); /* -1 if it has none */
kerf_field kerf_material_parameter(const kerf_material *material, int parameter);

/* Fails for a strain that the law does not admit. */
bool kerf_material_respond(const kerf_material *material, kerf_vec2 position, kerf_tensor strain,
                           kerf_response *response, kerf_error *error);

/* Fails for a law outside the implicit family. */
bool kerf_material_factors(const kerf_material *material, kerf_vec2 position, double stress_trace,
                           kerf_implicit_factors *factors, kerf_error *error);

#endif
