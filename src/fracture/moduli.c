/* What a domain knows of the material at its tip, or of both where it lies on an interface. */
#include "fracture/integrals.h"

static bool find_moduli(tip_domain *side, law_response *rest, kerf_error *error)
{
    if (!kerf_material_at_rest(side->material, side->tip->position, rest, error))
        return false;
    side->bulk = rest->tangent[0][0];
    side->shear = (rest->tangent[1][1] + rest->tangent[2][2]) / 2;
    return true;
}

static bool find_fields(tip_domain *side, const law_response *rest, kerf_error *error)
{
    const tip_fields *fields = side->fields =
        kerf_tip_fields_of(side->material, side->other ? side->other->material : NULL);
    if (!fields)
        return true;
    if (fields->prepare && !fields->prepare(side, rest, error))
        return false;
    if (fields->count > TIP_FORCE) {
        const domain_point behind = {.offset = {-1, 0}, .angle = M_PI};
        side->force_on_face = fields->auxiliary(side, TIP_FORCE, 0, &behind).du[0];
    }
    return (!is_ring(side) || kerf_free_hoop_strain(side, rest, error)) &&
           kerf_free_eigenstrain(side, rest, error);
}

bool kerf_find_tip_materials(tip_domain *domain, const kerf_material *right, kerf_error *error)
{
    tip_scratch *scratch = domain->survey->scratch;
    tip_domain *sides[] = {domain, &scratch->right};
    law_response rest[2];
    if (right) {
        scratch->right_tip = kerf_tip_from_right(domain->survey, domain->tip);
        domain->left_count = kerf_put_left_cells_first(domain);
        scratch->right = *domain;
        scratch->right.tip = &scratch->right_tip;
        scratch->right.material = right;
        scratch->right.other = domain;
        domain->other = &scratch->right;
    }
    bool ok = true;
    for (int k = 0; ok && k < side_count(domain); k++)
        ok = find_moduli(sides[k], &rest[k], error);
    for (int k = 0; ok && k < side_count(domain); k++)
        ok = find_fields(sides[k], &rest[k], error);
    return ok;
}
