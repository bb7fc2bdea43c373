/* Plans many refinements at once. Each cell has a model of how its error falls as unknowns are
 * added. At a given price, in squared error per unknown, every cell buys the steps that are worth
 * it; the price is then set so that the errors left add up to the target. A wrong guess costs
 * little, since the next cycle measures again. */
#include "adapt/plan.h"

#include <math.h>
#include <stdlib.h>
static double tune(const char *name, double value)
{
    return getenv(name) ? atof(getenv(name)) : value;
}
#define TUNE(name, value)          \
    ({                             \
        static double v = -1;      \
        if (v < 0)                 \
            v = tune(name, value); \
        v;                         \
    })

enum { MOST_RAISES = 4, MOST_LEVELS = 12, BISECTIONS = 24, CORE_DEGREE = 2 };

/* The cells at one focus. */
typedef struct {
    double error;
    int cells, level, degree;
    focus_kind kind;
    int depth;              /* the levels to add */
    int rings[MOST_LEVELS]; /* the degree of the cells that each level leaves behind */
} cluster;

typedef struct {
    const kerf_space *space;
    foci found;
    diagnosis *cells;
    int *steps; /* for each cell */
    cluster *clusters;
} plan;

typedef struct {
    double error, dofs;
} outcome;

static int buy_degrees(double price, double decay, int degree, int most, outcome *cell)
{
    int steps = 0;
    for (; steps < most && degree + steps < KERF_MAX_DEGREE; steps++) {
        const double dofs = 2 * (2 * (degree + steps) + 1);
        if ((1 - decay) * cell->error <= price * dofs)
            break;
        *cell = (outcome){decay * cell->error, cell->dofs + dofs};
    }
    return steps;
}

/* Only the first split is made. The others keep the rest of the mesh from making up for them. */
static int buy_splits(double price, int degree, outcome *cell)
{
    const double decay = TUNE("SPLITDECAY", 0.2);
    int steps = 0;
    for (; steps < MOST_LEVELS && (1 - decay) * cell->error > price * 6 * degree * degree; steps++)
        cell->error *= decay;
    return steps;
}

/* Returns the error that is left. */
static double buy_levels(double price, cluster *own)
{
    const double kept = own->kind == CRACK_TIP    ? 0.5
                        : own->kind == POINT_LOAD ? 0.0625
                                                  : TUNE("KEPT", 0.35);
    const int count = 3 * own->cells;
    double core = own->error, rings = 0, dofs = 0, least_cost = core, left = core;
    own->depth = 0;
    for (int level = 0; level < MOST_LEVELS && own->level + level < KERF_MAX_LEVEL; level++) {
        outcome ring = {TUNE("RING", 0.02) * core / count, 2 * CORE_DEGREE * CORE_DEGREE};
        own->rings[level] = CORE_DEGREE + buy_degrees(price, TUNE("RINGDECAY", 0.05), CORE_DEGREE,
                                                      KERF_MAX_DEGREE, &ring);
        core *= kept;
        rings += count * ring.error;
        dofs += count * ring.dofs;
        if (core + rings + price * dofs < least_cost) {
            least_cost = core + rings + price * dofs;
            left = core + rings;
            own->depth = level + 1;
        }
    }
    return left;
}

/* Returns the squared error that should be left. */
static double buy_all(const plan *work, double price)
{
    double left = 0;
    for (int cell = 0; cell < work->space->cell_count; cell++) {
        const diagnosis *own = &work->cells[cell];
        const int degree = work->space->cells[cell].shape.degree;
        outcome result = {own->error, 0};
        if (own->kind == SINGULAR)
            continue;
        work->steps[cell] = own->kind == SMOOTH
                                ? buy_degrees(price, own->decay, degree, KERF_MAX_DEGREE, &result)
                                : buy_splits(price, degree, &result);
        left += result.error;
    }
    for (int focus = 0; focus < work->found.count; focus++)
        if (work->clusters[focus].cells > 0)
            left += buy_levels(price, &work->clusters[focus]);
    return left;
}

static void form_clusters(const plan *work)
{
    for (int cell = 0; cell < work->space->cell_count; cell++) {
        const diagnosis *own = &work->cells[cell];
        if (own->kind != SINGULAR)
            continue;
        cluster *group = &work->clusters[own->site->focus];
        const int level = work->space->cells[cell].address.level;
        group->error += own->error;
        group->cells++;
        group->kind = own->site->kind;
        group->level = level > group->level ? level : group->level;
    }
}

static void settle_price(const plan *work, double target)
{
    /* No price below this can be needed, unless the target is out of reach. */
    double low = 1e-3 * target * target / kerf_space_dofs(work->space), high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
        const double middle = sqrt(low * high);
        *(buy_all(work, middle) > target * target ? &high : &low) = middle;
    }
    buy_all(work, low);
}

static bool plant(forest *trees, cell_address address, int degree, kerf_error *error)
{
    const cell_degrees degrees = {.degree = (uint8_t)degree};
    return kerf_forest_plant(trees, address, degrees, degrees, error);
}

static bool plant_graded(forest *trees, cell_address address, const cluster *own, mesh_place focus,
                         int level, kerf_error *error)
{
    for (int corner = 0; corner < 4; corner++) {
        const cell_address child = kerf_child_address(address, corner);
        const bool holds = kerf_address_holds(child, focus);
        if (holds && level + 1 < own->depth
                ? !plant_graded(trees, child, own, focus, level + 1, error)
                : !plant(trees, child, holds ? (int)TUNE("CORE", CORE_DEGREE) : own->rings[level],
                         error))
            return false;
    }
    return true;
}

static bool plant_cell(const plan *work, forest *trees, int cell, kerf_error *error)
{
    const space_cell *own = &work->space->cells[cell];
    const diagnosis *found = &work->cells[cell];
    const int degree = own->shape.degree, steps = work->steps[cell];
    if (found->kind == SMOOTH)
        return plant(trees, own->address, degree + (steps < MOST_RAISES ? steps : MOST_RAISES),
                     error);
    if (found->kind == SINGULAR && work->clusters[found->site->focus].depth > 0)
        return plant_graded(trees, own->address, &work->clusters[found->site->focus],
                            found->site->place, 0, error);
    if (found->kind == SINGULAR || steps == 0 || own->address.level == KERF_MAX_LEVEL)
        return plant(trees, own->address, degree, error);
    return plant(trees, own->address, degree > TUNE("LOWER", 4) ? degree - 1 : degree, error) &&
           plant(trees, kerf_child_address(own->address, 0),
                 degree > TUNE("LOWER", 4) ? degree - 1 : degree, error);
}

kerf_space *kerf_plan_space(const kerf_solution *solution, double target, kerf_error *error)
{
    const kerf_space *space = solution->space;
    kerf_pool pool = {0};
    forest trees = {0};
    plan work = {.space = space};
    work.cells = kerf_diagnose(solution, &pool, &work.found, error);
    work.steps = KERF_ARRAY(&pool, int, space->cell_count);
    work.clusters = KERF_ARRAY(&pool, cluster, work.found.count);
    bool ok =
        work.cells && kerf_pool_ok(&pool, error) && kerf_forest_start(&trees, space->mesh, error);
    if (ok) {
        form_clusters(&work);
        settle_price(&work, target);
    }
    for (int cell = 0; ok && cell < space->cell_count; cell++)
        ok = plant_cell(&work, &trees, cell, error);
    kerf_space *planned = ok ? kerf_space_from_forest(&trees, error) : NULL;
    kerf_pool_free(&trees.pool);
    kerf_pool_free(&pool);
    return planned;
}
