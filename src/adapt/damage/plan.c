#include "adapt/damage/plan.h"

#include "base/quadrature.h"
#include "estimate/estimate.h"
#include "material/damage/surface.h"
#include "problem/damage/phase.h"

enum { HIGHEST_DEGREE = 8, SINGULAR_LEVELS = 3, DAMAGE_SAMPLES = 7, MOST_TOUGHNESS_SAMPLES = 64 };

/* The marked cells leave this fraction of the tolerance to the others. */
static const double unmarked_share = 0.6;

typedef struct {
    forest trees;
    size_field sizes;
    const kerf_problem *problem;
    const kerf_space *space;
    const kerf_solution *solution; /* NULL for the first space */
    const estimate *errors;
    double threshold; /* of a marked cell's error */
    kerf_error *error;
} planner;

static bool plant(planner *work, cell_address address, int degree)
{
    const cell_degrees degrees = {.degree = (uint8_t)degree};
    return kerf_forest_plant(&work->trees, address, degrees, degrees, work->error);
}

static patch patch_at(const planner *work, cell_address address)
{
    return kerf_patch_at(work->space->mesh, address, work->sizes.damage->length);
}

/* The greatest stored drive of the Gauss points in or beside a part of a cell. */
static double drive_within(const planner *work, int cell, const double *s, const double *t)
{
    const space_cell *leaf = &work->space->cells[cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    const double slack = 0.5 / rule->count;
    double most = 0;
    for (int j = 0; j < rule->count; j++)
        for (int i = 0; i < rule->count; i++)
            if (rule->point[i] > s[0] - slack && rule->point[i] < s[DAMAGE_SAMPLES - 1] + slack &&
                rule->point[j] > t[0] - slack && rule->point[j] < t[DAMAGE_SAMPLES - 1] + slack)
                most = fmax(most,
                            kerf_stored_drive(work->solution,
                                              leaf->first_point + (size_t)(j * rule->count + i)));
    return most;
}

/* A part of a cell, with the damage of the solution or else of the first cracks. */
static patch part_of_cell(const planner *work, int cell, cell_address address)
{
    patch part = patch_at(work, address);
    if (!work->solution) {
        const kerf_damage *damage = work->sizes.damage;
        const double distance = kerf_first_crack_distance(damage, part.center) / damage->length;
        part.most = fmin(1, 1 + (part.radius - distance) / 2);
        return part;
    }
    const cell_address own = work->space->cells[cell].address;
    const int depth = address.level - own.level;
    double s[DAMAGE_SAMPLES], t[DAMAGE_SAMPLES];
    for (int k = 0; k < DAMAGE_SAMPLES; k++) {
        const double fraction = k / (DAMAGE_SAMPLES - 1.0);
        s[k] = ldexp((double)(address.i - (own.i << depth)) + fraction, -depth);
        t[k] = ldexp((double)(address.j - (own.j << depth)) + fraction, -depth);
    }
    kerf_vec2 values[DAMAGE_SAMPLES * DAMAGE_SAMPLES];
    kerf_space_values(work->space, cell, work->solution->damage->state.coefficients, s,
                      DAMAGE_SAMPLES, t, DAMAGE_SAMPLES, values);
    for (int k = 0; k < DAMAGE_SAMPLES * DAMAGE_SAMPLES; k++)
        part.most = fmax(part.most, values[k].x);
    part.drive = drive_within(work, cell, s, t);
    return part;
}

/* A crack may start at a weak spot that no Gauss point of a large cell would see. */
static bool hides_toughness(const planner *work, const patch *part, bool *hides)
{
    const kerf_material *surface = kerf_problem_material(work->problem->phase, part->address.root);
    const int count = (int)fmin(2 * part->width + 2, MOST_TOUGHNESS_SAMPLES);
    const cell_address at = part->address;
    double least = INFINITY, most = 0;
    for (int k = 0; !work->solution && surface->graded && part->width > 2 && k < count * count;
         k++) {
        const int row = k / count;
        const double s = ldexp((double)at.i + (k % count + 0.5) / count, -at.level);
        const double t = ldexp((double)at.j + (row + 0.5) / count, -at.level);
        law_constants constants;
        if (!kerf_material_constants(surface,
                                     kerf_mesh_jacobian(work->space->mesh, at.root, s, t).position,
                                     &constants, work->error))
            return false;
        const double toughness = ((const surface_constants *)constants.at)->diffusion;
        least = fmin(least, toughness);
        most = fmax(most, toughness);
    }
    *hides = most > 1.1 * least;
    return true;
}

/* Splits by the rule, and at least `levels` times: towards `site` if there is one. */
static bool refine(planner *work, int cell, cell_address address, int degree, int levels,
                   const singular_site *site)
{
    const patch part = part_of_cell(work, cell, address);
    const double wanted = kerf_wanted_width(&work->sizes, &part);
    const int needed =
        isfinite(wanted) || degree == 0 ? kerf_wanted_degree(work->sizes.rule, &part) : 1;
    const bool marked = levels > 0 && (!site || kerf_address_holds(address, site->place));
    bool hides;
    if (!hides_toughness(work, &part, &hides))
        return false;
    if (address.level == KERF_MAX_LEVEL || !(marked || hides || part.width > wanted))
        return plant(work, address, degree > needed ? degree : needed);
    const int inherited = part.width > wanted ? 0 : degree - (site && degree > 3);
    bool ok = true;
    for (int corner = 0; ok && corner < 4; corner++)
        ok = refine(work, cell, kerf_child_address(address, corner), inherited, levels - 1, site);
    return ok;
}

static bool refine_cell(planner *work, int cell)
{
    const space_cell *leaf = &work->space->cells[cell];
    const int degree = leaf->degrees.degree;
    if (!work->errors || work->errors->errors[cell] < work->threshold)
        return refine(work, cell, leaf->address, degree, 0, NULL);
    const diagnosis *found = &work->errors->cells[cell];
    if (found->kind == SINGULAR)
        return refine(work, cell, leaf->address, degree, SINGULAR_LEVELS, found->site);
    const bool raises = found->kind == SMOOTH && degree < HIGHEST_DEGREE;
    return refine(work, cell, leaf->address, degree + raises, !raises, NULL);
}

static double marking_threshold(const estimate *errors, int cells, double tolerance)
{
    double threshold = errors->total, left = INFINITY;
    while (left > pow(fmax(unmarked_share * tolerance, errors->total / 5), 2)) {
        threshold /= 1.3;
        left = 0;
        for (const double *error = errors->errors; error < errors->errors + cells; error++)
            left += *error < threshold ? *error * *error : 0;
    }
    return threshold;
}

static kerf_space *make_space(planner *work)
{
    const kerf_space *space = work->space;
    bool ok = true;
    for (int cell = 0; ok && cell < space->cell_count; cell++)
        ok = space->cells[cell].map.part > 0 || refine_cell(work, cell);
    return ok ? kerf_space_from_forest(&work->trees, work->error) : NULL;
}

/* Whether the end of a first crack's line is neither a mouth nor a joint. */
static bool is_tip(const kerf_problem *problem, kerf_vec2 end, kerf_vec2 other)
{
    const kerf_damage *damage = &problem->statement.damage;
    const kerf_vec2 along = vec2_sub(end, other);
    const double step = damage->length / 20;
    const kerf_vec2 ahead = vec2_step(end, step / vec2_length(along), along);
    mesh_place place;
    return kerf_first_crack_distance(damage, ahead) > 0.99 * step &&
           kerf_mesh_locate(problem->mesh, ahead, &place, 1) > 0;
}

kerf_space *kerf_first_damage_space(const kerf_problem *problem, const kerf_space *space,
                                    const size_rule *rule, kerf_error *error)
{
    const kerf_damage *damage = &problem->statement.damage;
    planner work = {.sizes = {rule, damage}, .problem = problem, .space = space, .error = error};
    bool ok = kerf_forest_start(&work.trees, space->mesh, error);
    crack_fronts *ends = &work.sizes.found;
    ends->tips = KERF_ARRAY(&work.trees.pool, damage_tip, 2 * damage->crack_count);
    ok = ok && kerf_pool_ok(&work.trees.pool, error);
    for (int k = 0; ok && k < 2 * damage->crack_count; k++) {
        const kerf_broken_line line = damage->cracks[k / 2];
        const kerf_vec2 end = k % 2 ? line.to : line.from;
        if (is_tip(problem, end, k % 2 ? line.from : line.to))
            ends->tips[ends->tip_count++].position = end;
    }
    kerf_space *first = ok ? make_space(&work) : NULL;
    kerf_pool_free(&work.trees.pool);
    return first;
}

kerf_space *kerf_refine_for_damage(const kerf_solution *solution, const size_rule *rule,
                                   double tolerance, kerf_error *error)
{
    planner work = {.sizes = {rule, &solution->problem->statement.damage},
                    .problem = solution->problem,
                    .space = solution->space,
                    .solution = solution,
                    .error = error};
    const bool ok = kerf_forest_start(&work.trees, work.space->mesh, error) &&
                    kerf_find_fronts(solution, &work.trees.pool, &work.sizes.found, error) &&
                    (tolerance == 0 || (work.errors = kerf_estimate(solution, error)));
    if (work.errors)
        work.threshold = work.errors->total > tolerance
                             ? marking_threshold(work.errors, work.space->cell_count, tolerance)
                             : INFINITY;
    kerf_space *next = ok ? make_space(&work) : NULL;
    kerf_pool_free(&work.trees.pool);
    return next;
}
