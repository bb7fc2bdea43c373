/* The mortar method of Bernardi, Maday and Patera, by which two faces that need not match act on
 * each other.
 *
 * The faces are cut into pieces, each within one cell's side on either face. A mortar is the
 * shortest run of pieces that holds a whole side, and has that side's degree p. On it the jump is
 * replaced by the polynomial with the same ends and the same moments up to degree p - 2, and the
 * law holds at the p + 1 Gauss-Lobatto points. Where the faces match, that is the jump itself. */
#ifndef KERF_ASSEMBLY_FACES_MORTAR_H
#define KERF_ASSEMBLY_FACES_MORTAR_H

#include "assembly/state.h"
#include "problem/faces/pairs.h"

enum { MAX_MORTAR_POINTS = KERF_MAX_DEGREE + 1, MAX_MORTAR_SIDES = 4 };

/* All ranges run in the direction of the pair. */
typedef struct {
    const face_pair *pair;
    double along_pair[2];
    int mortar;
    double along_mortar[2];
    int cell[2], side[2]; /* on each face; no cell on a mirror image */
    double along_side[2][2];
    double length;
} face_piece;

/* A cell's side as a mortar sees it. */
typedef struct {
    int mortar, cell, side, degree;
    int next; /* one more than the number of the cell's next, or 0 */
    /* The jump at point i is the sum over k of weight[i][k] times the coefficient of shape k.
     * Beyond the side's degree, it serves only to load the surplus. */
    double weight[MAX_MORTAR_POINTS][MAX_SHAPES];
} mortar_side;

/* Two mortars that meet smoothly have a point in common. */
typedef struct {
    const face_pair *pair;
    int first_piece, piece_count, first_side, side_count, first_point, degree;
    double nodes[MAX_MORTAR_POINTS];
    double areas[MAX_MORTAR_POINTS]; /* its part of each point's */
} mortar;

typedef struct {
    const face_pair *pair;
    double along_pair;
    kerf_vec2 position, normal, tangent; /* a mirror image has no tangent */
    double gap, length, area;
    double shift;     /* the jump where the space's field is zero */
    double modulus;   /* the lesser shear modulus beside it */
    double stiffness; /* the return map's: about that of the cells, against this point's motion */
    bool loose;       /* it joins two bodies */
    bool idle;        /* a tip, or supports, fix the gap; its traction is extrapolated */
    bool stuck;       /* they fix the slip too */
} mortar_point;

typedef struct face_coupling {
    face_piece *pieces;
    mortar *mortars;
    mortar_side *sides;
    mortar_point *points;
    int *first_piece; /* for each pair, and one past the last */
    int *first_side;  /* for each cell: one more than the number of its first, or 0 */
    int piece_count, mortar_count, side_count, point_count;
} face_coupling;

/* The state of a mortar's point. */
typedef struct face_state {
    kerf_vec2 traction;
    kerf_vec2 jump; /* the sum of the steps', which keeps its digits; with the initial gap */
    face_history before;
    kerf_face_status status;
    double tangent[2][2]; /* of the traction by the jump, in the present step */
} face_state;

/* A step of kerf_discretise. It leaves `faces` NULL if the problem has no face law. */
bool kerf_couple_faces(discretisation *discrete, kerf_error *error);
bool kerf_cut_faces(const discretisation *discrete, kerf_pool *pool, face_coupling *faces,
                    kerf_error *error);

/* A point of a piece, at a fraction of the range that it has on its mortar. */
typedef struct {
    double along_mortar, along_pair, along_side[2];
    double pace; /* length per unit of `along_mortar` */
} piece_place;

piece_place kerf_piece_place(const discretisation *discrete, const face_piece *piece,
                             double fraction);

/* The piece and its fraction: at a fraction of a pair, and at a parameter of an edge. The second is
 * NULL where there is no law. */
const face_piece *kerf_piece_of_pair(const discretisation *discrete, int pair, double along_pair,
                                     double *fraction);
const face_piece *kerf_find_piece(const discretisation *discrete, int edge, double parameter,
                                  double *fraction);

/* A field's jump at each of a mortar's points. */
void kerf_mortar_jumps(const discretisation *discrete, const mortar *joint,
                       const kerf_vec2 *coefficients, kerf_vec2 *jumps);

/* What a field's jump across the faces lacks: the initial gap, and the problem's dilatation. */
double kerf_face_shift(const kerf_problem *problem, const face_pair *pair, pair_point at);

/* The whole jump at any place, from the faces themselves. */
kerf_vec2 kerf_piece_jump(const discretisation *discrete, const face_piece *piece,
                          const piece_place *place, const kerf_vec2 *coefficients);

/* The nodes of a mortar's side: its two ends, and then its edge. */
void kerf_side_nodes(const kerf_space *space, int cell, int side, int nodes[3]);

/* Adds the forces of the faces' tractions on a cell's shapes. */
void kerf_add_face_loads(const discretisation *discrete, const field_state *state, int cell,
                         basis_field *field);

/* The traction, the jump and the history between the points, and the status of the nearest. */
face_state kerf_face_state_at(const discretisation *discrete, const field_state *state,
                              const face_piece *piece, double fraction);

/* A half model has half of a point's energy, but all of its face. */
static inline double face_area(const mortar_point *point)
{
    return point->pair->edge[1] < 0 ? 2 * point->area : point->area;
}

static inline kerf_vec2 face_tangent(const face_pair *pair, kerf_vec2 normal)
{
    return vec2_scale(pair->edge[1] < 0 ? 0 : -1, vec2_left(normal));
}

#endif
