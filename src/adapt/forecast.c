/* Geometric models of convergence. A step multiplies a squared error by a fitted factor and adds
 * unknowns: 4 p for a degree, 6 p^2 for a split, a ring of cells for a level. It pays if
 *
 *     error gained > price * unknowns added. */
#include "adapt/forecast.h"

#include "estimate/calibration.h"

#include <math.h>

/* A nonlinear core is condensed anew in each of Newton's steps. Beyond these, levels take less
 * time.
 */
enum { MOST_NONLINEAR_DEGREE = 10, MOST_SLIDING_DEGREE = 6 };

/* Below this, collapsed cells hold no quadratic field. They lock in bending, and their surplus does
 * not show it. */
enum { LEAST_COLLAPSED_DEGREE = 4 };

int kerf_forecast_degrees(double price, int degree, double measured, double *error)
{
    const double decay = fmax(calibration.forecast.degree, measured);
    int steps = 0;
    while (degree + steps < KERF_MAX_DEGREE &&
           (1 - decay) * *error > price * 4 * (degree + steps)) {
        *error *= decay;
        steps++;
    }
    return steps;
}

int kerf_forecast_splits(double price, int degree, double *error)
{
    const double decay = calibration.forecast.split;
    int steps = 0;
    while ((1 - decay) * *error > price * 6 * degree * degree) {
        *error *= decay;
        steps++;
    }
    return steps;
}

/* A point load's follows from the weight r^4 on its error. */
static double level_decay(singularity kind)
{
    return kind == POINT_LOAD ? 0.0625
           : kind == CORNER   ? calibration.forecast.level_at_corner
                              : calibration.forecast.level_at_tip;
}

/* The unknowns of a cell whose interior is reduced. */
static double cell_dofs(int degree)
{
    return 2 * (degree * degree - 2 * degree + 3);
}

/* For each depth: the error and the unknowns of all the rings down to it. */
typedef struct {
    double error[MOST_LEVELS + 1], dofs[MOST_LEVELS + 1];
    int deepest;
} ring_forecast;

/* Where the power fits the field, what is left is its change with the angle. That is as slow to
 * resolve in the rings as in the core, and very slow in a material that is far from isotropic. */
static double measured_decay(const cluster *group)
{
    const bool known = group->core == EXACT_POWER && group->power && group->degree >= 4;
    return known && group->error > 0 ? fmin(group->decay / group->error, 0.5) : 0;
}

/* `first` is the error of the first ring at CORE_DEGREE. */
static ring_forecast forecast_rings(double price, double first, cluster *group)
{
    const int count = 3 * group->leaves;
    ring_forecast rings = {0};
    for (int k = 0; k < MOST_LEVELS && group->level + k < KERF_MAX_LEVEL; k++, rings.deepest++) {
        double error = first / count;
        const int degree =
            CORE_DEGREE + kerf_forecast_degrees(price, CORE_DEGREE, measured_decay(group), &error);
        group->next.rings[k] = degree;
        rings.error[k + 1] = rings.error[k] + count * error;
        rings.dofs[k + 1] = rings.dofs[k] + count * cell_dofs(degree);
        first *= level_decay(group->kind);
    }
    return rings;
}

/* The best plan so far. */
typedef struct {
    double cost, left;
} choice;

/* Collapsed cells that are large carry the weight of J, and their error then counts there several
 * times over. So the plan counts it that much more, too. */
static double weight_for_j(const cluster *group, int depth)
{
    return group->in_j ? ldexp(calibration.collapsed.in_j * group->reach, -depth) : 0;
}

/* In a collapsed core much of the error is that of the field's smooth part, which falls faster. */
static double collapsed_level_decay(const cluster *group)
{
    if (group->kind == CORNER && group->reach == 0)
        return calibration.collapsed.level_at_corner;
    return group->nonlinear ? level_decay(group->kind) : calibration.collapsed.level_if_linear;
}

/* Tries every depth for a core that has this error, and these further unknowns, at `degree`. A
 * tip's collapsed cells must be clear of obstacles, or they could not carry the weight of J. */
static void try_depths(double price, const ring_forecast *rings, int degree, double error,
                       double dofs, cluster *group, choice *best)
{
    const double decay = degree ? collapsed_level_decay(group) : level_decay(group->kind);
    for (int depth = 0; depth <= rings->deepest; depth++) {
        const double left = error + rings->error[depth];
        const double cost = left + (degree ? error * weight_for_j(group, depth) : 0) +
                            price * (dofs + rings->dofs[depth]);
        error *= decay;
        if (cost < best->cost && (degree == 0 || ldexp(group->reach, -depth) <= 1)) {
            *best = (choice){cost, left};
            group->next.degree = degree;
            group->next.depth = depth;
        }
    }
}

/* The fraction of a collapsed core's error that the next degree leaves: a constant if the field is
 * smooth in s, and otherwise from an error like (p + 1)^-m. */
static double degree_decay(const cluster *group, int degree)
{
    if (group->core == EXACT_POWER)
        return fmax(calibration.forecast.degree, measured_decay(group));
    const double order = group->kind == CRACK_TIP ? calibration.collapsed.order_at_tip
                                                  : calibration.collapsed.order_at_corner;
    return fmax(pow((degree + 1.0) / (degree + 2), order), calibration.collapsed.least_decay);
}

/* A regular core's error falls only as 1/p^2. Collapsing leaves a fraction of that at degree 2. */
static double collapsed_error(const cluster *group)
{
    if (group->power)
        return group->error;
    double error = group->error * group->degree * group->degree / 4 *
                   (group->kind == CORNER ? calibration.collapsed.gain_at_corner
                                          : calibration.collapsed.gain_at_tip);
    for (int degree = CORE_DEGREE; degree < group->degree; degree++)
        error *= degree_decay(group, degree);
    return error;
}

/* The error of the cells that the next level leaves behind, at CORE_DEGREE. A core that is nearly
 * exact says nothing of it, so it goes by the energy; unless there is no singularity to speak
 * of. */
static double first_ring(const cluster *group)
{
    if (group->core == GRADED)
        return calibration.forecast.ring * group->error;
    const double decay = fmax(calibration.forecast.degree, measured_decay(group));
    return fmin(calibration.collapsed.ring * group->energy,
                group->error * pow(decay, CORE_DEGREE - group->degree) / 4);
}

double kerf_forecast_core(double price, cluster *group)
{
    const bool collapses = group->core != GRADED;
    const ring_forecast rings = forecast_rings(price, first_ring(group), group);
    choice best = {group->error * (1 + (collapses ? weight_for_j(group, 0) : 0)), group->error};
    group->next.degree = collapses && group->power ? group->degree : 0;
    group->next.depth = 0;
    if (!collapses) {
        try_depths(price, &rings, 0, group->error, 0, group, &best);
        return best.left;
    }
    const double dofs = group->power ? 4 * group->degree * group->degree : cell_dofs(group->degree);
    double error = collapsed_error(group);
    const int lowest = group->degree > CORE_DEGREE ? group->degree : CORE_DEGREE;
    const int highest = !group->nonlinear || group->reach == 0 ? KERF_MAX_DEGREE
                        : group->slides                        ? MOST_SLIDING_DEGREE
                                                               : MOST_NONLINEAR_DEGREE;
    for (int degree = lowest; degree == lowest || degree <= highest; degree++) {
        if (degree >= LEAST_COLLAPSED_DEGREE)
            try_depths(price, &rings, degree, error, group->leaves * (4 * degree * degree - dofs),
                       group, &best);
        error *= degree_decay(group, degree);
    }
    return best.left;
}

/* A power k spends k degrees on a linear field, so it rises with the degree. It is held back where
 * the innermost Gauss points would be lost in the rounding of positions, or of a stiffening law. */
int kerf_core_power(const cluster *group)
{
    const int degree = group->next.degree, level = group->level + group->next.depth;
    const bool strong = group->kind != CORNER;
    if (degree == 0)
        return 0;
    /* Sliding presses one flank of a tip and pulls the other. A nonlinear law may then have a sharp
     * front between them, which a high power would take in and lock on. */
    if (group->core == EXACT_POWER || (group->nonlinear && group->slides))
        return 2;
    const int by_degree = degree <= 5 - strong ? 2 : !strong || degree <= 6 ? 3 : 4;
    const int by_level = level <= 8 ? 4 : level <= (group->nonlinear ? 13 : 24) ? 3 : 2;
    const int by_law = group->stiffening > calibration.collapsed.too_stiff ? group->power - 1
                       : group->stiffening > calibration.collapsed.stiff   ? group->power
                                                                           : MAX_POWER;
    const int most = (int)fmax(2, fmin(by_level, by_law));
    /* On an interface the field stays near to r^(1/2), which an odd power would make rough. */
    if (group->reach > 0 && !group->nonlinear)
        return by_degree == 4 && most == 4 ? 4 : 2;
    return by_degree < most ? by_degree : most;
}
