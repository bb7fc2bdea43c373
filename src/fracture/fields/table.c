/* The table of tip fields. */
#include "fracture/integrals.h"

extern const tip_fields kerf_isotropic_fields, kerf_anisotropic_fields, kerf_bimaterial_fields,
    kerf_antiplane_fields;

const tip_fields *kerf_tip_fields_of(const kerf_material *material, const kerf_material *other)
{
    if (!material->linear || (other && !other->linear))
        return NULL;
    if (material->kinematics->components == 1)
        return &kerf_antiplane_fields;
    if (other)
        return material->isotropic && other->isotropic ? &kerf_bimaterial_fields : NULL;
    return material->isotropic ? &kerf_isotropic_fields : &kerf_anisotropic_fields;
}
