/* Kinematics: how a field on the plane strains the material.
 *
 *     strain = sum over components c of (by_x[c] du_c/dx + by_y[c] du_c/dy + by_value[c] u_c)
 *
 * A strain is kept as (tr eps, exx - eyy, 2 exy, ezz) and a stress as (m, (sxx - syy)/2, sxy,
 * szz - m), with m = (sxx + syy)/2. Their dot product is the work, and a nearly incompressible
 * response stays in the first entry, where it does not drown the shear in rounding.
 *
 * A field's coefficients are pairs, which cost no more than single numbers. With one component the
 * second of each pair is zero, and is no unknown. */
#ifndef KERF_KINEMATICS_KINEMATICS_H
#define KERF_KINEMATICS_KINEMATICS_H

#include "kerf/solution.h"

enum { STRAINS = 4, MAX_COMPONENTS = 2 };

/* The two translations and the rotation in the plane. */
enum { RIGID_MODES = 3 };

/* A solution at one point, before its fields are given names. */
typedef struct {
    kerf_vec2 position, value, by_x, by_y;
    double strain[STRAINS], stress[STRAINS], stress_zz, energy;
    double grain; /* a position this near to the axis lies on it */
} field_sample;

typedef struct {
    const char *name;  /* of the plane, in Lua and in checkpoints */
    const char *title; /* in messages */
    int components;
    int dimension; /* the d of the laws: 2 if szz = 0, and otherwise 3 */
    int strains;   /* the leading entries of a strain that the field can change: 3 or 4 */
    double by_x[MAX_COMPONENTS][STRAINS], by_y[MAX_COMPONENTS][STRAINS];
    void (*by_value)(kerf_vec2 position, double rows[MAX_COMPONENTS][STRAINS]); /* or NULL */
    double (*thickness)(kerf_vec2 position); /* the volume per area; NULL for 1 */
    bool rigid[RIGID_MODES];                 /* which motions strain nothing */
    const char *const *quantities;           /* their keys in Lua; NULL where there is none */
    const char *const *fields;               /* ended by NULL */
    void (*name_fields)(const field_sample *sample, kerf_point *point);
    kerf_vec2 (*traction)(const kerf_point *point, kerf_vec2 normal); /* by component */
    bool conducts; /* the field is a temperature */
} kinematics;

/* NULL if there is no such plane. */
const kinematics *kerf_kinematics_of(kerf_plane plane);

/* That of the damage in a solid. */
const kinematics *kerf_phase_field_of(const kinematics *solid);

/* What the planes share whose field is the displacement (ux, uy). */
extern const char *const kerf_in_plane_quantities[KERF_QUANTITY_COUNT];
extern const char *const kerf_in_plane_fields[];
void kerf_name_in_plane_fields(const field_sample *sample, kerf_point *point);
kerf_vec2 kerf_in_plane_traction(const kerf_point *point, kerf_vec2 normal);

/* The thickness of a body of revolution. */
double kerf_circumference(kerf_vec2 position);

static inline double kerf_thickness(const kinematics *plane, kerf_vec2 position)
{
    return plane->thickness ? plane->thickness(position) : 1;
}

/* Whether the body is one of revolution, with x as the radius. */
static inline bool kerf_revolves(const kinematics *plane)
{
    return plane->thickness != NULL;
}

/* The part of the strain that comes from a field's derivatives by x and by y. */
static inline void kerf_strain_of_gradient(const kinematics *plane, kerf_vec2 dx, kerf_vec2 dy,
                                           double strain[STRAINS])
{
    for (int k = 0; k < STRAINS; k++)
        strain[k] = plane->by_x[0][k] * dx.x + plane->by_y[0][k] * dy.x + plane->by_x[1][k] * dx.y +
                    plane->by_y[1][k] * dy.y;
}

/* Sets a sample's strain from its field. */
void kerf_strain_of_sample(const kinematics *plane, field_sample *sample);

static inline double strain_dot(const double a[STRAINS], const double b[STRAINS])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

static inline void strain_from_tensor(kerf_tensor e, double zz, double strain[STRAINS])
{
    strain[0] = e.xx + e.yy + zz;
    strain[1] = e.xx - e.yy;
    strain[2] = 2 * e.xy;
    strain[3] = zz;
}

static inline kerf_tensor strain_tensor(const double strain[STRAINS])
{
    const double in_plane = strain[0] - strain[3];
    return (kerf_tensor){(in_plane + strain[1]) / 2, (in_plane - strain[1]) / 2, strain[2] / 2};
}

static inline kerf_tensor stress_tensor(const double stress[STRAINS])
{
    return (kerf_tensor){stress[0] + stress[1], stress[0] - stress[1], stress[2]};
}

#endif
