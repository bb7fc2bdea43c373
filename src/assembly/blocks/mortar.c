/* A mortar as a block:  the sum over its points of area B^T D B,  with B the jump's weights and D
 * the face law's tangent. Its tractions are in the cells' residuals. */
#include "assembly/faces/mortar.h"

#include "assembly/block.h"
#include "base/team.h"

#include <string.h>

enum { MOST_UNKNOWNS = 2 * MAX_MORTAR_SIDES * (KERF_MAX_DEGREE + 1) };

static int count_mortars(const discretisation *discrete)
{
    return discrete->faces ? discrete->faces->mortar_count : 0;
}

static int mortar_nodes(const discretisation *discrete, int block, int nodes[MAX_BLOCK_NODES])
{
    const mortar *joint = &discrete->faces->mortars[block];
    const mortar_side *sides = &discrete->faces->sides[joint->first_side];
    for (int k = 0; k < joint->side_count; k++)
        kerf_side_nodes(discrete->space, sides[k].cell, sides[k].side, nodes + 3 * k);
    return 3 * joint->side_count;
}

static bool residuals(const block_set *set, kerf_error *error)
{
    (void)set, (void)error;
    return true;
}

/* Lists the weights of all the block's functions at a point, and returns their number. */
static int list_weights(const face_coupling *faces, const mortar *joint, int i, double *weights)
{
    int count = 0;
    for (int s = joint->first_side; s < joint->first_side + joint->side_count; s++)
        for (int k = 0; k <= faces->sides[s].degree; k++)
            weights[count++] = faces->sides[s].weight[i][k];
    return count;
}

static void add_point(const block_set *set, const mortar *joint, int i, double *matrix)
{
    const face_coupling *faces = set->discrete->faces;
    const mortar_point *point = &faces->points[joint->first_point + i];
    const face_state *state = &set->state->faces[joint->first_point + i];
    const double axes[2][2] = {{point->normal.x, point->normal.y},
                               {point->tangent.x, point->tangent.y}};
    double weights[MOST_UNKNOWNS / 2], turned[2][2] = {{0}};
    const int order = 2 * list_weights(faces, joint, i, weights);
    for (int k = 0; k < 16; k++) {
        const int row = k / 8, column = k / 4 % 2, a = k / 2 % 2, b = k % 2;
        turned[row][column] +=
            joint->areas[i] * axes[a][row] * state->tangent[a][b] * axes[b][column];
    }
    for (int column = 0; column < order; column++)
        for (int row = 0; fabs(weights[column / 2]) > 1e-14 && row < order; row++)
            matrix[column * order + row] +=
                weights[row / 2] * weights[column / 2] * turned[row % 2][column % 2];
}

static bool matrices(const block_set *set, kerf_error *error)
{
    const face_coupling *faces = set->discrete->faces;
    (void)error;
    for (int block = 0; block < set->count; block++) {
        const mortar *joint = &faces->mortars[block];
        double matrix[MOST_UNKNOWNS * MOST_UNKNOWNS], weights[MOST_UNKNOWNS / 2];
        const int order = 2 * list_weights(faces, joint, 0, weights);
        if (!kerf_team_owns(block))
            continue;
        memset(matrix, 0, (size_t)(order * order) * sizeof *matrix);
        for (int i = 0; i <= joint->degree; i++)
            add_point(set, joint, i, matrix);
        kerf_store_matrix(set, block, matrix, order);
    }
    return true;
}

const block_kind kerf_mortar_blocks = {
    .count = count_mortars, .nodes = mortar_nodes, .residuals = residuals, .matrices = matrices};
