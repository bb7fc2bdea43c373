/* Element blocks: the dense pieces of which the linear system is the sum. A block names some nodes,
 * and gives a matrix and a residual for their modes, in that order. Dirichlet data and grips are
 * not its concern: they come in as its functions are mapped to the skeleton's unknowns. */
#ifndef KERF_ASSEMBLY_BLOCK_H
#define KERF_ASSEMBLY_BLOCK_H

#include "assembly/state.h"

enum { MAX_BLOCK_NODES = 12, MAX_BLOCK_TERMS = RIGID_MODES * MAX_BOUNDARY_MODES };

/* The blocks of one kind in a linear system. */
typedef struct {
    const struct block_kind *kind;
    const discretisation *discrete;
    field_state *state;
    bool symmetric;
    int count;
    double *values;      /* of the system's matrix */
    kerf_vec2 *forces;   /* of all its blocks' functions */
    size_t *first_value; /* in those, for each block, and one past the last */
    size_t *first_force;
    kerf_vec2 *step; /* for each of the space's modes */
    void *kept;      /* what the kind keeps between its calls */
} block_set;

/* Of several ranks, each does the blocks that kerf_team_owns. */
typedef struct block_kind {
    int (*count)(const discretisation *discrete);
    int (*nodes)(const discretisation *discrete, int block, int nodes[MAX_BLOCK_NODES]);

    /* Sets the residual against each function, in kerf_block_forces. */
    bool (*residuals)(const block_set *set, kerf_error *error);

    /* Optional, in the order of their use: sets `kept`; calls kerf_store_matrix for each block that
     * has a stiffness; completes a step of which the skeleton is known. */
    bool (*prepare)(block_set *set, kerf_pool *pool, kerf_error *error);
    bool (*matrices)(const block_set *set, kerf_error *error);
    bool (*recover)(const block_set *set, kerf_error *error);
} block_kind;

extern const block_kind kerf_cell_blocks, kerf_mortar_blocks, kerf_grip_blocks;

/* A function's coefficient is the sum, over its terms, of an unknown times a direction. */
typedef struct {
    int function, unknown;
    kerf_vec2 direction;
} block_term;

/* Lists the terms of a node's modes, which are the functions from `first` on. A grip's node has
 * two: its translation, and its rotation with a zero. Returns the number of terms. */
int kerf_node_terms(const discretisation *discrete, int node, int first, block_term *terms);

/* A block's terms, in which an unknown is a place in `unknowns`. */
typedef struct {
    int function_count, term_count, unknown_count;
    int unknowns[MAX_BLOCK_TERMS];
    block_term terms[MAX_BLOCK_TERMS];
    bool plain; /* each component of each function is an unknown of its own, in order */
} block_map;

void kerf_map_block(const block_set *set, int block, block_map *map);

/* Takes a block's matrix by columns of length `lead`; only the lower triangle, if it is
 * symmetric. */
void kerf_store_matrix(const block_set *set, int block, const double *matrix, int lead);

static inline kerf_vec2 *kerf_block_forces(const block_set *set, int block)
{
    return set->forces + set->first_force[block];
}

#endif
