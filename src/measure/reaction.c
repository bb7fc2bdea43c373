/* What the supports put on the body. It is read from the residual, which converges as fast as the
 * energy does, not from the stress on the side, which does not. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "measure/probe.h"
#include "solve/kernel.h"

#include <string.h>

/* A supported vertex, with the borders that meet there. */
typedef struct {
    kerf_vec2 force; /* that the supports put on it */
    kerf_tensor held,
        wanted; /* the sums of the projectors of all borders, and of those asked for */
    kerf_vec2 traction, wanted_traction; /* the same borders' tractions against its shape */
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

static bool is_wanted(const ledger *books, const border *side)
{
    const kerf_problem *problem = books->on->problem;
    double range[2];
    for (int k = problem->first_patch[side->edge]; k < problem->first_patch[side->edge + 1]; k++)
        if (is_named(problem, problem->patches[k].condition, books->name) &&
            kerf_border_overlap(side, &problem->patches[k], range))
            return true;
    return books->wanted_edges[side->edge];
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
        if (account)
            account->force = vec2_sub(account->force, forces[k]);
    }
}

static void add_tensor(kerf_tensor *sum, kerf_tensor term)
{
    *sum = (kerf_tensor){sum->xx + term.xx, sum->yy + term.yy, sum->xy + term.xy};
}

static bool book_border(ledger *books, const border *side, kerf_error *error)
{
    const space_cell *cell = &books->on->space->cells[side->cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&cell->shape));
    const bool wanted = is_wanted(books, side);
    mesh_frame frames[MAX_GAUSS];
    kerf_space_side_frames(books->on->space, side->cell, side->side, rule->point, rule->count,
                           frames);
    if (!kerf_sample_side(books->solution, side->cell, side->side, rule->point, rule->count,
                          books->points, error))
        return false;
    for (int end = 0; end < 2; end++) {
        vertex_account *account = account_of(books, cell->node[kerf_side_ends[side->side][end]]);
        kerf_vec2 traction = vec2_scale(-1, side->load[end]);
        for (int q = 0; q < rule->count; q++)
            traction = vec2_step(
                traction, rule->weight[q] * (end ? rule->point[q] : 1 - rule->point[q]),
                vec2_apply(books->points[q].stress, kerf_side_normal(&frames[q], side->side)));
        traction = vec2_apply(side->held, traction);
        add_tensor(&account->held, side->held);
        account->traction = vec2_add(account->traction, traction);
        if (wanted) {
            add_tensor(&account->wanted, side->held);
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
        det > 1e-8 ? vec2_scale(1 / det, vec2_apply((kerf_tensor){m.yy, m.xx, -m.xy}, left))
                   : vec2_scale(1 / trace, left);
    return vec2_add(account->wanted_traction, vec2_apply(account->wanted, share));
}

static bool add_side_forces(ledger *books, kerf_vec2 *force, kerf_error *error)
{
    const discrete *on = books->on;
    for (int cell = 0; cell < on->space->cell_count; cell++)
        book_cell(books, cell);
    for (int k = 0; k < on->border_count; k++)
        if (on->borders[k].held.xx + on->borders[k].held.yy > 0 &&
            !book_border(books, &on->borders[k], error))
            return false;
    for (int k = 0; k < on->support_count; k++)
        *force = vec2_add(*force, wanted_force(&books->accounts[k]));
    return true;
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
