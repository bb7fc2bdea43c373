/* The surface energy of a phase field, as the law of its own problem:
 *
 *     (Gc/c) (w(d)/l + l |grad d|^2) = linear d + quadratic d^2/2 + diffusion |grad d|^2/2 */
#ifndef KERF_MATERIAL_DAMAGE_SURFACE_H
#define KERF_MATERIAL_DAMAGE_SURFACE_H

#include "kerf/damage.h"
#include "material/law.h"

typedef struct {
    double linear, quadratic, diffusion;
} surface_constants;

/* Its parameters are Gc and the length. */
const law *kerf_surface_law(kerf_damage_model model);

/* The damage past which a bar in tension softens, and a uniform field is no longer stable. */
static inline double kerf_softening_damage(kerf_damage_model model)
{
    return model == KERF_AT2 ? 0.25 : 0;
}

/* What kerf_stored_drive is in that bar, at that damage. */
static inline double kerf_softening_drive(kerf_damage_model model)
{
    return model == KERF_AT2 ? 3.0 / 32 : 0.25;
}

#endif
