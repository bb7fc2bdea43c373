/* What the supports put on the body. It is read from the residual, which converges as fast as the
 * energy does, not from the stress on the side, which does not. */
#include "assembly/kernel.h"
#include "base/quadrature.h"
#include "base/vec2.h"
#include "measure/probe.h"

#include <string.h>

/* A supported vertex, with the supports that meet there. */
typedef struct {
    kerf_vec2 force;          /* that they put on it */
    double noise;             /* what rounding the displacement does to that force */
    kerf_tensor held, wanted; /* the weighted projectors of them all, and of those asked for */
    kerf_vec2 traction, wanted_traction; /* the same supports' tractions against its shape */
} vertex_account;

typedef struct {
    const kerf_solution *solution;
    const discrete *on;
    const char *name;
    bool *wanted_edges;
    vertex_account *accounts; /* for each support */
    cell_view view;
    kerf_point points[MAX_GAUSS];
} ledger;

static bool is_named(const kerf_problem *problem, int condition, const char *name)
{
    const char *own = problem->statement.conditions[condition].name;
    return own && strcmp(own, name) == 0;
}

static vertex_account *account_of(const ledger *books, int node)
{
    const int number = books->on->support_of[node];
    return number ? &books->accounts[number - 1] : NULL;
}

static void book_cell(ledger *books, int cell)
{
    const space_cell *own = &books->on->space->cells[cell];
    kerf_vec2 forces[MAX_FUNCTIONS];
    bool supported = false;
    for (int k = 0; k < 4; k++)
        supported |= account_of(books, own->node[k]) != NULL;
    if (!supported)
        return;
    kerf_view_cell(books->on->space, cell, &books->view);
    kerf_cell_residual(books->solution, &books->view, &own->shape, forces);
    for (int k = 0; k < 4; k++) {
        vertex_account *account = account_of(books, own->node[k]);
        if (!account)
            continue;
        account->force = vec2_sub(account->force, forces[k]);
        account->noise += 1e-16 * vec2_length(books->solution->coefficients[own->node[k]]) *
                          fabs(kerf_shear_modulus(books->solution, cell));
    }
}

static void add_tensor(kerf_tensor *sum, double weight, kerf_tensor term)
{
    *sum = (kerf_tensor){sum->xx + weight * term.xx, sum->yy + weight * term.yy,
                         sum->xy + weight * term.xy};
}

static kerf_tensor projector_of(const kerf_condition *condition, kerf_vec2 normal)
{
    kerf_vec2 first = {0, 0};
    int rank = 0;
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++) {
        const kerf_vec2 direction = kerf_held_direction(quantity, normal);
        if (condition->given[quantity] && rank == 0)
            first = direction;
        if (condition->given[quantity] &&
            (rank == 0 || fabs(vec2_cross(first, direction)) > KERF_SAME_DIRECTION))
            rank++;
    }
    return kerf_projector(rank, first);
}

static bool book_patch(ledger *books, const border *side, const problem_patch *patch,
                       kerf_error *error)
{
    const discrete *on = books->on;
    const space_cell *cell = &on->space->cells[side->cell];
    const kerf_condition *condition = kerf_patch_condition(on->problem, patch);
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&cell->shape));
    double range[2], shares[MAX_GAUSS] = {0};
    mesh_frame frames[MAX_GAUSS];
    if (!kerf_condition_gives(condition, KERF_UX, KERF_UT) ||
        !kerf_border_overlap(side, patch, range))
        return true;
    const double span = range[1] - range[0], middle = (range[0] + range[1]) / 2;
    for (int q = 0; q < rule->count; q++)
        shares[q] = range[0] + span * rule->point[q];
    kerf_space_side_frames(on->space, side->cell, side->side, shares, rule->count, frames);
    if (!kerf_sample_side(books->solution, side->cell, side->side, shares, rule->count,
                          books->points, error))
        return false;
    const kerf_tensor held =
        projector_of(condition, vec2_unit(kerf_side_normal(frames, side->side)));
    for (int end = 0; end < 2; end++) {
        vertex_account *account = account_of(books, cell->node[kerf_side_ends[side->side][end]]);
        const double weight = 2 * span * (end ? middle : 1 - middle);
        kerf_vec2 traction = vec2_scale(-weight, side->load[end]);
        for (int q = 0; q < rule->count; q++)
            traction = vec2_step(
                traction, span * rule->weight[q] * (end ? shares[q] : 1 - shares[q]),
                vec2_apply(books->points[q].stress, kerf_side_normal(&frames[q], side->side)));
        traction = vec2_apply(held, traction);
        add_tensor(&account->held, fmax(weight, 1e-3), held);
        account->traction = vec2_add(account->traction, traction);
        if (books->wanted_edges[side->edge] ||
            is_named(on->problem, patch->condition, books->name)) {
            add_tensor(&account->wanted, fmax(weight, 1e-3), held);
            account->wanted_traction = vec2_add(account->wanted_traction, traction);
        }
    }
    return true;
}

/* Where two supports meet, each takes its own traction, and what is left of the vertex's force is
 * shared by the directions that they hold. */
static kerf_vec2 wanted_force(const vertex_account *account)
{
    const kerf_tensor m = account->held;
    const double trace = m.xx + m.yy, det = m.xx * m.yy - m.xy * m.xy;
    const kerf_vec2 left = vec2_sub(account->force, account->traction);
    if (trace == 0)
        return (kerf_vec2){0, 0};
    const kerf_vec2 share =
        det > 1e-12 * trace * trace
            ? vec2_scale(1 / det, vec2_apply((kerf_tensor){m.yy, m.xx, -m.xy}, left))
            : vec2_scale(1 / trace, left);
    return vec2_add(account->wanted_traction, vec2_apply(account->wanted, share));
}

/* A force that is rightly zero is held against those that the body's energy implies. */
static bool has_digits(const kerf_solution *solution, kerf_vec2 force, double noise)
{
    const double norm = kerf_solution_norm(solution);
    return norm <= 100 * kerf_solution_noise(solution) ||
           noise <= 1e-6 * fmax(vec2_length(force), sqrt(norm * kerf_softest_modulus(solution)));
}

static bool add_side_forces(ledger *books, kerf_vec2 *force, kerf_error *error)
{
    const discrete *on = books->on;
    for (int cell = 0; cell < on->space->cell_count; cell++)
        book_cell(books, cell);
    for (int b = 0; b < on->border_count; b++) {
        const int *first = &on->problem->first_patch[on->borders[b].edge];
        for (int k = first[0]; k < first[1]; k++)
            if (!book_patch(books, &on->borders[b], &on->problem->patches[k], error))
                return false;
    }
    double noise = 0;
    for (int k = 0; k < on->support_count; k++) {
        const vertex_account *account = &books->accounts[k];
        *force = vec2_add(*force, wanted_force(account));
        noise = hypot(noise, account->wanted.xx + account->wanted.yy > 0 ? account->noise : 0);
    }
    return has_digits(books->solution, *force, noise) ||
           kerf_fail(
               error, KERF_NO_SOLUTION,
               "rounding hides the force on \"%s\", where a very stiff part is moved; take it "
               "from the other supports, or make that part softer",
               books->name);
}

/* Marks the edges of the mesh's side of that name. The name may also be a point's or an entry's. */
static bool mark_edges(const ledger *books, kerf_error *error)
{
    const kerf_problem *problem = books->on->problem;
    const int side = kerf_mesh_find_group(problem->mesh, KERF_SIDE, books->name, error);
    for (int k = 0; side >= 0 && k < problem->mesh->groups[KERF_SIDE][side].count; k++)
        books->wanted_edges[problem->mesh->groups[KERF_SIDE][side].members[k]] = true;
    for (int k = 0; k < problem->statement.condition_count; k++)
        if (is_named(problem, k, books->name))
            return true;
    return side >= 0;
}

bool kerf_solution_reaction(const kerf_solution *solution, const char *name, kerf_vec2 *force,
                            kerf_error *error)
{
    const discrete *on = kerf_solution_discrete(solution, error);
    if (!on)
        return false;
    *force = (kerf_vec2){0, 0};
    for (int k = 0; k < on->item_count; k++)
        if (on->items[k].kind == PIN && is_named(on->problem, on->items[k].condition, name))
            *force = vec2_step(*force, solution->item_forces[k], on->items[k].direction);
    kerf_pool pool = {0};
    ledger *books = KERF_ARRAY(&pool, ledger, 1);
    if (books)
        *books = (ledger){.solution = solution,
                          .on = on,
                          .name = name,
                          .wanted_edges = KERF_ARRAY(&pool, bool, on->space->mesh->edge_count),
                          .accounts = KERF_ARRAY(&pool, vertex_account, on->support_count)};
    const bool ok = kerf_pool_ok(&pool, error) && books && mark_edges(books, error) &&
                    add_side_forces(books, force, error);
    kerf_pool_free(&pool);
    return ok;
}

bool kerf_solution_reaction_at(const kerf_solution *solution, kerf_vec2 position, kerf_vec2 *force,
                               kerf_error *error)
{
    const discrete *on = kerf_solution_discrete(solution, error);
    bool found = false;
    *force = (kerf_vec2){0, 0};
    for (int k = 0; on && k < on->item_count; k++) {
        const point_item *item = &on->items[k];
        if (item->kind == PIN &&
            vec2_distance(item->position, position) <= 1e-9 * on->space->mesh->size) {
            *force = vec2_step(*force, solution->item_forces[k], item->direction);
            found = true;
        }
    }
    return on && (found || kerf_fail(error, KERF_BAD_INPUT, "there is no pin at (%.10g, %.10g)",
                                     position.x, position.y));
}
