/* The inside of a space.
 *
 * A mode is one global shape function, with a vector for its coefficient. The modes that cells
 * share are the skeleton, and come first. They belong to nodes: one to each vertex that does not
 * hang, and degree - 1 to each edge that does not hang. The mesh's vertices keep their numbers. */
#ifndef KERF_SPACE_SPACE_H
#define KERF_SPACE_SPACE_H

#include "base/vec2.h"
#include "kerf/space.h"
#include "space/element.h"
#include "space/forest.h"

typedef struct {
    cell_address address; /* of its leaf */
    cell_map map;
    cell_degrees degrees;
    element shape;
    int node[8];        /* the four corners, then the four sides */
    int first_interior; /* mode */
    size_t first_point; /* among the Gauss points of all cells */
} space_cell;

struct kerf_space {
    kerf_object object;
    const kerf_mesh *mesh;
    space_cell *cells; /* depth first, so the four children of a cell stand together */
    int *tree;         /* for each cell of the forest: its first child, or -1 - its first cell */
    int *first_mode;   /* for each node, and one past the last */
    int cell_count, vertex_count, node_count, skeleton_modes, mode_count;
    size_t point_count;
};

/* A Gauss point of a cell. */
typedef struct {
    kerf_vec2 position;
    kerf_vec2 grad_s, grad_t;
    double weight; /* its share of the area */
} cell_point;

enum { MAX_GAUSS = KERF_MAX_DEGREE + 2, MAX_POINTS = MAX_GAUSS * MAX_GAUSS };

/* A field's derivatives by x and by y at a point, from those by s and by t. */
static inline void kerf_gradient_at(const cell_point *point, const basis_derivatives *by,
                                    kerf_vec2 *dx, kerf_vec2 *dy)
{
    *dx = vec2_step(vec2_scale(point->grad_s.x, by->s), point->grad_t.x, by->t);
    *dy = vec2_step(vec2_scale(point->grad_s.y, by->s), point->grad_t.y, by->t);
}

/* Makes the forest conform first. */
kerf_space *kerf_space_from_forest(forest *trees, kerf_error *error);

/* Lists a cell's modes in the order of its element's functions, and returns their number. */
int kerf_space_modes(const kerf_space *space, int cell, int *modes);

/* The field on a cell, less its value at one vertex, which is returned. In a tiny cell only that
 * difference has digits for a gradient. */
kerf_vec2 kerf_space_gather(const kerf_space *space, int cell, const kerf_vec2 *coefficients,
                            basis_field *field);

/* The field's values on a grid of up to MAX_GRID points each way that runs through s first. */
void kerf_space_values(const kerf_space *space, int cell, const kerf_vec2 *coefficients,
                       const double *s, int s_count, const double *t, int t_count,
                       kerf_vec2 *values);

/* The inverse of gathering. Hanging corners and sides are skipped: the cell with the whole edge
 * sets them. */
void kerf_space_scatter(const kerf_space *space, int cell, const basis_field *field, kerf_vec2 base,
                        kerf_vec2 *result);

/* The nearest field of another space on the same mesh: the same field, if the space holds it. */
void kerf_space_transfer(const kerf_space *from, const kerf_vec2 *coefficients,
                         const kerf_space *to, kerf_vec2 *result);

/* Geometry, on grids of up to MAX_GRID points each way that run through s first. */
void kerf_space_jacobians(const kerf_space *space, int cell, const double *s, int s_count,
                          const double *t, int t_count, mesh_jacobian *jacobians);
mesh_jacobian kerf_space_jacobian(const kerf_space *space, int cell, double s, double t);

/* A cell as a parallelogram: its middle, and its mean extents along s and t. */
mesh_jacobian kerf_space_mean_jacobian(const kerf_space *space, int cell);
cell_point kerf_cell_point(const mesh_jacobian *jacobian, double weight);
int kerf_space_gauss_points(const kerf_space *space, int cell, cell_point *points);

/* The frames along a side, at fractions of its length counted with rising s or t. */
void kerf_space_side_jacobians(const kerf_space *space, int cell, int side, const double *fractions,
                               int count, mesh_jacobian *jacobians);

/* The outward normal of a side, as long as the side's tangent. */
kerf_vec2 kerf_side_normal(const mesh_jacobian *jacobian, int side);

/* The mesh's edge on which a side lies, or -1. `fractions` gets where along it the side starts and
 * ends, in the direction of rising s or t. Between them the pace is not always even. */
int kerf_space_coarse_edge(const kerf_space *space, int cell, int side, double fractions[2]);

/* The parameter of that edge at a fraction of such a side, and the inverse. Both go on beyond the
 * side's ends. */
double kerf_space_side_parameter(const kerf_space *space, int cell, int side, double fraction);
double kerf_space_side_fraction(const kerf_space *space, int cell, int side, double parameter);

/* Where (s, t) of a cell lies in its coarse cell, less `origin`: with all digits, however near. */
kerf_vec2 kerf_space_coarse_offset(const kerf_space *space, int cell, double s, double t,
                                   kerf_vec2 origin);

/* The s at which to take derivatives for a point at s: the same, unless that is a collapsed cell's
 * singular point, where they are infinite. */
double kerf_space_off_point(const kerf_space *space, int cell, double s);

/* From a place in a coarse cell to one in a cell of the space. */
mesh_place kerf_space_locate(const kerf_space *space, mesh_place coarse);

/* Whether a place in a coarse cell lies in the square at `address` or on its border. */
bool kerf_address_holds(cell_address address, mesh_place coarse);

/* The corner of that square at which it lies, or -1. */
int kerf_address_corner(cell_address address, mesh_place coarse);

/* The part of a grid that falls in one cell, in that cell's coordinates. */
typedef struct {
    int cell;
    int first[2], count[2]; /* in s and in t */
    double at[2][MAX_GRID];
} grid_part;

/* Deals out to the space's cells a square grid at ascending `points` of a cell of another space. */
void kerf_space_visit_cell(const kerf_space *space, const space_cell *cell, const double *points,
                           int count, void (*visit)(void *context, const grid_part *part),
                           void *context);

#endif
