/* The surplus takes the faces' tractions for loads, so it does not see where the law is broken
 * between the points. That is measured by the residual of the return map,
 *
 *     eta^2 = the integral of |t - P(t + c g)|^2 / c,
 *
 * with c the stiffness of two half planes against the shortest wave on the mortar. It counts an
 * overlap as c g^2, a pull as t^2/c, and a pressure across a gap as the lesser of the two. */
#include "estimate/face_error.h"

#include "assembly/faces/mortar.h"
#include "base/quadrature.h"

/* Forces and J feel the place of an edge more than the energy does. */
static const double edge_weight = 4;

static bool add_piece(const kerf_solution *solution, const face_piece *piece, double *squared,
                      kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    const mortar *joint = &discrete->faces->mortars[piece->mortar];
    const mortar_point *point = &discrete->faces->points[joint->first_point + joint->degree / 2];
    const kerf_gauss_rule *rule = kerf_gauss(joint->degree + 4);
    const double width = piece->along_mortar[1] - piece->along_mortar[0];
    const double thickness = kerf_thickness(discrete->kinematics, point->position);
    const kerf_face_law *face_law = piece->pair->law;
    for (int q = 0; q < rule->count; q++) {
        const piece_place place = kerf_piece_place(discrete, piece, rule->point[q]);
        const face_state at = kerf_face_state_at(discrete, &solution->state, piece, rule->point[q]);
        const double c = 2 * point->modulus * joint->degree / place.pace;
        const face_trial trial = {
            at.traction, kerf_piece_jump(discrete, piece, &place, solution->state.coefficients),
            at.before, fmax(c, piece->pair->least_stiffness)};
        face_response response;
        if (!kerf_face_model(face_law)->respond(face_law, &trial, &response, error))
            return false;
        const kerf_vec2 miss = vec2_sub(response.traction, at.traction);
        *squared += rule->weight[q] * width * place.pace * thickness * vec2_dot(miss, miss) / c;
    }
    return true;
}

static bool has_edge(const mortar *joint, const face_state *states)
{
    for (int i = 0; i < joint->degree; i++)
        if (states[joint->first_point + i].status != states[joint->first_point + i + 1].status)
            return true;
    return false;
}

/* Each face takes half. */
bool kerf_face_error(const kerf_solution *solution, int cell, face_error *result, kerf_error *error)
{
    const face_coupling *faces = solution->cache->discrete->faces;
    double squared = 0;
    *result = (face_error){0};
    for (int k = faces ? faces->first_side[cell] : 0; k; k = faces->sides[k - 1].next) {
        const mortar *joint = &faces->mortars[faces->sides[k - 1].mortar];
        const face_piece *piece = &faces->pieces[joint->first_piece];
        for (int left = joint->piece_count; left > 0; left--, piece++)
            if ((piece->cell[0] == cell || piece->cell[1] == cell) &&
                !add_piece(solution, piece, &squared, error))
                return false;
        result->has_edge |= has_edge(joint, solution->state.faces);
    }
    result->squared = (result->has_edge ? edge_weight : 1) * squared / 2;
    return true;
}
