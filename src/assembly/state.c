#include "assembly/state.h"

#include "base/vec2.h"
#include "problem/axis.h"

#include <string.h>

field_state kerf_state_at_rest(kerf_pool *pool, const kerf_problem *problem,
                               const kerf_space *space, int action_count)
{
    return (field_state){
        .coefficients = KERF_ARRAY(pool, kerf_vec2, space->mode_count),
        .points = problem->linear ? NULL : KERF_ARRAY(pool, law_state, space->point_count),
        .action_forces = KERF_ARRAY(pool, double, action_count),
        .cell_norms = KERF_ARRAY(pool, double, space->cell_count),
        .tangent_changes = problem->linear ? NULL : KERF_ARRAY(pool, double, space->cell_count),
        .action_count = action_count,
    };
}

void kerf_state_copy(const kerf_space *space, const field_state *from, field_state *to)
{
    memcpy(to->coefficients, from->coefficients, (size_t)space->mode_count * sizeof(kerf_vec2));
    if (from->points)
        memcpy(to->points, from->points, space->point_count * sizeof(law_state));
    memcpy(to->action_forces, from->action_forces, (size_t)from->action_count * sizeof(double));
}

double kerf_state_norm(const kerf_space *space, const field_state *state)
{
    double norm = 0;
    for (int cell = 0; cell < space->cell_count; cell++)
        norm += fabs(state->cell_norms[cell]);
    return norm;
}

double kerf_state_modulus(const discretisation *discrete, const field_state *state, int cell)
{
    if (state->points)
        return state->points[discrete->space->cells[cell].first_point].response.tangent[2][2];
    const law_site site = kerf_law_site(discrete, cell, 0, (kerf_vec2){0, 0});
    law_response response;
    kerf_linear_response(&site, &response);
    return response.tangent[2][2];
}

double kerf_state_softest(const discretisation *discrete, const field_state *state)
{
    double least = INFINITY;
    for (int cell = 0; cell < discrete->space->cell_count; cell++)
        least = fmin(least, fabs(kerf_state_modulus(discrete, state, cell)));
    return least;
}

double kerf_state_noise(const discretisation *discrete, const field_state *state)
{
    const double size = discrete->space->mesh->size;
    double largest = discrete->eigenstrains.greatest * size * size;
    for (int mode = 0; mode < discrete->space->vertex_count; mode++)
        largest = fmax(largest, vec2_dot(state->coefficients[mode], state->coefficients[mode]));
    return 2e-30 * largest * kerf_state_softest(discrete, state) * discrete->space->mode_count *
           kerf_body_thickness(discrete->problem);
}
