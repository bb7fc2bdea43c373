/* Places on the pieces of the faces, and the state there.
 *
 * A mortar of one piece runs at the pace of its first face's side, in which a collapsed cell's
 * field is a polynomial. Any other runs at the pace of its length. */
#include "assembly/faces/mortar.h"

static double between(const double range[2], double fraction)
{
    return (1 - fraction) * range[0] + fraction * range[1];
}

static bool stands_alone(const discretisation *discrete, const face_piece *piece)
{
    return discrete->faces->mortars[piece->mortar].piece_count == 1;
}

static bool has_even_pace(const kerf_space *space, const face_piece *piece, int face)
{
    double ends[2];
    kerf_space_coarse_edge(space, piece->cell[face], piece->side[face], ends);
    return fabs(kerf_space_side_parameter(space, piece->cell[face], piece->side[face], 0.5) -
                between(ends, 0.5)) < 0.1 * fabs(ends[1] - ends[0]);
}

piece_place kerf_piece_place(const discretisation *discrete, const face_piece *piece,
                             double fraction)
{
    const kerf_space *space = discrete->space;
    const face_pair *pair = piece->pair;
    piece_place place = {
        between(piece->along_mortar, fraction),
        between(piece->along_pair, fraction),
        {between(piece->along_side[0], fraction), between(piece->along_side[1], fraction)},
        piece->length / (piece->along_mortar[1] - piece->along_mortar[0])};
    const bool alone = stands_alone(discrete, piece), even = has_even_pace(space, piece, 0);
    if (alone) {
        mesh_jacobian jacobian;
        kerf_space_side_jacobians(space, piece->cell[0], piece->side[0], place.along_side, 1,
                                  &jacobian);
        place.pace = vec2_length(kerf_side_normal(&jacobian, piece->side[0])) *
                     fabs(piece->along_side[0][1] - piece->along_side[0][0]);
    }
    if (alone && !even)
        place.along_pair = pair_fraction(
            pair, 0,
            kerf_space_side_parameter(space, piece->cell[0], piece->side[0], place.along_side[0]));
    /* At an even pace the fractions need no parameter, which has few digits in a tiny cell. */
    for (int face = alone; face < 2 && piece->cell[face] >= 0; face++)
        if (fraction > 0 && fraction < 1 && !(even && has_even_pace(space, piece, face)))
            place.along_side[face] =
                kerf_space_side_fraction(space, piece->cell[face], piece->side[face],
                                         pair_parameter(pair, face, place.along_pair));
    return place;
}

static double piece_fraction(const discretisation *discrete, const face_piece *piece,
                             double along_pair)
{
    const bool alone = stands_alone(discrete, piece);
    const double *range = alone ? piece->along_side[0] : piece->along_pair;
    const double at =
        alone ? kerf_space_side_fraction(discrete->space, piece->cell[0], piece->side[0],
                                         pair_parameter(piece->pair, 0, along_pair))
              : along_pair;
    return fmin(fmax((at - range[0]) / (range[1] - range[0]), 0), 1);
}

const face_piece *kerf_piece_of_pair(const discretisation *discrete, int pair, double along_pair,
                                     double *fraction)
{
    const face_coupling *faces = discrete->faces;
    int low = faces->first_piece[pair], high = faces->first_piece[pair + 1] - 1;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (faces->pieces[middle].along_pair[1] < along_pair)
            low = middle + 1;
        else
            high = middle;
    }
    *fraction = piece_fraction(discrete, &faces->pieces[low], along_pair);
    return &faces->pieces[low];
}

const face_piece *kerf_find_piece(const discretisation *discrete, int edge, double parameter,
                                  double *fraction)
{
    for (int k = 0; k < 2 * discrete->problem->pair_count; k++) {
        const face_pair *pair = &discrete->problem->pairs[k / 2];
        const double along = pair->edge[k % 2] == edge ? pair_fraction(pair, k % 2, parameter) : -1;
        if (along >= 0 && along <= 1)
            return kerf_piece_of_pair(discrete, k / 2, along, fraction);
    }
    return NULL;
}

/* Lagrange's polynomials of a mortar's points. */
static void interpolation(const mortar *joint, double along, double *values)
{
    for (int i = 0; i <= joint->degree; i++) {
        double above = 1, below = 1;
        for (int j = 0; j <= joint->degree; j++)
            if (j != i) {
                above *= along - joint->nodes[j];
                below *= joint->nodes[i] - joint->nodes[j];
            }
        values[i] = above / below;
    }
}

face_state kerf_face_state_at(const discretisation *discrete, const field_state *state,
                              const face_piece *piece, double fraction)
{
    const mortar *joint = &discrete->faces->mortars[piece->mortar];
    const face_state *points = state->faces + joint->first_point;
    const double along = between(piece->along_mortar, fraction);
    double values[MAX_MORTAR_POINTS];
    face_state sum = {0};
    int low = 0;
    interpolation(joint, along, values);
    for (int i = 0; i <= joint->degree; i++) {
        sum.traction = vec2_step(sum.traction, values[i], points[i].traction);
        sum.jump = vec2_step(sum.jump, values[i], points[i].jump);
        sum.before.slip += values[i] * points[i].before.slip;
        sum.before.reach += values[i] * points[i].before.reach;
        low = i < joint->degree && joint->nodes[i] <= along ? i : low;
    }
    /* The polynomial's ripples beyond the front of a cohesive zone are no damage. */
    if (sum.before.reach < 0 || points[low].before.reach + points[low + 1].before.reach == 0)
        sum.before.reach = 0;
    sum.status = points[low + (2 * along > joint->nodes[low] + joint->nodes[low + 1])].status;
    return sum;
}
