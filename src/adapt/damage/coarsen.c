/* Cells merge in a crack's wake, where nothing drives the damage any more, and wherever their
 * parent would hold both fields well within the tolerance. */
#include "adapt/damage/plan.h"
#include "estimate/estimate.h"

/* The most that a merger may add to the squared error, over a cell's even share. */
static const double merged_share = 0.2;

typedef struct {
    forest trees;
    size_field sizes;
    const kerf_solution *solution;
    const estimate *errors;
    const kerf_space *least;
    double tolerance;
    kerf_error *error;
} coarsener;

/* The cells below a node of a tree, which stand together. */
typedef struct {
    patch whole;
    int count, degree;
    double growth; /* the squared error that they would have as one */
} family;

static int first_cell(const kerf_space *space, int node, int child)
{
    while (space->tree[node] >= 0)
        node = space->tree[node] + child;
    return -1 - space->tree[node];
}

static void add_cell(const coarsener *work, int cell, family *group)
{
    const space_cell *leaf = &work->solution->space->cells[cell];
    const int points = kerf_element_points(&leaf->shape);
    const double error = work->errors->errors[cell];
    for (size_t point = leaf->first_point; point < leaf->first_point + (size_t)points; point++) {
        const double d = work->solution->damage->state.points[point].strain[0];
        group->whole.least = fmin(group->whole.least, d);
        group->whole.most = fmax(group->whole.most, d);
        group->whole.drive = fmax(group->whole.drive, kerf_stored_drive(work->solution, point));
    }
    group->count++;
    group->degree = leaf->degrees.degree > group->degree ? leaf->degrees.degree : group->degree;
    group->growth += ldexp(error * error, 2 * leaf->degrees.degree);
}

static bool is_within_least(const coarsener *work, cell_address at)
{
    const mesh_place middle = {at.root, ldexp((double)at.i + 0.5, -at.level),
                               ldexp((double)at.j + 0.5, -at.level)};
    return work->least->cells[kerf_space_locate(work->least, middle).cell].address.level <=
           at.level;
}

/* The degree of the merged cell, or 0 if they stay apart. Damage that is held at its floor shows no
 * error, so it is judged by how much it varies. */
static int merged_degree(const coarsener *work, int node, cell_address address)
{
    const kerf_space *space = work->solution->space;
    const size_rule *rule = work->sizes.rule;
    if (!is_within_least(work, address))
        return 0;
    family group = {.whole = kerf_patch_at(space->mesh, address, work->sizes.damage->length)};
    const patch *whole = &group.whole;
    group.whole.least = 1;
    for (int cell = first_cell(space, node, 0); cell <= first_cell(space, node, 3); cell++)
        add_cell(work, cell, &group);
    if (whole->width > kerf_wanted_width(&work->sizes, whole))
        return 0;
    const int degree = kerf_wanted_degree(rule, whole);
    if (whole->width <= rule->band / (whole->most > ridge_damage ? 2 : 1) &&
        kerf_is_wake(&work->sizes.found, whole->center, whole->most))
        return degree;
    const double share = work->tolerance * work->tolerance / space->cell_count;
    const double misfit = (whole->most - whole->least) * pow(whole->width / 4, 3);
    if (group.count > 4 || group.growth > merged_share * share || misfit > work->tolerance / 10)
        return 0;
    return group.degree > degree ? group.degree : degree;
}

static bool coarsen(coarsener *work, int node, cell_address address)
{
    const kerf_space *space = work->solution->space;
    const int below = space->tree[node];
    const cell_degrees degrees =
        below < 0 ? space->cells[-1 - below].degrees
                  : (cell_degrees){.degree = (uint8_t)merged_degree(work, node, address)};
    if (degrees.degree > 0)
        return kerf_forest_plant(&work->trees, address, degrees, degrees, work->error);
    bool ok = true;
    for (int corner = 0; ok && corner < 4; corner++)
        ok = coarsen(work, below + corner, kerf_child_address(address, corner));
    return ok;
}

kerf_space *kerf_coarsen_for_damage(const kerf_solution *solution, const size_rule *rule,
                                    double tolerance, const kerf_space *least, kerf_error *error)
{
    const kerf_mesh *mesh = solution->space->mesh;
    coarsener work = {.sizes = {rule, &solution->problem->statement.damage},
                      .solution = solution,
                      .least = least,
                      .tolerance = tolerance,
                      .error = error};
    bool ok = kerf_forest_start(&work.trees, mesh, error) &&
              kerf_find_fronts(solution, &work.trees.pool, &work.sizes.found, error) &&
              (work.errors = kerf_estimate(solution, error));
    for (int root = 0; ok && root < mesh->cell_count; root++)
        ok = coarsen(&work, root, (cell_address){.root = root});
    kerf_space *next = ok ? kerf_space_from_forest(&work.trees, error) : NULL;
    kerf_pool_free(&work.trees.pool);
    return next;
}
