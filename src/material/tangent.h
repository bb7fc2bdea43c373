/* Algebra on a law's tangent. Near a law's limit one direction is stiffer than the others by many
 * orders, so all of it goes by elimination: determinants would cancel. A tangent whose fourth row
 * is zero is one of three strains. */
#ifndef KERF_MATERIAL_TANGENT_H
#define KERF_MATERIAL_TANGENT_H

#include "kinematics/kinematics.h"

typedef struct {
    double at[STRAINS][STRAINS];
} tangent_matrix;

tangent_matrix kerf_tangent_copy(const void *entries);

double kerf_tangent_trace(tangent_matrix c);

/* Whether more strain gives more stress: every pivot is positive. */
bool kerf_tangent_is_stable(tangent_matrix c);

/* The symmetric part if that is stable, and otherwise the sizes of the diagonal. */
tangent_matrix kerf_tangent_definite(tangent_matrix c);

/* The squared norm of a stress in the compliance of a definite tangent. */
double kerf_tangent_compliance(tangent_matrix c, const double stress[STRAINS]);

/* Replaces a stress by the strain that gives it. */
void kerf_tangent_solve(tangent_matrix c, double vector[STRAINS]);

/* Gives the unit strain that a tangent resists most, if one stands out, and returns its modulus. */
double kerf_tangent_stiffest(tangent_matrix c, double direction[STRAINS]);

/* That modulus over the mean of the others. */
double kerf_tangent_contrast(tangent_matrix c);

/* About the greatest change of a strain's energy from one tangent to another, relative to it. */
double kerf_tangent_change(const tangent_matrix *from, const tangent_matrix *to);

#endif
