/* Williams's eigenvalues, roughly. A wedge of one material has displacements like r^lambda, and
 * lambda falls below 1 at a critical angle: pi between like sides, pi/2 if one side slides or a
 * field of one component is held on one side, and about pi/3 between a free and a clamped side. */
#include "estimate/wedge.h"

#include "base/vec2.h"
#include "kinematics/kinematics.h"

/* Fractions of the critical angle. Above the first lambda < 0.9; below the second lambda > 1.8. */
static const double clearly_above = 1.1, clearly_below = 0.56;

/* Angles that differ by less, in radians, are the same. */
static const double margin = 1e-3;

flank kerf_flank(const kerf_problem *problem, int edge, double parameter, double sense)
{
    flank side = {.edge = edge, .beside = parameter + sense * 1e-7};
    int rank = 0;
    kerf_mesh_edge_point(problem->mesh, edge, parameter, &side.away);
    side.away = vec2_scale(sense, vec2_unit(side.away));
    for (int k = problem->first_segment[edge]; k < problem->first_segment[edge + 1]; k++) {
        const boundary_segment *segment = &problem->segments[k];
        const kerf_condition *condition = kerf_segment_condition(problem, segment);
        if (!kerf_acts_on_flank(segment, &side))
            continue;
        side.has_conditions = true;
        for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++)
            rank += condition->rigid || condition->given[quantity];
    }
    side.held = rank == 0                                ? FREE_FLANK
                : rank < problem->kinematics->components ? SLIDING_FLANK
                                                         : CLAMPED_FLANK;
    return side;
}

wedge_kind kerf_wedge_kind(const kerf_problem *problem, int in, double end, int out, double start)
{
    const flank a = kerf_flank(problem, out, start, 1), b = kerf_flank(problem, in, end, -1);
    const double turn = atan2(vec2_cross(a.away, b.away), vec2_dot(a.away, b.away));
    const double angle = turn > margin ? turn : turn + 2 * M_PI;
    const bool mirrors = a.held == SLIDING_FLANK || b.held == SLIDING_FLANK ||
                         (a.held != b.held && problem->kinematics->components == 1);
    const double critical = mirrors ? M_PI / 2 : a.held == b.held ? M_PI : M_PI / 3;
    if (a.held == SLIDING_FLANK && b.held == SLIDING_FLANK && fabs(angle - M_PI) < margin)
        return BORDERLINE;
    if (fabs(angle - 2 * critical) < WIDEST_WEDGE && (mirrors || a.held == b.held))
        return a.held == FREE_FLANK || b.held == FREE_FLANK ? HALF_POWERS : UNBOUNDED;
    if (angle > clearly_above * critical)
        return UNBOUNDED;
    if (angle > (mirrors ? critical + margin : clearly_below * critical))
        return BORDERLINE;
    return a.has_conditions || b.has_conditions ? BOUNDED : UNLOADED;
}
