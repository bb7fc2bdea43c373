/* The line search at one Gauss point. */
#ifndef KERF_MATERIAL_SEARCH_H
#define KERF_MATERIAL_SEARCH_H

#include "material/law.h"

/* Moves the linearisation point of a law that has no better way, as kerf_law_advance describes. */
bool kerf_law_search(const law_site *site, const double expected[STRAINS], law_state *state,
                     kerf_error *error);

#endif
