/* The terms of a crack's front that is a ring of radius R. They follow from the identities of the
 * plane, with q x/R for the weight and the hoop stress s as a source. With e the radial direction,
 *
 *     J gains q (s ux/x - W) e_x/x,      an interaction q (s e . du'/dx - P'(e))/x,
 *
 * where u' and P' are the displacement and the flux of an auxiliary field, which is that of plane
 * strain. What the hoop strain adds to the stress in the plane comes in as graded moduli do. */
#include "fracture/integrals.h"

static kerf_vec2 radial(const tip_domain *domain)
{
    return in_tip_frame(domain->tip, (kerf_vec2){1, 0});
}

double kerf_ring_release(const tip_domain *domain, const domain_point *at)
{
    const kerf_point *point = at->fields;
    const double x = point->position.x;
    return (point->stress_zz * point->displacement.x / x - point->energy) * radial(domain).x / x;
}

double kerf_ring_interaction(const tip_domain *domain, const domain_point *at,
                             const auxiliary_field *field)
{
    return (at->fields->stress_zz * vec2_dot(radial(domain), field->du[0]) -
            kerf_auxiliary_flux(field, at, radial(domain))) /
           at->fields->position.x;
}

/* Against the force's field, a source that stays finite at the tip has no absolute integral. */
bool kerf_free_hoop_strain(tip_domain *domain, const law_response *rest, kerf_error *error)
{
    const crack_tip *tip = domain->tip;
    kerf_point point;
    if (!kerf_sample_edge(domain->survey->solution, tip->edge, tip->fraction, &point, error))
        return false;
    const double hoop = point.displacement.x / tip->position.x;
    double strain[STRAINS] = {0};
    for (int k = 0; k < 3; k++)
        strain[k] = -hoop * (rest->tangent[k][0] + rest->tangent[k][3]);
    kerf_tangent_solve(kerf_in_plane_tangent(rest), strain);
    for (int k = 0; k < 2; k++) {
        const kerf_vec2 axis = k ? vec2_left(tip->ahead) : tip->ahead;
        domain->free_du[k] = vec2_add(domain->free_du[k],
                                      in_tip_frame(tip, vec2_apply(strain_tensor(strain), axis)));
    }
    return true;
}
