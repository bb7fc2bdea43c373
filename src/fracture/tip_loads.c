/* The loads on the faces where they meet the tip. */
#include "fracture/integrals.h"

static kerf_vec2 leading_away(kerf_vec2 normal, int walk)
{
    return vec2_scale(walk ? 1 : -1, vec2_left(normal));
}

double kerf_pull_of(const tip_domain *domain, kerf_vec2 traction, kerf_vec2 normal, int walk)
{
    const kerf_vec2 force = domain->force_on_face;
    const double lift = fabs(force.y) > 1e-12 * force.x ? force.y / force.x : 0;
    return vec2_dot(traction, leading_away(normal, walk)) - lift * traction.y;
}

bool kerf_find_tip_loads(const tip_domain *domain, tip_loads *loads, kerf_error *error)
{
    const outline *boundary = &domain->survey->boundary;
    const kerf_problem *problem = boundary->problem;
    const crack_tip *tip = domain->tip;
    *loads = (tip_loads){0};
    for (int walk = 0; walk < 2 && auxiliary_count(domain) > TIP_FORCE; walk++) {
        const outline_span *span = &boundary->spans[tip->span[walk]];
        const int edge = span->extent.edge;
        kerf_vec2 along, traction;
        /* Just off the tip, where a function may have no value. */
        const kerf_vec2 position =
            kerf_span_point(boundary, tip->span[walk], walk ? 1e-9 : 1 - 1e-9, &along);
        const kerf_vec2 normal = vec2_scale(-1, vec2_left(along));
        const double fraction = !tip->mirrored ? 0.5 : walk == tip->face;
        for (int k = problem->first_segment[edge]; k < problem->first_segment[edge + 1]; k++) {
            if (!kerf_segment_covers(&problem->segments[k], span))
                continue;
            if (!kerf_segment_traction(problem, &problem->segments[k], position, normal, &traction,
                                       error))
                return false;
            loads->outwards[walk] +=
                kerf_pull_of(domain, in_tip_frame(tip, traction), in_tip_frame(tip, normal), walk);
            loads->shear += tip->mirrored ? 0 : vec2_cross(traction, normal) / 2;
            loads->normal += fraction * vec2_dot(traction, normal);
        }
    }
    return true;
}
