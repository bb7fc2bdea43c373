/* The inside of a mesh.
 *
 * A cell is the image of the unit square. Its corners 0 to 3 are (0, 0), (1, 0), (1, 1) and (0, 1),
 * anticlockwise in the body, and side k runs from corner k to the next. Two cells that share an
 * edge trace it at the same pace, in opposite directions. The cells around a vertex form one fan,
 * so each face of a crack has its own vertices and edges. No cell uses a vertex twice. */
#ifndef KERF_MESH_MESH_H
#define KERF_MESH_MESH_H

#include "base/object.h"
#include "kerf/mesh.h"
#include "mesh/curve.h"

/* Of nodes, or of all groups' members: it keeps every count of sides and members within an int. */
enum { MESH_MOST_ITEMS = 10 * KERF_MAX_CELLS };

/* The widest wedge that is a crack: 2 degrees, and a little for rounding in a file. */
#define WIDEST_WEDGE (2.001 * M_PI / 180)

typedef struct {
    int vertex[4], edge[4];
    int body;    /* the connected part it belongs to */
    bool affine; /* a parallelogram */
    mesh_modes bulge;
} mesh_cell;

typedef struct {
    int vertex[2];        /* in the direction of the side of cell[0] */
    int cell[2], side[2]; /* cell[1] is -1 on the boundary */
    bool straight;
    bool on_crack; /* part of a crack's face */
    int across;    /* there, the edge that faces its middle; elsewhere -1 */
    mesh_modes bend;
} mesh_edge;

/* The members ascend. They are edges for a side, which may lie inside the body, cells for a region
 * and vertices for a point. A cell may be in several regions, or in none. */
typedef struct {
    const char *name;
    int *members, count;
} mesh_group;

typedef struct {
    int vertex;
    kerf_vec2 ahead; /* bisects the faces of a wedge */
    int face[2];     /* the edges that end here: on the left of `ahead`, and on its right */
    int crack, end;  /* as in kerf_tip */
} mesh_tip;

typedef struct {
    kerf_vec2 lower, upper;
} mesh_box;

struct kerf_mesh {
    kerf_object object;
    int vertex_count, edge_count, cell_count, tip_count, body_count;
    kerf_vec2 *vertices;
    mesh_edge *edges;
    mesh_cell *cells;
    mesh_tip *tips;
    mesh_group *groups[3]; /* by kerf_group_kind */
    int group_count[3];
    kerf_vec2 lower, upper; /* the bounding box */
    double size;            /* its diagonal */
    double area;            /* of the cells */
    double filled;          /* the part of that which giving slits their tips has added */
    mode_store store;
    mesh_box *boxes; /* a binary tree over `boxed_cells`, for kerf_mesh_locate */
    int *boxed_cells;
    const char *statement; /* what the mesh was made from, in its maker's own encoding */
    size_t statement_size;
    const kerf_mesh *original; /* that owns the arrays, if this does not */
};

/* A point of a cell with the derivatives of the position there. */
typedef struct {
    kerf_vec2 position, along_s, along_t;
} mesh_jacobian;

typedef struct {
    int cell;
    double s, t;
} mesh_place;

/* The map on a grid in a cell: jacobians[j * s_count + i] is at (s[i], t[j]). */
void kerf_mesh_jacobians(const kerf_mesh *mesh, int cell, const double *s, int s_count,
                         const double *t, int t_count, mesh_jacobian *jacobians);
mesh_jacobian kerf_mesh_jacobian(const kerf_mesh *mesh, int cell, double s, double t);

/* The position at a parameter in [0, 1] of an edge; `tangent` gets its derivative. */
kerf_vec2 kerf_mesh_edge_point(const kerf_mesh *mesh, int edge, double parameter,
                               kerf_vec2 *tangent);

/* Finds up to `capacity` cells that hold a position, to within rounding, and returns their number.
 * The coordinates found lie in [0, 1]. */
int kerf_mesh_locate(const kerf_mesh *mesh, kerf_vec2 position, mesh_place *places, int capacity);

/* For a position between the faces of a wedge, finds the nearest point of each and returns 2;
 * for any other outside the mesh, returns 0. */
int kerf_mesh_locate_in_gap(const kerf_mesh *mesh, kerf_vec2 position, mesh_place places[2]);

/* The point of the boundary that a position outside the mesh is a rounding of, to four digits or
 * more; otherwise the position itself. */
kerf_vec2 kerf_mesh_unround(const kerf_mesh *mesh, kerf_vec2 position);

/* Whether a side lies at s = 1 or t = 1, rather than at 0. */
static inline bool kerf_side_is_far(int side)
{
    return side == 1 || side == 2;
}

/* The point of a cell at a parameter in [0, 1] of one of its sides. */
mesh_place kerf_mesh_side_place(int cell, int side, double parameter);

/* The parameter at which an edge comes nearest to a position. */
double kerf_mesh_edge_nearest(const kerf_mesh *mesh, int edge, kerf_vec2 position);
double kerf_mesh_edge_distance(const kerf_mesh *mesh, int edge, kerf_vec2 position);

double kerf_mesh_chord_length(const kerf_mesh *mesh, int edge);

/* The next edge along the boundary: beyond its vertex 1 if `forwards`, or else its vertex 0. */
int kerf_mesh_next_on_boundary(const kerf_mesh *mesh, int edge, bool forwards);

/* Lists in `*cells`, which is NULL or came from `pool`, every cell within a distance of a position,
 * and some that are a little farther. Returns their number. The pool remembers a failure. */
int kerf_mesh_cells_near(const kerf_mesh *mesh, kerf_vec2 position, double distance,
                         kerf_pool *pool, int **cells);

/* Writes the quoted names of the sides that run inside the body, and returns their number. */
int kerf_mesh_name_inner_sides(const kerf_mesh *mesh, char *text, size_t size);

/* Copies a statement into a mesh that nothing else refers to yet. */
bool kerf_mesh_set_statement(kerf_mesh *mesh, const char *statement, size_t size,
                             kerf_error *error);

/* The same mesh with a statement. */
kerf_mesh *kerf_mesh_with_statement(const kerf_mesh *mesh, const char *statement, size_t size,
                                    kerf_error *error);

/* Whether two meshes have the same cells, as a mesh and its copy from a checkpoint do. */
bool kerf_mesh_same(const kerf_mesh *a, const kerf_mesh *b);

#endif
