/* From a field to its jumps across the faces and, transposed, from their tractions to forces. */
#include "assembly/faces/mortar.h"
#include "base/polynomial.h"
#include "problem/eigenstrain.h"

void kerf_side_nodes(const kerf_space *space, int cell, int side, int nodes[3])
{
    for (int k = 0; k < 3; k++)
        nodes[k] = space->cells[cell].node[k < 2 ? kerf_side_ends[side][k] : 4 + side];
}

/* The sum of a side's coefficients, less a constant, times weights. */
static kerf_vec2 side_sum(const kerf_space *space, int cell, int side, const double *weights,
                          const kerf_vec2 *coefficients, kerf_vec2 base)
{
    int nodes[3];
    kerf_vec2 sum = {0, 0};
    kerf_side_nodes(space, cell, side, nodes);
    for (int k = 0; k < 2; k++)
        sum = vec2_step(sum, *weights++, vec2_sub(coefficients[nodes[k]], base));
    for (int mode = space->first_mode[nodes[2]]; mode < space->first_mode[nodes[2] + 1]; mode++)
        sum = vec2_step(sum, *weights++, coefficients[mode]);
    return sum;
}

/* A translation makes no jump, and leaving it out keeps a tiny cell's digits. */
static kerf_vec2 base_of(const kerf_space *space, const face_piece *piece,
                         const kerf_vec2 *coefficients)
{
    int nodes[3];
    kerf_side_nodes(space, piece->cell[0], piece->side[0], nodes);
    return piece->cell[1] < 0 ? (kerf_vec2){0, 0} : coefficients[nodes[0]];
}

void kerf_mortar_jumps(const discretisation *discrete, const mortar *joint,
                       const kerf_vec2 *coefficients, kerf_vec2 *jumps)
{
    const face_coupling *faces = discrete->faces;
    const mortar_side *sides = &faces->sides[joint->first_side];
    const kerf_vec2 base =
        base_of(discrete->space, &faces->pieces[joint->first_piece], coefficients);
    for (int i = 0; i <= joint->degree; i++) {
        const mortar_point *point = &faces->points[joint->first_point + i];
        kerf_vec2 sum = {0, 0};
        for (const mortar_side *side = sides; side < sides + joint->side_count; side++)
            sum = vec2_add(sum, side_sum(discrete->space, side->cell, side->side, side->weight[i],
                                         coefficients, base));
        jumps[i] = (kerf_vec2){vec2_dot(sum, point->normal), vec2_dot(sum, point->tangent)};
    }
}

double kerf_face_shift(const kerf_problem *problem, const face_pair *pair, pair_point at)
{
    return at.gap + (pair->edge[1] < 0
                         ? -2 * vec2_dot(kerf_dilation_at(problem, at.position), at.normal)
                         : problem->dilation * at.gap);
}

kerf_vec2 kerf_piece_jump(const discretisation *discrete, const face_piece *piece,
                          const piece_place *place, const kerf_vec2 *coefficients)
{
    const kerf_space *space = discrete->space;
    const pair_point at = kerf_pair_point(space->mesh, piece->pair, place->along_pair);
    const kerf_vec2 base = base_of(space, piece, coefficients);
    kerf_vec2 values[2] = {{0, 0}, {0, 0}};
    for (int face = 0; face < 2 && piece->cell[face] >= 0; face++) {
        double shapes[MAX_SHAPES], derivatives[MAX_SHAPES];
        kerf_shapes(KERF_MAX_DEGREE, place->along_side[face], shapes, derivatives);
        values[face] =
            side_sum(space, piece->cell[face], piece->side[face], shapes, coefficients, base);
        values[1] = face ? values[1] : vec2_scale(-1, values[0]);
    }
    const kerf_vec2 jump = vec2_sub(values[1], values[0]);
    return (kerf_vec2){kerf_face_shift(discrete->problem, piece->pair, at) +
                           vec2_dot(jump, at.normal),
                       vec2_dot(jump, face_tangent(piece->pair, at.normal))};
}

void kerf_add_face_loads(const discretisation *discrete, const field_state *state, int cell,
                         basis_field *field)
{
    const face_coupling *faces = discrete->faces;
    for (int number = faces->first_side[cell]; number; number = faces->sides[number - 1].next) {
        const mortar_side *side = &faces->sides[number - 1];
        const mortar *joint = &faces->mortars[side->mortar];
        for (int i = 0; i <= joint->degree; i++) {
            const mortar_point *point = &faces->points[joint->first_point + i];
            const kerf_vec2 traction = state->faces[joint->first_point + i].traction;
            const kerf_vec2 force =
                vec2_scale(-joint->areas[i], vec2_step(vec2_scale(traction.x, point->normal),
                                                       traction.y, point->tangent));
            for (int k = 0; k < field->size; k++) {
                kerf_vec2 *sum = &field->at[kerf_side_place(side->side, k, field->size)];
                *sum = vec2_step(*sum, side->weight[i][k], force);
            }
        }
    }
}
