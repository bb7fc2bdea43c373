/* From a block's functions to the skeleton's unknowns. With T the matrix of its terms, the block
 * adds T^T K T to the matrix and T^T r to the residual. */
#include "assembly/block.h"

#include "assembly/steps.h"
#include "base/vec2.h"

#include <assert.h>
#include <string.h>

static int mode_count(const kerf_space *space, int node)
{
    return node < space->node_count ? space->first_mode[node + 1] - space->first_mode[node] : 2;
}

/* The terms of a grip's own node, or of one that is tied to it. */
static int grip_terms(const discretisation *discrete, int grip, int node, int first,
                      block_term *terms)
{
    const motion_basis *free = &discrete->grips[grip].free;
    const int grip_node = discrete->space->node_count + grip;
    int count = 0;
    for (int k = 0; k < mode_count(discrete->space, node); k++)
        for (int m = 0; m < free->count; m++) {
            const double *part = free->motion[m].part;
            const kerf_vec2 parts[] = {{part[0], part[1]}, {part[2], 0}};
            terms[count++] = (block_term){
                first + k, discrete->first_unknown[grip_node] + m,
                node == grip_node ? parts[k] : kerf_tied_mode(discrete, node, k, &free->motion[m])};
        }
    return count;
}

static int grip_of(const discretisation *discrete, int node)
{
    if (node >= discrete->space->node_count)
        return node - discrete->space->node_count;
    return discrete->dirichlet_of[node] ? kerf_dirichlet_at(discrete, node)->grip - 1 : -1;
}

int kerf_node_terms(const discretisation *discrete, int node, int first, block_term *terms)
{
    if (grip_of(discrete, node) >= 0)
        return grip_terms(discrete, grip_of(discrete, node), node, first, terms);
    kerf_vec2 directions[2];
    const int free = kerf_free_directions(discrete, node, directions);
    int count = 0;
    for (int k = 0; k < mode_count(discrete->space, node); k++)
        for (int d = 0; d < free; d++, count++)
            terms[count] =
                (block_term){first + k, discrete->first_unknown[node] + count, directions[d]};
    return count;
}

static int place_of(block_map *map, int unknown, bool may_repeat)
{
    for (int k = 0; may_repeat && k < map->unknown_count; k++)
        if (map->unknowns[k] == unknown)
            return k;
    map->unknowns[map->unknown_count] = unknown;
    return map->unknown_count++;
}

void kerf_map_block(const block_set *set, int block, block_map *map)
{
    const discretisation *discrete = set->discrete;
    int nodes[MAX_BLOCK_NODES];
    const int count = set->kind->nodes(discrete, block, nodes);
    map->function_count = map->term_count = map->unknown_count = 0;
    map->plain = true;
    for (int k = 0; k < count; k++) {
        bool may_repeat = grip_of(discrete, nodes[k]) >= 0;
        for (int before = 0; before < k; before++)
            may_repeat |= nodes[before] == nodes[k];
        map->plain &= !may_repeat;
        block_term *term = map->terms + map->term_count;
        map->term_count += kerf_node_terms(discrete, nodes[k], map->function_count, term);
        map->function_count += mode_count(discrete->space, nodes[k]);
        for (; term < map->terms + map->term_count; term++)
            term->unknown = place_of(map, term->unknown, may_repeat);
    }
    assert(map->function_count <= MAX_BOUNDARY_MODES);
    map->plain &= map->term_count == discrete->kinematics->components * map->function_count;
}

/* The matrix between the directions of two terms. */
static double entry_between(const block_set *set, const double *matrix, int lead,
                            const block_term *row, const block_term *column)
{
    const block_term *lower = row, *upper = column;
    if (set->symmetric && row->function < column->function)
        lower = column, upper = row;
    if (set->discrete->kinematics->components == 1)
        return lower->direction.x * matrix[upper->function * lead + lower->function] *
               upper->direction.x;
    const double *x = matrix + 2 * upper->function * lead + 2 * lower->function, *y = x + lead;
    const double above = set->symmetric && row->function == column->function ? x[1] : y[0];
    return upper->direction.x * vec2_dot(lower->direction, (kerf_vec2){x[0], x[1]}) +
           upper->direction.y * vec2_dot(lower->direction, (kerf_vec2){above, y[1]});
}

void kerf_store_matrix(const block_set *set, int block, const double *matrix, int lead)
{
    block_map map;
    kerf_map_block(set, block, &map);
    const int count = map.unknown_count;
    double *values = set->values + set->first_value[block];
    if (map.plain) {
        for (int column = 0; column < count; column++) {
            const int first = set->symmetric ? column : 0;
            memcpy(values, matrix + column * lead + first,
                   (size_t)(count - first) * sizeof *values);
            values += count - first;
        }
        return;
    }
    memset(values, 0, (set->first_value[block + 1] - set->first_value[block]) * sizeof *values);
    const block_term *end = map.terms + map.term_count;
    for (const block_term *column = map.terms; column < end; column++) {
        const int j = column->unknown;
        double *stored = values + j * count - (set->symmetric ? j * (j + 1) / 2 : 0);
        for (const block_term *row = map.terms; row < end; row++)
            if (!set->symmetric || row->unknown >= j)
                stored[row->unknown] += entry_between(set, matrix, lead, row, column);
    }
}
