/* The terms of a cell's stiffness matrix.
 *
 * A function enters a strain in up to three ways: by its derivative in s, by that in t, and by its
 * value. A term is a pair of ways, one of the test function and one of the trial function. All sums
 * are of couplings, which are vectors: the four entries between the components of two functions. */
#ifndef KERF_ASSEMBLY_STIFFNESS_TERMS_H
#define KERF_ASSEMBLY_STIFFNESS_TERMS_H

#include "assembly/kernel.h"

#ifndef __clang__
#pragma GCC optimize("fp-contract=fast") /* half the work is spared by fused products */
#endif

/* The loops of such a function unroll for each constant that it is called with. */
#define SPECIALISED __attribute__((always_inline)) static inline

enum { BY_S, BY_T, BY_VALUE, WAYS };

/* A product of two shapes is of the kind 2 a + b, where a says whether the test function's is
 * differentiated, and b whether the trial function's is. */
enum { KINDS = 4 };

typedef struct {
    const shape_table *shapes;
    int gauss, size, order, components;
    int function[MAX_FUNCTIONS]; /* at each place of a basis_field, or -1 */
    double *matrix;
} layout;

SPECIALISED int kind_along(int way, int term, int ways)
{
    return 2 * (term / ways == way) + (term % ways == way);
}

/* The strain of each component, for each way. */
SPECIALISED void strain_operator(const kinematics *plane, const cell_point *point, int ways,
                                 double strains[WAYS][MAX_COMPONENTS][STRAINS])
{
    const kerf_vec2 s = point->grad_s, t = point->grad_t;
    for (int c = 0; c < MAX_COMPONENTS; c++)
        for (int k = 0; k < STRAINS; k++) {
            strains[BY_S][c][k] = s.x * plane->by_x[c][k] + s.y * plane->by_y[c][k];
            strains[BY_T][c][k] = t.x * plane->by_x[c][k] + t.y * plane->by_y[c][k];
            strains[BY_VALUE][c][k] = 0;
        }
    if (ways == WAYS)
        plane->by_value(point->position, strains[BY_VALUE]);
}

/* factors[point][term] weighs a product of shapes. */
SPECIALISED void weigh_terms(kernel_scratch *scratch, int ways)
{
    const kinematics plane = *scratch->view.discrete->kinematics;
    coupling *factor = scratch->factors;
    for (int q = 0; q < scratch->view.count; q++) {
        const cell_point *point = &scratch->view.points[q];
        double strains[WAYS][MAX_COMPONENTS][STRAINS];
        coupling tests[WAYS][STRAINS] = {{{0}}}, stresses[WAYS][STRAINS] = {{{0}}};
        strain_operator(&plane, point, ways, strains);
        for (int way = 0; way < ways; way++)
            for (int k = 0; k < STRAINS; k++) {
                const double x = strains[way][0][k], y = strains[way][1][k];
                const coupling trial = point->weight * (coupling){x, x, y, y};
                tests[way][k] = (coupling){x, y, x, y};
                for (int row = 0; row < STRAINS; row++)
                    stresses[way][row] += scratch->tangents[q][row][k] * trial;
            }
        for (int term = 0; term < ways * ways; term++) {
            const coupling *a = tests[term / ways], *b = stresses[term % ways];
            *factor++ = a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
        }
    }
}

SPECIALISED void store(const layout *cell, int test, int trial, const coupling *entries,
                       bool mirrored)
{
    const int order = cell->order;
    if (cell->components == 1) {
        cell->matrix[trial * order + test] = (*entries)[0];
        if (mirrored)
            cell->matrix[test * order + trial] = (*entries)[0];
        return;
    }
    double *at = cell->matrix + 2 * (trial * order + test);
    at[0] = (*entries)[0], at[1] = (*entries)[1];
    at[order] = (*entries)[2], at[order + 1] = (*entries)[3];
    if (!mirrored)
        return;
    at = cell->matrix + 2 * (test * order + trial);
    at[0] = (*entries)[0], at[1] = (*entries)[2];
    at[order] = (*entries)[1], at[order + 1] = (*entries)[3];
}

/* Fills the matrix of a cell for which kerf_cell_is_uniform holds. */
void kerf_integrate_uniform(kernel_scratch *scratch, const layout *cell);

#endif
