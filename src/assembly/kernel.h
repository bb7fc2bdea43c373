/* The weak form on one cell, by sum factorisation. With B the kinematics' strain operator,
 *
 *     residual(v)     = loads(v) - integral of B v . stress
 *     stiffness(v, w) = integral of B v . tangent B w
 *
 * Unknown `components` f + c of a cell is component c of its function f. */
#ifndef KERF_ASSEMBLY_KERNEL_H
#define KERF_ASSEMBLY_KERNEL_H

#include "assembly/state.h"

enum { MAX_UNKNOWNS = MAX_COMPONENTS * MAX_FUNCTIONS };

/* A cell's Gauss points. Their weights are volumes. */
typedef struct {
    const discretisation *discrete;
    int cell, gauss, count;
    cell_point points[MAX_POINTS];
} cell_view;

/* The entries xx, yx, xy and yy between a test function's components and a trial function's. */
typedef double coupling __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double))));

/* One thread's memory for a stiffness matrix. */
typedef struct {
    cell_view view;
    double tangents[MAX_POINTS][STRAINS][STRAINS];
    coupling factors[9 * MAX_POINTS];
    double matrix[MAX_UNKNOWNS * MAX_UNKNOWNS];
} kernel_scratch;

void kerf_view_cell(const discretisation *discrete, int cell, cell_view *view);

/* The strains at the Gauss points of a field on the cell, plus the constant `base`. */
void kerf_field_strains(const cell_view *view, const basis_field *field, kerf_vec2 base,
                        double (*strains)[STRAINS]);

/* The same for a field on the space. */
void kerf_cell_strains(const cell_view *view, const kerf_vec2 *coefficients,
                       double (*strains)[STRAINS]);

/* The residual of the linearised laws against the functions of `shape`, which is the cell's
 * element or its enrichment. Returns the integral of stress times strain. */
double kerf_cell_residual(const cell_view *view, const field_state *state, const element *shape,
                          kerf_vec2 *forces);

/* The values of a cell's functions at a place in it, and their number. */
int kerf_functions_at(const element *shape, mesh_place place, double *values);

/* The tangents at the Gauss points. */
void kerf_cell_tangents(const cell_view *view, const field_state *state,
                        double (*tangents)[STRAINS][STRAINS]);

/* Integrates scratch->tangents into scratch->matrix, by columns, for the space's modes that `shape`
 * answers to. Returns the matrix's order. */
int kerf_cell_stiffness(kernel_scratch *scratch, const element *shape, bool symmetric);

/* Turns a pair for each function into a number for each unknown, and back, in place. */
static inline double *kerf_pack_unknowns(kerf_vec2 *pairs, int count, int components)
{
    double *numbers = (double *)pairs;
    for (int f = 1; components == 1 && f < count; f++)
        numbers[f] = numbers[2 * f];
    return numbers;
}

static inline void kerf_unpack_unknowns(kerf_vec2 *pairs, int count, int components)
{
    double *numbers = (double *)pairs;
    for (int f = count - 1; components == 1 && f >= 0; f--) {
        numbers[2 * f] = numbers[f];
        numbers[2 * f + 1] = 0;
    }
}

#endif
