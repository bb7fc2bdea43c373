/* The dual-weighted estimate of a goal's error. With e the error of the solution and e* that of the
 * dual one, Galerkin orthogonality and Cauchy's inequality in each cell K give
 *
 *     |Q(u) - Q(u_h)| = |a(e, e*)| <= sum over K of |e|_K |e*|_K,
 *
 * in the energy norm. The bound counts on no cancellation, so it holds where a signed sum would be
 * small by accident, and each term falls as a squared error does, which the planner expects. */
#include "base/clock.h"
#include "estimate/goals/dual.h"

static goal_linearisation *const linearisations[] = {
    [GOAL_TIPS] = kerf_linearise_tips,
    [GOAL_FIELD] = kerf_linearise_field,
    [GOAL_MAXIMUM] = kerf_linearise_maximum,
    [GOAL_REACTION] = kerf_linearise_reaction,
};

/* The bound is sharp where the dual solution is like the solution, and its two factors are only
 * estimates. This also makes K's bound hold for J, which is its square. */
static const double safety = 2;

/* A goal's relative error over the one that Newton's method leaves in the energy norm. */
static const double newton_allowance = 10;

/* No goal is known to better than this fraction of its scale. */
static const double rounding = 1e-13;

typedef struct {
    kerf_solution solution;
    const kerf_solution *original; /* which owns all but the errors */
    solution_cache cache;
    estimate errors;
} weighted_solution;

static void finish_weighted(void *object)
{
    const weighted_solution *weighted = object;
    kerf_release(weighted->cache.tips);
    kerf_release(weighted->original);
}

static kerf_solution *weigh(const goal_work *work, double sum, kerf_error *error)
{
    const kerf_solution *original = work->solution;
    const int count = original->space->cell_count;
    weighted_solution *made = kerf_object_new(sizeof *made, finish_weighted, error);
    if (!made)
        return NULL;
    double *errors = KERF_ARRAY(&made->solution.object.pool, double, count);
    const kerf_object head = made->solution.object;
    *made = (weighted_solution){*original, kerf_retain(original), *original->cache, *work->known};
    made->solution.object = head;
    made->solution.cache = &made->cache;
    made->cache.tips = NULL;
    made->cache.estimate = &made->errors;
    made->errors.errors = errors;
    made->errors.of_goal = true;
    made->errors.concentrations.count = 0;
    const goal_report *report = work->report;
    const double relative = sum > 0 ? report->error / fmax(fabs(report->value), report->error) : 0;
    made->errors.total = sqrt(relative);
    for (int cell = 0; errors && sum > 0 && cell < count; cell++)
        errors[cell] = sqrt(relative * work->errors[cell] / sum);
    return kerf_object_or_null(made, errors || kerf_out_of_memory(error));
}

/* The solution is not yet anyone's, so this is still a part of making it. */
static bool keep_tip_errors(const goal_work *work, kerf_solution *solution, kerf_error *error)
{
    double *errors = KERF_ARRAY(&solution->object.pool, double, work->tip_count);
    for (int tip = 0; errors && tip < work->tip_count; tip++)
        errors[tip] = work->report->error * work->tip_factors[tip];
    solution->cache->tip_errors = errors;
    return errors || kerf_out_of_memory(error);
}

static bool estimate_goal(goal_work *work, iterate *it, kerf_solution *solution, kerf_error *error)
{
    const int count = work->solution->space->cell_count;
    goal_report *report = work->report;
    double *squares = KERF_ARRAY(&work->pool, double, count), sum = 0;
    work->errors = KERF_ARRAY(&work->pool, double, count);
    bool ok = kerf_pool_ok(&work->pool, error) && linearisations[work->wanted->kind](work, error);
    for (int k = 0; ok && k < MOST_DUALS; k++)
        ok = kerf_dual_errors(work, &work->duals[k], it, squares, error);
    if (!ok)
        return false;
    for (int cell = 0; cell < count; cell++) {
        const double own = work->known->shown[cell] + work->known->unseen[cell];
        work->errors[cell] += safety * sqrt(own) * sqrt(squares[cell]);
        sum += work->errors[cell];
    }
    if (!isfinite(sum + report->value))
        return kerf_fail(error, KERF_BAD_INPUT, "the goal has no finite value near (%.6g, %.6g)",
                         report->position.x, report->position.y);
    report->of_cells = sum;
    report->error = fmax(sum, work->floor) + rounding * report->scale +
                    newton_allowance * it->stats.newton_error * fabs(report->value);
    if (work->tip_factors && !keep_tip_errors(work, solution, error))
        return false;
    report->weighted = weigh(work, sum, error);
    return report->weighted != NULL;
}

typedef struct {
    const goal *wanted;
    goal_report *report;
} goal_request;

static bool after_solve(void *context, iterate *it, kerf_solution *solution, kerf_error *error)
{
    const goal_request *request = context;
    const estimate *known = kerf_estimate(solution, error);
    double clock = kerf_seconds();
    kerf_pool pool = {0};
    goal_work *work = known ? KERF_ARRAY(&pool, goal_work, 1) : NULL;
    if (!work)
        return known && kerf_out_of_memory(error);
    work->wanted = request->wanted;
    work->solution = solution;
    work->known = known;
    work->report = request->report;
    *work->report = (goal_report){.position = {NAN, NAN}};
    const bool ok = estimate_goal(work, it, solution, error);
    kerf_pool_free(&work->pool);
    kerf_pool_free(&pool);
    kerf_lap(&clock, &solution->cache->estimate_seconds);
    return ok;
}

kerf_solution *kerf_solve_for_goal(const kerf_newton *newton, const kerf_problem *problem,
                                   const kerf_space *space, const kerf_solution *start,
                                   const goal *wanted, goal_report *report, kerf_error *error)
{
    const solve_sequel sequel = {after_solve, &(goal_request){wanted, report}};
    return kerf_newton_solve_then(newton, problem, space, start, &sequel, error);
}
