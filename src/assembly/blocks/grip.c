/* A rigid grip as a block. It has no stiffness of its own, and its residual is its load. */
#include "assembly/block.h"
#include "base/team.h"

static int count_grips(const discretisation *discrete)
{
    return discrete->grip_count;
}

static int grip_nodes(const discretisation *discrete, int grip, int nodes[MAX_BLOCK_NODES])
{
    nodes[0] = discrete->space->node_count + grip;
    return 1;
}

static bool residuals(const block_set *set, kerf_error *error)
{
    (void)error;
    for (int grip = 0; grip < set->count; grip++) {
        const double *load = set->discrete->grips[grip].load.part;
        if (!kerf_team_owns(grip))
            continue;
        kerf_block_forces(set, grip)[0] = (kerf_vec2){load[0], load[1]};
        kerf_block_forces(set, grip)[1] = (kerf_vec2){load[2], 0};
    }
    return true;
}

const block_kind kerf_grip_blocks = {
    .count = count_grips, .nodes = grip_nodes, .residuals = residuals};
