/* What the solver needs of a law.
 *
 * Strains are kept as (exx + eyy, exx - eyy, 2 exy) and stresses as ((sxx + syy)/2, (sxx - syy)/2,
 * sxy). Their dot product is the work, an isotropic tangent is diagonal, and a nearly
 * incompressible response does not drown the shear in rounding. */
#ifndef KERF_MATERIAL_LAW_H
#define KERF_MATERIAL_LAW_H

#include "base/object.h"
#include "kerf/material.h"

/* Every built-in law is written in the constants of the implicit family; beta is a2. */
typedef struct {
    double e1, e2, a1, a2, a3;
} law_constants;

/* A material at one position. */
typedef struct {
    const kerf_material *material;
    const law_constants *constants;
    kerf_vec2 position;
} law_site;

/* Where the margin is not positive, nothing else is set. */
typedef struct {
    double stress[3], stress_zz;
    double tangent[3][3];
    double margin;
} law_response;

/* A Gauss point during Newton's method. The law is linearised at `anchor`, which is always
 * admissible and follows `strain` as far as it safely can. */
typedef struct {
    double strain[3], anchor[3];
    law_response response; /* at the anchor */
    double dual;           /* the law's own */
    double energy;         /* set once the solve has ended */
} law_state;

typedef struct {
    const char *name;
    const char *parameters[KERF_MAX_PARAMETERS + 1];
    const char *limit; /* what a strain that is not admissible has passed */
    bool (*respond)(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error);
    bool (*energy)(const law_site *site, const double strain[3], double *energy, kerf_error *error);
    /* Optional: moves the anchor in place of the line search, as kerf_law_advance describes. */
    void (*advance)(const law_site *site, const double stress[3], bool fresh, law_state *state);
} law;

struct kerf_material {
    kerf_object object;
    kerf_law_kind kind;
    const law *law;
    int dimension; /* 2 in plane stress, 3 in plane strain */
    kerf_field parameters[KERF_MAX_PARAMETERS];
    law_constants constants; /* unless it is graded */
    kerf_custom_law custom;
    bool graded, linear, has_potential;
};

extern const law kerf_hooke_law, kerf_density_law, kerf_published_law, kerf_pressure_law,
    kerf_implicit_law, kerf_custom_law_hooks;

/* Evaluates and checks the parameters at a position. */
bool kerf_material_constants(const kerf_material *material, kerf_vec2 position,
                             law_constants *constants, kerf_error *error);

/* Puts a state's anchor at zero strain. */
bool kerf_law_rest(const law_site *site, law_state *state, kerf_error *error);

/* Moves the anchor towards the state's strain, at which `stress` is expected: by the last
 * linearisation or, if the state is `fresh` from rest, by an earlier solution. */
bool kerf_law_advance(const law_site *site, const double stress[3], bool fresh, law_state *state,
                      kerf_error *error);

/* The stress of the linearised law at the state's strain. */
void kerf_law_linearised(const law_state *state, double stress[3]);

/* Whether the anchor has reached the strain, which is then admissible. */
bool kerf_law_settled(const law_state *state);

/* Laws of the form T = (eps - xi I/d)/E1 + q(xi) I/d differ only in q and its integral. */
void kerf_bulk_response(const law_site *site, const double strain[3], double q, double derivative,
                        law_response *response);
double kerf_bulk_energy(const law_site *site, const double strain[3], double integral_of_q);

/* (z - log(1 + z))/z^2, with all its digits near zero. */
double kerf_log_remainder(double z);

static inline double law_a(const law_site *site)
{
    return site->constants->e1 + site->material->dimension * site->constants->e2;
}

static inline double law_b(const law_site *site)
{
    return site->material->dimension * site->constants->e2 * site->constants->a2;
}

static inline double law_dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline void law_strain_from(kerf_tensor e, double strain[3])
{
    strain[0] = e.xx + e.yy;
    strain[1] = e.xx - e.yy;
    strain[2] = 2 * e.xy;
}

static inline kerf_tensor law_strain_tensor(const double strain[3])
{
    return (kerf_tensor){(strain[0] + strain[1]) / 2, (strain[0] - strain[1]) / 2, strain[2] / 2};
}

static inline kerf_tensor law_stress_tensor(const double stress[3])
{
    return (kerf_tensor){stress[0] + stress[1], stress[0] - stress[1], stress[2]};
}

#endif
