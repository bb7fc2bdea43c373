/* Gives a material a coefficient of thermal expansion. */
#include "kerf/heat.h"
#include "kerf/map.h"
#include "material/law.h"

#include <math.h>

kerf_material *kerf_material_with_expansion(const kerf_material *material, kerf_field expansion,
                                            kerf_error *error)
{
    if (material->kinematics->conducts || !isfinite(expansion.value)) {
        kerf_set_error(error, KERF_BAD_INPUT, "expansion must be finite, and that of a solid");
        return NULL;
    }
    kerf_material *copy =
        material->kind == KERF_CUSTOM
            ? kerf_material_custom(&material->custom, error)
            : kerf_material_new(material->kind, material->plane, material->parameters, error);
    if (copy) {
        copy->expands = true;
        copy->expansion = expansion;
        kerf_retain(kerf_map_of(expansion.function));
    }
    return copy;
}

kerf_material *kerf_material_expanding_as(kerf_material *made, const kerf_material *model,
                                          kerf_error *error)
{
    if (!made || !model->expands)
        return made;
    kerf_material *expanding = kerf_material_with_expansion(made, model->expansion, error);
    kerf_release(made);
    return expanding;
}
