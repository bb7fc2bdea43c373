#include "solve/diagnose.h"

#include "material/tangent.h"
#include "solve/solution.h"

bool kerf_is_extreme(const kerf_problem *problem, const kerf_space *space, const field_state *state)
{
    for (const space_cell *cell = space->cells; cell < space->cells + space->cell_count; cell++) {
        const law_state *states = state->points + cell->first_point;
        if (kerf_problem_material(problem, cell->address.root)->ends)
            continue;
        for (int q = 0; q < kerf_element_points(&cell->shape); q++)
            if (kerf_tangent_contrast(kerf_tangent_copy(states[q].response.tangent)) > 1e7)
                return true;
    }
    return false;
}

bool kerf_diagnose_rounding(kerf_error *error)
{
    return kerf_fail(error, KERF_NO_CONVERGENCE,
                     "in the smallest cells the law has grown too stiff for the rounding of double "
                     "precision; use fewer levels there, or a larger tolerance");
}

void kerf_diagnose_refinement(const kerf_problem *problem, const kerf_solution *start,
                              kerf_error *error)
{
    bool carries =
        error->status == KERF_NO_SOLUTION && start->problem == problem && !problem->linear;
    for (int root = 0; carries && root < problem->mesh->cell_count; root++) {
        const kerf_material *material = kerf_problem_material(problem, root);
        carries = material->linear || material->law->traits & LAW_ANY_STRESS;
    }
    if (carries)
        kerf_set_error(error, KERF_NO_CONVERGENCE,
                       "in the smallest cells the law has grown too stiff for Newton's method; use "
                       "fewer levels there, or a larger tolerance");
}

bool kerf_diagnose_conditioning(kerf_error *error)
{
    return kerf_fail(error, KERF_NO_SOLUTION,
                     "the equations are singular to within rounding: the body or its cells are too "
                     "slender, or its stiffnesses differ too widely");
}

static bool lags_only_in_small_cells(const kerf_space *space, const field_state *state)
{
    enum { SMALL_LEVEL = 16 };
    for (const space_cell *cell = space->cells; cell < space->cells + space->cell_count; cell++)
        for (int q = 0; cell->address.level < SMALL_LEVEL && q < kerf_element_points(&cell->shape);
             q++)
            if (!kerf_law_settled(&state->points[cell->first_point + (size_t)q]))
                return false;
    return true;
}

static bool has_turned(const law_state *state)
{
    return !kerf_tangent_is_stable(kerf_tangent_copy(state->response.tangent));
}

/* Points past a turning point come first. Then come those that could not follow their strain, the
 * one nearest its law's limit before the others; then the most strained. */
static bool is_worse(const law_state *state, const law_state *worst)
{
    if (has_turned(state) != has_turned(worst))
        return has_turned(state);
    if (kerf_law_settled(state) != kerf_law_settled(worst))
        return kerf_law_settled(worst);
    if (!kerf_law_settled(state) && state->response.margin != worst->response.margin)
        return state->response.margin < worst->response.margin;
    return strain_dot(state->strain, state->strain) > strain_dot(worst->strain, worst->strain);
}

bool kerf_diagnose_laws(const discretisation *discrete, const field_state *state, kerf_error *error)
{
    const kerf_space *space = discrete->space;
    size_t worst = 0;
    int cell = 0;
    for (size_t k = 1; k < space->point_count; k++)
        worst = is_worse(&state->points[k], &state->points[worst]) ? k : worst;
    while (cell + 1 < space->cell_count && space->cells[cell + 1].first_point <= worst)
        cell++;
    cell_point points[MAX_POINTS];
    kerf_space_gauss_points(space, cell, points);
    const kerf_vec2 at = points[worst - space->cells[cell].first_point].position;
    const kerf_material *material =
        kerf_problem_material(discrete->problem, space->cells[cell].address.root);
    const law *rule = material->law;
    const law_state *point = &state->points[worst];
    if (kerf_is_extreme(discrete->problem, space, state) && lags_only_in_small_cells(space, state))
        return kerf_diagnose_rounding(error);
    /* A law with its own update, whose margin is still near 1 at the worst point has hardly left
     * Hooke's. */
    if (rule->advance && kerf_law_settled(point) && point->response.margin > 0.5 &&
        point->response.margin < 2)
        return kerf_diagnose_conditioning(error);
    kerf_set_error(
        error, KERF_NO_SOLUTION,
        "found no admissible state that can carry this load: near (%.6g, %.6g) the %s law ", at.x,
        at.y, rule->name);
    if (has_turned(point) && !material->ends)
        kerf_append_error(error, "is driven past a turning point, and loses its convexity");
    else if (!kerf_law_settled(point) || has_turned(point))
        kerf_append_error(error, "is driven past %s", kerf_law_limit(rule));
    else
        kerf_append_error(error, "cannot give the stress that is needed, however far it strains");
    return false;
}
