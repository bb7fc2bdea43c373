/* The table of tip fields. */
#include "fracture/domain.h"

extern const tip_fields kerf_isotropic_fields, kerf_antiplane_fields;

const tip_fields *kerf_tip_fields_of(const kerf_material *material)
{
    if (!material->linear || !material->isotropic)
        return NULL;
    return material->kinematics->components == 1 ? &kerf_antiplane_fields : &kerf_isotropic_fields;
}
