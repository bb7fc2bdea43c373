/* Strains that are found from a condition on the stress. */
#ifndef KERF_MATERIAL_INVERSE_H
#define KERF_MATERIAL_INVERSE_H

#include "material/law.h"

/* The strain at which a law gives a stress. Unless the law's dimension is 2, ezz is free. */
bool kerf_law_invert(const law_site *site, const double stress[STRAINS], double strain[STRAINS],
                     bool *found, kerf_error *error);

/* Where the field cannot change ezz: replaces a strain by the one without ezz that gives the same
 * stress in the plane, by the tangent at rest. `across` gets the energy of their difference. */
bool kerf_reduce_to_plane(const law_site *site, double strain[STRAINS], double *across,
                          kerf_error *error);

/* As kerf_law_rest, but keeps the state's ezz where the field cannot change it. */
bool kerf_law_start(const law_site *site, law_state *state, kerf_error *error);

#endif
