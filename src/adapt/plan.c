/* Plans many refinements at once. Each cell has a model of how its error falls as unknowns are
 * added. At a given price, in squared error per unknown, every cell buys the steps that are worth
 * it; the price is then set so that the errors left add up to the target. A wrong guess costs
 * little, since the next cycle measures again. All errors here are squared and relative. */
#include "adapt/plan.h"

#include "estimate/estimate.h"

#include <math.h>

enum { MOST_RAISES = 3, MOST_LEVELS = 12, BISECTIONS = 20, CORE_DEGREE = 2 };

/* The share of the error at a focus that one more level leaves: 4^-lambda for a displacement like
 * r^lambda. A point load's follows from the fading of its error. */
static const double level_decay[] = {
    [CRACK_TIP] = 0.5, [POINT_LOAD] = 0.0625, [SUPPORT_END] = 0.5, [CORNER] = 0.35};

/* The cells that a level leaves behind hold this share of the error that was at the focus. */
static const double ring_share = 0.015;

/* The share of a cell's error that a split leaves, and that a degree does. A cell's own measured
 * decay is too noisy to forecast better. */
static const double split_decay = 0.2, degree_decay = 0.07;

/* The cells at one focus, which are split together. */
typedef struct {
    double error;
    int cells, level;
    focus_kind kind;
    int depth;              /* the levels to add */
    int rings[MOST_LEVELS]; /* the degree of the cells that each level leaves behind */
} cluster;

typedef struct {
    const kerf_space *space;
    const estimate *known;
    int *steps; /* for each cell */
    cluster *clusters;
} plan;

static int buy_degrees(double price, int degree, double *error)
{
    int steps = 0;
    while (degree + steps < KERF_MAX_DEGREE &&
           (1 - degree_decay) * *error > price * 4 * (degree + steps)) {
        *error *= degree_decay;
        steps++;
    }
    return steps;
}

/* Only the first split is made. The others keep the rest of the mesh from making up for them. */
static int buy_splits(double price, int degree, double *error)
{
    int steps = 0;
    while ((1 - split_decay) * *error > price * 6 * degree * degree) {
        *error *= split_decay;
        steps++;
    }
    return steps;
}

/* Returns the error that is left. */
static double buy_levels(double price, cluster *own)
{
    const int count = 3 * own->cells;
    double core = own->error, rings = 0, dofs = 0, least_cost = core, left = core;
    own->depth = 0;
    for (int level = 0; level < MOST_LEVELS && own->level + level < KERF_MAX_LEVEL; level++) {
        double ring = ring_share * core / count;
        const int degree = CORE_DEGREE + buy_degrees(price, CORE_DEGREE, &ring);
        own->rings[level] = degree;
        core *= level_decay[own->kind];
        rings += count * ring;
        dofs += count * 2 * (degree * degree - 2 * degree + 3);
        if (core + rings + price * dofs < least_cost) {
            least_cost = core + rings + price * dofs;
            left = core + rings;
            own->depth = level + 1;
        }
    }
    return left;
}

/* Returns the error that should be left. */
static double buy_all(const plan *work, double price)
{
    double left = 0;
    for (int cell = 0; cell < work->space->cell_count; cell++) {
        const diagnosis *own = &work->known->cells[cell];
        const int degree = work->space->cells[cell].degrees.degree;
        double error = work->known->errors[cell] * work->known->errors[cell];
        if (own->kind == SINGULAR)
            continue;
        work->steps[cell] = own->kind == SMOOTH ? buy_degrees(price, degree, &error)
                                                : buy_splits(price, degree, &error);
        left += error;
    }
    for (int focus = 0; focus < work->known->found.count; focus++)
        if (work->clusters[focus].cells > 0)
            left += buy_levels(price, &work->clusters[focus]);
    return left;
}

static void form_clusters(const plan *work)
{
    for (int cell = 0; cell < work->space->cell_count; cell++) {
        const diagnosis *own = &work->known->cells[cell];
        if (own->kind != SINGULAR)
            continue;
        cluster *group = &work->clusters[own->site->focus];
        const int level = work->space->cells[cell].address.level;
        group->error += work->known->errors[cell] * work->known->errors[cell];
        group->cells++;
        group->kind = own->site->kind;
        group->level = level > group->level ? level : group->level;
    }
}

static void settle_price(const plan *work, double target)
{
    /* What lies beyond the levels that can be added, no other cell should try to make up for. */
    double beyond = 0;
    for (const cluster *own = work->clusters; own < work->clusters + work->known->found.count;
         own++)
        beyond += own->error * exp2(-fmin(MOST_LEVELS, KERF_MAX_LEVEL - own->level));
    const double wanted = fmax(fmax(target * target, 1.5 * beyond), 1e-30);
    double low = 1e-3 * wanted / kerf_space_dofs(work->space), high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
        const double middle = sqrt(low * high);
        *(buy_all(work, middle) > wanted ? &high : &low) = middle;
    }
    buy_all(work, low);
}

static bool plant(forest *trees, cell_address address, int degree, kerf_error *error)
{
    const cell_degrees degrees = {.degree = (uint8_t)degree, .lean = degree > CORE_DEGREE};
    return kerf_forest_plant(trees, address, degrees, degrees, error);
}

/* A cell of a high degree loses it only by and by, or its children would be worse than it was. */
static bool plant_graded(forest *trees, cell_address address, const cluster *own, mesh_place focus,
                         int level, int degree, kerf_error *error)
{
    const int floor = degree > CORE_DEGREE ? degree - (level + 1) / 2 : 1;
    for (int corner = 0; corner < 4; corner++) {
        const cell_address child = kerf_child_address(address, corner);
        const bool holds = kerf_address_holds(child, focus);
        const int wanted = holds ? CORE_DEGREE : own->rings[level];
        if (holds && level + 1 < own->depth
                ? !plant_graded(trees, child, own, focus, level + 1, degree, error)
                : !plant(trees, child, wanted > floor ? wanted : floor, error))
            return false;
    }
    return true;
}

static bool plant_cell(const plan *work, forest *trees, int cell, kerf_error *error)
{
    const space_cell *own = &work->space->cells[cell];
    const diagnosis *found = &work->known->cells[cell];
    const int degree = own->degrees.degree, steps = work->steps[cell];
    if (found->kind == SMOOTH)
        return plant(trees, own->address, degree + (steps < MOST_RAISES ? steps : MOST_RAISES),
                     error);
    if (found->kind == SINGULAR && work->clusters[found->site->focus].depth > 0)
        return plant_graded(trees, own->address, &work->clusters[found->site->focus],
                            found->site->place, 0, degree, error);
    if (found->kind == SINGULAR || steps == 0 || own->address.level == KERF_MAX_LEVEL)
        return plant(trees, own->address, degree, error);
    const int lower = degree > 4 ? degree - 1 : degree; /* its high degree was in vain */
    return plant(trees, own->address, lower, error) &&
           plant(trees, kerf_child_address(own->address, 0), lower, error);
}

kerf_space *kerf_plan_space(const kerf_solution *solution, double target, kerf_error *error)
{
    const kerf_space *space = solution->space;
    const estimate *known = kerf_estimate(solution, error);
    if (!known)
        return NULL;
    kerf_pool pool = {0};
    forest trees = {0};
    const plan work = {space, known, KERF_ARRAY(&pool, int, space->cell_count),
                       KERF_ARRAY(&pool, cluster, known->found.count)};
    bool ok = kerf_pool_ok(&pool, error) && kerf_forest_start(&trees, space->mesh, error);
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
