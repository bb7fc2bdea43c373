/* Gives each mortar its points, and the weights that take the sides' shapes to the jump there. */
#include "assembly/faces/mortar.h"

#include "base/polynomial.h"
#include "base/quadrature.h"

#include <assert.h>

/* Gauss-Lobatto's rule on [0, 1]: the ends, and the zeros of the shape of one degree more. */
static void lobatto_rule(int degree, double *nodes, double *weights)
{
    for (int i = 0; i <= degree; i++) {
        double values[MAX_SHAPES], derivatives[MAX_SHAPES];
        nodes[i] = i == degree ? 1 : (1 - cos(M_PI * i / degree)) / 2;
        for (int step = 0; step < 6; step++) {
            kerf_shapes(degree + 1, nodes[i], values, derivatives);
            nodes[i] -= values[degree + 1] / derivatives[degree + 1];
        }
        weights[i] = (2 * degree + 1) /
                     (degree * (degree + 1) * derivatives[degree + 1] * derivatives[degree + 1]);
    }
}

/* A function on a mortar, as far as the projection looks at it. */
typedef struct {
    double ends[2], moments[MAX_MORTAR_POINTS]; /* against Legendre's polynomials */
} trace_moments;

/* Sets the two highest moments so that the polynomial has the function's ends. */
static void fit_ends(int degree, trace_moments *trace)
{
    double low = trace->ends[0], high = trace->ends[1];
    for (int j = 0; j < degree - 1; j++) {
        const double at_end = sqrt(2 * j + 1) * trace->moments[j];
        low -= j % 2 ? -at_end : at_end;
        high -= at_end;
    }
    for (int j = degree - 1; j <= degree; j++)
        trace->moments[j] = (high + (j % 2 ? -low : low)) / (2 * sqrt(2 * j + 1));
}

static void add_moments(const discretisation *discrete, const mortar *joint,
                        const face_piece *piece, int face, trace_moments *traces)
{
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_DEGREE + SURPLUS);
    const double width = piece->along_mortar[1] - piece->along_mortar[0];
    const face_piece *ends[] = {&discrete->faces->pieces[joint->first_piece],
                                ends[0] + joint->piece_count - 1};
    double shapes[MAX_SHAPES], derivatives[MAX_SHAPES], legendre[MAX_MORTAR_POINTS];
    for (int q = 0; q < rule->count; q++) {
        const piece_place place = kerf_piece_place(discrete, piece, rule->point[q]);
        kerf_shapes(MAX_SHAPES - 1, place.along_side[face], shapes, derivatives);
        kerf_legendre(joint->degree, place.along_mortar, legendre);
        for (int k = 0; k < MAX_SHAPES; k++)
            for (int j = 0; j <= joint->degree; j++)
                traces[k].moments[j] += width * rule->weight[q] * shapes[k] * legendre[j];
    }
    for (int end = 0; end < 2; end++) {
        kerf_shapes(MAX_SHAPES - 1, piece->along_side[face][end], shapes, derivatives);
        for (int k = 0; piece == ends[end] && k < MAX_SHAPES; k++)
            traces[k].ends[end] = shapes[k];
    }
}

/* The surplus is loaded by the polynomial through the points' forces. Lobatto's rule overrates the
 * square of the highest Legendre polynomial, which is made up for. */
static void set_weights(const mortar *joint, trace_moments *traces, double sign, mortar_side *side)
{
    const int degree = joint->degree;
    for (int k = 0; k < MAX_SHAPES; k++)
        if (k <= side->degree)
            fit_ends(degree, &traces[k]);
        else
            traces[k].moments[degree] *= degree / (2.0 * degree + 1);
    for (int i = 0; i <= degree; i++) {
        double legendre[MAX_MORTAR_POINTS];
        kerf_legendre(degree, joint->nodes[i], legendre);
        for (int k = 0; k < MAX_SHAPES; k++) {
            double value = 0;
            for (int j = 0; j <= degree; j++)
                value += traces[k].moments[j] * legendre[j];
            const bool at_end = k <= side->degree && i % degree == 0;
            side->weight[i][k] = sign * (at_end ? traces[k].ends[i / degree] : value);
        }
    }
}

static bool add_sides(discretisation *discrete, face_coupling *faces, int number, int face)
{
    mortar *joint = &faces->mortars[number];
    const face_piece *piece = &faces->pieces[joint->first_piece], *end = piece + joint->piece_count;
    while (piece < end && piece->cell[face] >= 0) {
        const int cell = piece->cell[face], local = piece->side[face];
        trace_moments traces[MAX_SHAPES] = {0};
        for (; piece < end && piece->cell[face] == cell && piece->side[face] == local; piece++)
            add_moments(discrete, joint, piece, face, traces);
        if (!KERF_RESERVE(&discrete->object.pool, faces->sides, faces->side_count + 1))
            return false;
        mortar_side *side = &faces->sides[faces->side_count++];
        *side = (mortar_side){number, cell, local,
                              discrete->space->cells[cell].shape.side_degree[local],
                              .next = faces->first_side[cell]};
        faces->first_side[cell] = faces->side_count;
        set_weights(joint, traces, joint->pair->edge[1] < 0 ? -2 : face ? 1 : -1, side);
        joint->side_count++;
    }
    assert(joint->side_count <= MAX_MORTAR_SIDES);
    return true;
}

static bool holds(const discretisation *discrete, int node, kerf_vec2 direction)
{
    const dirichlet_node *held = kerf_dirichlet_at(discrete, node);
    return held && !held->grip &&
           (held->rank == 2 || fabs(vec2_cross(held->direction, direction)) < KERF_SAME_DIRECTION);
}

/* Whether the faces are one at a fraction of a piece, or cannot move apart in a direction. */
static bool is_fixed(const discretisation *discrete, const face_piece *piece, double fraction,
                     kerf_vec2 direction)
{
    int nodes[2][3], at[2] = {0, 0}, grips[2] = {0, -1};
    bool held = true;
    for (int face = 0; face < 2 && piece->cell[face] >= 0; face++) {
        const double along =
            fraction == 0 || fraction == 1 ? piece->along_side[face][fraction == 1] : 0.5;
        kerf_side_nodes(discrete->space, piece->cell[face], piece->side[face], nodes[face]);
        at[face] = nodes[face][along == 0 || along == 1 ? (int)along : 2];
        held &= holds(discrete, at[face], direction);
        if (kerf_dirichlet_at(discrete, at[face]))
            grips[face] = kerf_dirichlet_at(discrete, at[face])->grip;
    }
    return held || (piece->cell[1] >= 0 && at[0] == at[1]) || (grips[0] && grips[0] == grips[1]);
}

static void add_point(const discretisation *discrete, mortar *joint, int i, double weight,
                      mortar_point *point)
{
    const face_piece *piece = &discrete->faces->pieces[joint->first_piece];
    for (int k = 1; k < joint->piece_count && piece->along_mortar[1] < joint->nodes[i]; k++)
        piece++;
    const double fraction = (joint->nodes[i] - piece->along_mortar[0]) /
                            (piece->along_mortar[1] - piece->along_mortar[0]);
    const piece_place place = kerf_piece_place(discrete, piece, fraction);
    const pair_point at = kerf_pair_point(discrete->space->mesh, piece->pair, place.along_pair);
    const bool mirrored = piece->cell[1] < 0;
    joint->areas[i] = weight * place.pace * kerf_thickness(discrete->kinematics, at.position) /
                      (mirrored ? 2 : 1);
    point->pair = piece->pair;
    point->along_pair = place.along_pair;
    point->position = at.position;
    point->normal = vec2_unit(vec2_add(point->normal, at.normal));
    point->tangent = face_tangent(piece->pair, point->normal);
    point->gap = at.gap;
    point->shift = kerf_face_shift(discrete->problem, piece->pair, at);
    point->length += weight * place.pace;
    point->area += joint->areas[i];
    point->idle = point->area <= 0 || is_fixed(discrete, piece, fraction, point->normal);
    point->stuck = point->idle && (mirrored || point->area <= 0 ||
                                   is_fixed(discrete, piece, fraction, point->tangent));
    point->stiffness = fmax(point->modulus / (point->length > 0 ? point->length : piece->length),
                            piece->pair->least_stiffness);
}

static bool add_points(discretisation *discrete, face_coupling *faces, mortar *joint,
                       mortar_point blank)
{
    const face_piece *first = &faces->pieces[joint->first_piece];
    const bool continues = first->along_pair[0] > 0 || first->pair->continues;
    double weights[MAX_MORTAR_POINTS];
    joint->first_point = faces->point_count - continues;
    const int end = joint->first_point + joint->degree + 1;
    if (!KERF_RESERVE(&discrete->object.pool, faces->points, end))
        return false;
    while (faces->point_count < end)
        faces->points[faces->point_count++] = blank;
    lobatto_rule(joint->degree, joint->nodes, weights);
    for (int i = 0; i <= joint->degree; i++)
        add_point(discrete, joint, i, weights[i], &faces->points[joint->first_point + i]);
    return true;
}

/* Bodies that touch move as one, as far as the gauges go. */
static bool join_cells(discretisation *discrete, const mortar *joint, mortar_point *blank,
                       kerf_error *error)
{
    const face_piece *piece = &discrete->faces->pieces[joint->first_piece];
    const kerf_space *space = discrete->space;
    blank->modulus = INFINITY;
    for (int face = 0; face < 2 && piece->cell[face] >= 0; face++) {
        const law_site site =
            kerf_law_site(discrete, piece->cell[face], 0,
                          kerf_space_position(space, piece->cell[face], 0.5, 0.5));
        law_state rest;
        if (!kerf_law_rest(&site, &rest, error))
            return false;
        blank->modulus = fmin(blank->modulus, fabs(rest.response.tangent[2][2]));
    }
    if (piece->cell[1] < 0)
        return true;
    const int first = kerf_body_of(space, piece->cell[0]);
    const int second = kerf_body_of(space, piece->cell[1]);
    blank->loose = first != second;
    kerf_join_bodies(discrete, first, second);
    return true;
}

bool kerf_couple_faces(discretisation *discrete, kerf_error *error)
{
    if (discrete->problem->pair_count == 0)
        return true;
    kerf_pool *pool = &discrete->object.pool;
    face_coupling *faces = KERF_ARRAY(pool, face_coupling, 1);
    if (!faces)
        return kerf_out_of_memory(error);
    discrete->faces = faces;
    faces->first_piece = KERF_ARRAY(pool, int, discrete->problem->pair_count + 1);
    faces->first_side = KERF_ARRAY(pool, int, discrete->space->cell_count);
    bool ok = kerf_pool_ok(pool, error) && kerf_cut_faces(discrete, pool, faces, error);
    for (int k = 0; ok && k < faces->mortar_count; k++) {
        faces->mortars[k].first_side = faces->side_count;
        mortar_point blank = {0};
        ok = join_cells(discrete, &faces->mortars[k], &blank, error) &&
             ((add_points(discrete, faces, &faces->mortars[k], blank) &&
               add_sides(discrete, faces, k, 0) && add_sides(discrete, faces, k, 1)) ||
              kerf_out_of_memory(error));
    }
    return ok;
}
