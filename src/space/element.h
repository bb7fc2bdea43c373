/* The shape functions of one cell, and how they join its neighbours'.
 *
 * Functions are ordered: the four corners, the modes of sides 0 to 3, then the interior in shells
 * of rising degree. The first two kinds are its boundary modes. A side that hangs is half of a
 * longer edge: its modes are that edge's, and the edge's far end takes the place of the hanging
 * corner. So each of those answers to exactly one of the space's modes. */
#ifndef KERF_SPACE_ELEMENT_H
#define KERF_SPACE_ELEMENT_H

#include "space/basis.h"

#include <stdint.h>

enum { MAX_FUNCTIONS = MAX_SHAPES * MAX_SHAPES, MAX_BOUNDARY_MODES = 4 * (MAX_SHAPES - 1) };

enum { WHOLE_EDGE, FIRST_HALF, SECOND_HALF }; /* the part of its edge that a side is */

/* "First" and "reversed" refer to the direction of rising s or t. There is no padding, so elements
 * compare as bytes. */
typedef struct {
    uint8_t degree;     /* of the interior */
    uint8_t top_degree; /* the highest degree of any function */
    uint8_t side_degree[4];
    uint8_t part[4];
    bool reversed[4];
} element;

/* The corners at which each side starts and ends, in the direction of rising s or t. */
extern const int kerf_side_ends[4][2];

/* The (s, t) of each corner. */
extern const int kerf_corner_at[4][2];

static inline int kerf_corner_of(bool high_s, bool high_t)
{
    return high_t ? 3 - high_s : high_s;
}

int kerf_element_side_start(const element *shape, int side); /* side 4 gives the end */

static inline int kerf_element_boundary(const element *shape)
{
    return kerf_element_side_start(shape, 4);
}

static inline int kerf_element_interior(const element *shape)
{
    return (shape->degree - 1) * (shape->degree - 1);
}

/* A cell is integrated with this many Gauss points each way: one more than its stiffness needs, so
 * that the same points serve the error estimate. */
static inline int kerf_element_gauss(const element *shape)
{
    return shape->top_degree + 2;
}

static inline int kerf_element_points(const element *shape)
{
    return kerf_element_gauss(shape) * kerf_element_gauss(shape);
}

bool kerf_element_corner_hangs(const element *shape, int corner);

/* The element with SURPLUS more degrees everywhere. */
element kerf_element_enriched(const element *shape);

/* The place in a basis_field of `size` of shape k along a side. */
int kerf_side_place(int side, int k, int size);

/* Lists each function's place in a basis_field of size `top_degree` + 1, and returns their
 * number. */
int kerf_element_places(const element *shape, int *places);

/* From the coefficients of the space's modes to the field on the cell. Overwrites `modes`. */
void kerf_element_expand(const element *shape, kerf_vec2 *modes, basis_field *field);

/* The transpose: from forces on the cell's shapes to forces on the space's modes. */
void kerf_element_collect(const element *shape, const basis_field *field, kerf_vec2 *modes);

/* The same on both sides of a matrix whose unknown `components` f + c is component c of function
 * f. */
void kerf_element_constrain(const element *shape, double *matrix, int count, int components);

#endif
