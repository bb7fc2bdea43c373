/* J and the interaction integrals. With a weight q that falls from 1 at the tip to 0 at the radius,
 * and a flux P that is Eshelby's for J, each is
 *
 *     - integral of (P . grad q + q div P) over the area + integral of q P . n over the faces. */
#ifndef KERF_FRACTURE_INTEGRALS_H
#define KERF_FRACTURE_INTEGRALS_H

#include "fracture/domain.h"

/* The exact fields about a straight crack against which the solution is integrated: those of a
 * unit K_I, of a unit K_II, and of a unit force along x at the tip, which draws out T. */
typedef enum { MODE_I, MODE_II, TIP_FORCE, AUXILIARY_COUNT } auxiliary_kind;

typedef struct {
    kerf_vec2 du[2];
    kerf_tensor stress;
} auxiliary_field;

/* The loads on the boundary where it meets the tip. */
typedef struct {
    double outwards[2];           /* along each of the two spans, away from the tip */
    double normal, shear;         /* the mean syy and sxy on the faces */
    const struct face_core *core; /* the tractions between the faces there */
} tip_loads;

/* The tip fields of a kind of material, and what follows from the integrals against them. */
typedef struct tip_fields {
    int count; /* the first so many kinds */

    /* The field at a point or, for `order` 1, its derivative along x. */
    auxiliary_field (*auxiliary)(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at);

    /* Sets K and T from the interaction integrals; gives the J of that K; sets J2 and the kink. */
    void (*read_factors)(const tip_domain *domain, const double *interactions,
                         const tip_loads *loads, kerf_fracture *values);
    double (*release_rate)(const tip_domain *domain, const kerf_fracture *values);
    void (*find_kink)(const tip_domain *domain, kerf_fracture *values);

    /* Optional: works out what else the fields need from the tangent at rest. */
    bool (*prepare)(tip_domain *domain, const law_response *rest, kerf_error *error);
} tip_fields;

/* `other` is the second material of an interface, or NULL. */
const tip_fields *kerf_tip_fields_of(const kerf_material *material, const kerf_material *other);

static inline auxiliary_kind auxiliary_count(const tip_domain *domain)
{
    return domain->fields ? (auxiliary_kind)domain->fields->count : 0;
}

static inline double stress_work(kerf_tensor stress, const kerf_vec2 du[2])
{
    return stress.xx * du[0].x + stress.yy * du[1].y + stress.xy * (du[0].y + du[1].x);
}

/* The flux of an interaction integral along `normal`, less the work of the solution's traction. */
static inline double kerf_auxiliary_flux(const auxiliary_field *field, const domain_point *at,
                                         kerf_vec2 normal)
{
    return stress_work(field->stress, at->du) * normal.x -
           vec2_dot(vec2_apply(field->stress, normal), at->du[0]);
}

typedef struct {
    double J, J2; /* J2 lacks all terms that vanish with the radius */
    double interaction[AUXILIARY_COUNT];
} tip_integrals;

/* The part of a traction, in the tip's frame, that pulls away from the tip along a face. Where a
 * material's axes are oblique to the crack, so does a part of the traction across it. */
double kerf_pull_of(const tip_domain *domain, kerf_vec2 traction, kerf_vec2 normal, int walk);

bool kerf_find_tip_loads(const tip_domain *domain, tip_loads *loads, kerf_error *error);

/* Both add to `sums`. */
bool kerf_integrate_area(const tip_domain *domain, domain_grid *samples, tip_integrals *sums,
                         kerf_error *error);
bool kerf_integrate_faces(const tip_domain *domain, const tip_loads *loads, domain_grid *samples,
                          tip_integrals *sums, kerf_error *error);

/* The flux through a piece of an interface, out of one side. */
void kerf_add_bond_terms(const tip_domain *side, const domain_point *at, kerf_vec2 normal,
                         double length, tip_integrals *sums);

/* What a ring adds to the integrands over the area, apart from the factor q. */
double kerf_ring_release(const tip_domain *domain, const domain_point *at);
double kerf_ring_interaction(const tip_domain *domain, const domain_point *at,
                             const auxiliary_field *field);

#endif
