/* The integrals over one cell, by sum factorisation. */
#ifndef KERF_ASSEMBLY_KERNEL_H
#define KERF_ASSEMBLY_KERNEL_H

#include "solve/solution.h"

enum { MAX_UNKNOWNS = 2 * MAX_FUNCTIONS };

/* A cell's Gauss points. */
typedef struct {
    int cell, gauss, count;
    cell_point points[MAX_POINTS];
} cell_view;

/* Room for one thread's work on a stiffness matrix. */
typedef struct {
    cell_view view;
    double tangents[MAX_POINTS][3][3];
    double factors[4 * MAX_POINTS * 4];
    double lines[4 * MAX_GAUSS * 4 * MAX_FUNCTIONS];
    double blocks[4 * MAX_FUNCTIONS * MAX_FUNCTIONS];
    double matrix[MAX_UNKNOWNS * MAX_UNKNOWNS];
} kernel_scratch;

void kerf_view_cell(const kerf_space *space, int cell, cell_view *view);

static inline void kerf_strain_of(const cell_point *point, const basis_derivatives *derivatives,
                                  double strain[3])
{
    const kerf_vec2 s = derivatives->s, t = derivatives->t, gs = point->grad_s, gt = point->grad_t;
    const double xx = s.x * gs.x + t.x * gt.x, yy = s.y * gs.y + t.y * gt.y;
    strain[0] = xx + yy;
    strain[1] = xx - yy;
    strain[2] = s.x * gs.y + t.x * gt.y + s.y * gs.x + t.y * gt.x;
}

/* The strains of a field at the Gauss points. */
void kerf_cell_strains(const kerf_space *space, const cell_view *view,
                       const kerf_vec2 *coefficients, double (*strains)[3]);

/* The loads less the linearised internal forces, against the functions of `shape`, which is the
 * cell's element or its enrichment. Returns the integral of stress times strain. */
double kerf_cell_residual(const kerf_solution *solution, const cell_view *view,
                          const element *shape, kerf_vec2 *forces);

/* The values of a cell's functions at a place in it, and their number. */
int kerf_functions_at(const element *shape, mesh_place place, double *values);

/* Fills scratch->tangents for the cell in scratch->view. */
void kerf_cell_tangents(const kerf_solution *solution, kernel_scratch *scratch);

/* Integrates scratch->tangents into scratch->matrix, by columns, for the space's modes that `shape`
 * answers to. Unknown 2 f + c is component c of function f. Returns the matrix's order. */
int kerf_cell_stiffness(kernel_scratch *scratch, const element *shape, bool symmetric);

#endif
