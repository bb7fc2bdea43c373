/* The planner: hp-refinement by a Lagrange multiplier. It minimises the unknowns N subject to a
 * bound on the forecast error, by minimising in each cell
 *
 *     error^2 + price * N,
 *
 * and bisecting on the price until the errors left add up to the target. Each stress concentration
 * is a further constraint with a price of its own, and a cell takes the lowest that bears on it. A
 * wrong forecast costs little, since the next cycle measures again. Errors here are squared. */
#include "adapt/plan.h"

#include "adapt/forecast.h"
#include "adapt/plant.h"
#include "estimate/calibration.h"

#include <assert.h>
#include <math.h>

enum { MOST_RAISES = 4 };

/* These fix a price to about 1 %. More would only part cells whose errors are all but equal, as
 * they are in a body that is nearly symmetric. */
enum { BISECTIONS = 12 };

/* The search for one constraint's price. */
typedef struct {
    double low, high, left;
} bracket;

typedef struct {
    const kerf_solution *solution;
    const kerf_space *space;
    const estimate *known;
    int *steps;        /* for each cell */
    cluster *clusters; /* for each singular point */
    bracket *brackets; /* for each concentration */
    double *decays;    /* for each cell: the least fraction of its error that a degree leaves */
    bool *in_j;        /* for each cell: whether J is taken there, so that its error counts more */
    bool collapse;     /* cells may be collapsed that are not yet */
} plan;

static double squared_error(const plan *work, int cell)
{
    return work->known->errors[cell] * work->known->errors[cell];
}

static bool in_cluster(const plan *work, int cell)
{
    return work->known->cells[cell].kind == SINGULAR;
}

static cluster *cluster_of(const plan *work, int cell)
{
    return &work->clusters[work->known->cells[cell].site->point];
}

/* Gives the steps that pay in one cell by itself, and returns the error that they leave. Of several
 * splits mostly the first is made; the others keep the rest of the mesh from making up for them. */
static double forecast_cell(const plan *work, int cell, double price, int *steps)
{
    const int degree = work->space->cells[cell].degrees.degree;
    const regularity kind = work->known->cells[cell].kind;
    double error = squared_error(work, cell);
    assert(price > 0);
    if (in_cluster(work, cell)) {
        cluster alone = {0};
        kerf_join_cluster(work->solution, cell, work->collapse, &alone);
        error = kerf_forecast_core(price, &alone);
        *steps = alone.next.depth + alone.next.degree;
    } else {
        *steps = kind == SMOOTH ? kerf_forecast_degrees(price, degree, work->decays[cell], &error)
                                : kerf_forecast_splits(price, degree, &error);
    }
    return error;
}

/* Plans every cell at one price, and returns the error that should be left. */
static double forecast_all(const plan *work, double price)
{
    double left = 0;
    for (int cell = 0; cell < work->space->cell_count; cell++)
        if (!in_cluster(work, cell))
            left += forecast_cell(work, cell,
                                  work->in_j[cell] ? price / calibration.forecast.in_j : price,
                                  &work->steps[cell]);
    for (int point = 0; point < work->known->points.count; point++)
        if (work->clusters[point].leaves > 0)
            left += kerf_forecast_core(price, &work->clusters[point]);
    return left;
}

static bracket open_bracket(const plan *work, double wanted, double most)
{
    return (bracket){1e-3 * wanted / kerf_space_dofs(work->space), fmax(1, most), 0};
}

static double trial_price(const bracket *search)
{
    return sqrt(search->low * search->high);
}

static void narrow(bracket *search, double wanted)
{
    *(search->left > wanted ? &search->high : &search->low) = trial_price(search);
    search->left = 0;
}

static void plan_energy(const plan *work, double target)
{
    /* What lies beyond the levels that can be added, no other cell should try to make up for. */
    double beyond = 0;
    for (int point = 0; point < work->known->points.count; point++)
        beyond += work->clusters[point].error *
                  exp2(-fmin(MOST_LEVELS, KERF_MAX_LEVEL - work->clusters[point].level));
    const double wanted = fmax(fmax(target * target, 1.5 * beyond), 1e-30);
    bracket search = open_bracket(work, wanted, 1);
    for (int k = 0; k < BISECTIONS; k++) {
        search.left = forecast_all(work, trial_price(&search));
        narrow(&search, wanted);
    }
    forecast_all(work, search.low);
}

/* The arc that a cell's error counts for, if that misses the target; or else -1. */
static int needy_arc(const plan *work, int cell, double target)
{
    const concentrations *found = &work->known->concentrations;
    const int arc = found->nearest[cell];
    return arc >= 0 && found->weights[cell] > 0 && found->arcs[arc].error > target ? arc : -1;
}

static void price_concentrations(const plan *work, double target)
{
    const concentrations *found = &work->known->concentrations;
    const double wanted = fmax(target * target, 1e-30);
    for (int arc = 0; arc < found->count; arc++)
        work->brackets[arc] = open_bracket(work, wanted, pow(found->arcs[arc].error, 2));
    for (int k = 0; k < BISECTIONS; k++) {
        for (int cell = 0, steps; cell < work->space->cell_count; cell++) {
            const int arc = needy_arc(work, cell, target);
            if (arc < 0)
                continue;
            const double price = trial_price(&work->brackets[arc]) / found->weights[cell];
            work->brackets[arc].left +=
                found->weights[cell] * forecast_cell(work, cell, price, &steps);
        }
        for (int arc = 0; arc < found->count; arc++)
            narrow(&work->brackets[arc], wanted);
    }
}

/* Adds to the plan whatever more the concentrations ask for. */
static void plan_concentrations(const plan *work, double target)
{
    price_concentrations(work, target);
    for (int cell = 0, steps; cell < work->space->cell_count; cell++) {
        const int arc = needy_arc(work, cell, target);
        if (arc < 0)
            continue;
        const double price = work->brackets[arc].low / work->known->concentrations.weights[cell];
        forecast_cell(work, cell, price, &steps);
        if (!in_cluster(work, cell)) {
            work->steps[cell] = steps > work->steps[cell] ? steps : work->steps[cell];
            continue;
        }
        cluster *group = cluster_of(work, cell), finer = *group;
        const int planned = group->next.depth + group->next.degree;
        if (steps > planned)
            kerf_forecast_core(price, &finer);
        if (finer.next.depth + finer.next.degree > planned)
            *group = finer;
    }
}

/* The two cells of a collapsed leaf get the more that either asks for. */
static bool plant_leaf(const plan *work, forest *trees, int cell, kerf_error *error)
{
    const space_cell *leaf = &work->space->cells[cell];
    int raises = 0, splits = 0, member = -1;
    for (int k = cell; k < cell + kerf_map_kind(leaf->map)->parts; k++)
        if (in_cluster(work, k))
            member = k;
        else if (work->known->cells[k].kind == ROUGH)
            splits = work->steps[k] > splits ? work->steps[k] : splits;
        else
            raises = work->steps[k] > raises ? work->steps[k] : raises;
    if (member >= 0 && !splits)
        return kerf_plant_core(trees, leaf, cluster_of(work, member),
                               work->known->cells[member].site->place, error);
    return splits
               ? kerf_plant_split(trees, leaf, splits, &work->known->points, error)
               : kerf_plant_raised(trees, leaf, raises < MOST_RAISES ? raises : MOST_RAISES, error);
}

kerf_space *kerf_plan_space(const kerf_solution *solution, kerf_targets targets, bool collapse,
                            kerf_error *error)
{
    const kerf_space *space = solution->space;
    const estimate *known = kerf_estimate(solution, error);
    if (!known)
        return NULL;
    kerf_pool pool = {0};
    forest trees = {0};
    const plan work = {solution,
                       space,
                       known,
                       KERF_ARRAY(&pool, int, space->cell_count),
                       KERF_ARRAY(&pool, cluster, known->points.count),
                       KERF_ARRAY(&pool, bracket, known->concentrations.count),
                       KERF_ARRAY(&pool, double, space->cell_count),
                       KERF_ARRAY(&pool, bool, space->cell_count),
                       collapse};
    bool ok = kerf_pool_ok(&pool, error) && kerf_forest_start(&trees, space->mesh, error) &&
              kerf_form_clusters(solution, collapse, work.clusters, work.in_j, error);
    if (ok) {
        for (int cell = 0; cell < space->cell_count; cell++)
            work.decays[cell] = kerf_telling_decay(solution, cell);
        plan_energy(&work, targets.energy);
        if (targets.stress > 0 && known->concentrations.count > 0)
            plan_concentrations(&work, targets.stress);
    }
    for (int cell = 0; ok && cell < space->cell_count; cell++)
        ok = space->cells[cell].map.part > 0 || plant_leaf(&work, &trees, cell, error);
    kerf_space *planned = ok ? kerf_space_from_forest(&trees, error) : NULL;
    kerf_pool_free(&trees.pool);
    kerf_pool_free(&pool);
    return planned;
}
