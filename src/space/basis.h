/* Vector fields on the unit square, as sums of products of the one-dimensional shapes. */
#ifndef KERF_SPACE_BASIS_H
#define KERF_SPACE_BASIS_H

#include "kerf/base.h"

enum {
    /* The error estimate looks this many degrees beyond a cell's own. */
    SURPLUS = 2,
    MAX_SHAPES = KERF_MAX_DEGREE + SURPLUS + 1,
    MAX_GRID = 20,
};

/* The shapes at up to MAX_GRID points of [0, 1]. */
typedef struct {
    int count;
    double value[MAX_GRID][MAX_SHAPES], derivative[MAX_GRID][MAX_SHAPES];
} shape_table;

/* at[j * size + i] is the coefficient of shape i in s times shape j in t. */
typedef struct {
    int size;
    kerf_vec2 at[MAX_SHAPES * MAX_SHAPES];
} basis_field;

/* The derivatives of a field at a point or, dually, what multiplies those of a test function. */
typedef struct {
    kerf_vec2 s, t;
} basis_derivatives;

void kerf_tabulate_shapes(int size, const double *points, int count, shape_table *table);
const shape_table *kerf_gauss_shapes(int count);

void kerf_basis_clear(basis_field *field, int size);

/* Evaluate on a grid; results run through s first. */
void kerf_basis_values(const basis_field *field, const shape_table *s, const shape_table *t,
                       kerf_vec2 *values);
void kerf_basis_derivatives(const basis_field *field, const shape_table *s, const shape_table *t,
                            basis_derivatives *derivatives);

/* Their transposes, which add to `field`. */
void kerf_basis_test_values(const kerf_vec2 *values, const shape_table *s, const shape_table *t,
                            basis_field *field);
void kerf_basis_test_derivatives(const basis_derivatives *derivatives, const shape_table *s,
                                 const shape_table *t, basis_field *field);

/* The points at which kerf_basis_fit wants values: 0, `count` - 2 Gauss points, and 1. */
void kerf_fit_points(int count, double *points);

/* The first `size` coefficients of the curve through values[k * stride] at the fit points: it keeps
 * both ends and is otherwise nearest in slope. Exact up to degree `count` - 2. */
void kerf_basis_fit(const kerf_vec2 *values, int stride, int count, int size,
                    kerf_vec2 *coefficients);

#endif
