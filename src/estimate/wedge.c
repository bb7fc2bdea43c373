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

typedef enum { FREE, SLIDING, CLAMPED } hold;

typedef struct {
    kerf_vec2 away;
    hold held;
    bool has_conditions;
} flank;

/* The boundary that leads from a parameter of an edge, forwards for `sense` 1. */
static flank flank_of(const kerf_problem *problem, int edge, double parameter, double sense)
{
    const double beside = parameter + sense * 1e-7;
    flank side = {0};
    int rank = 0;
    kerf_mesh_edge_point(problem->mesh, edge, parameter, &side.away);
    side.away = vec2_scale(sense, side.away);
    for (int k = problem->first_segment[edge]; k < problem->first_segment[edge + 1]; k++) {
        const boundary_segment *segment = &problem->segments[k];
        const kerf_condition *condition = kerf_segment_condition(problem, segment);
        if (beside < segment->extent.from || beside > segment->extent.to)
            continue;
        side.has_conditions = true;
        for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++)
            rank += condition->rigid || condition->given[quantity];
    }
    side.held = rank == 0 ? FREE : rank < problem->kinematics->components ? SLIDING : CLAMPED;
    return side;
}

wedge_kind kerf_wedge_kind(const kerf_problem *problem, int in, double end, int out, double start)
{
    const flank a = flank_of(problem, out, start, 1), b = flank_of(problem, in, end, -1);
    const double turn = atan2(vec2_cross(a.away, b.away), vec2_dot(a.away, b.away));
    const double angle = turn > margin ? turn : turn + 2 * M_PI;
    const bool mirrors = a.held == SLIDING || b.held == SLIDING ||
                         (a.held != b.held && problem->kinematics->components == 1);
    const double critical = mirrors ? M_PI / 2 : a.held == b.held ? M_PI : M_PI / 3;
    if (a.held == SLIDING && b.held == SLIDING && fabs(angle - M_PI) < margin)
        return BORDERLINE;
    if (fabs(angle - 2 * critical) < WIDEST_WEDGE && (mirrors || a.held == b.held))
        return a.held == FREE || b.held == FREE ? HALF_POWERS : UNBOUNDED;
    if (angle > clearly_above * critical)
        return UNBOUNDED;
    if (angle > (mirrors ? critical + margin : clearly_below * critical))
        return BORDERLINE;
    return a.has_conditions || b.has_conditions ? BOUNDED : UNLOADED;
}
