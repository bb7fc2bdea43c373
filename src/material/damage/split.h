/* A damaged law, whose energy is g W+ + W-. */
#ifndef KERF_MATERIAL_DAMAGE_SPLIT_H
#define KERF_MATERIAL_DAMAGE_SPLIT_H

#include "kerf/damage.h"
#include "material/law.h"

/* Broken material strains without bound, so nearer to its pole than this margin a law is continued
 * by its tangent there. */
static const double continued_margin = 0.02;

/* Linearises the law at the state's strain, for g = (1 - damage)^2. Sets the state's energy and, as
 * its `dual`, g W+. Returns W+. The law is linear or the density law, which cannot fail. */
double kerf_respond_damaged(const law_site *site, kerf_split split, double damage,
                            law_state *state);

/* The same where the damage is 1. If a crack's normal is given, by the cosine and sine of twice its
 * angle, then W- is that of a compression along it. */
void kerf_respond_parted(const law_site *site, kerf_split split, const kerf_vec2 *normal,
                         law_state *state);

#endif
