/* Geometric models of convergence. A step multiplies a squared error by a fitted factor and adds
 * unknowns: 4 p for a degree, 6 p^2 for a split, a ring of cells for a level. It pays if
 *
 *     error gained > price * unknowns added. */
#include "adapt/forecast.h"

#include "estimate/calibration.h"

int kerf_forecast_degrees(double price, int degree, double *error)
{
    const double decay = calibration.forecast.degree;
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

double kerf_forecast_levels(double price, cluster *group)
{
    const int count = 3 * group->cells;
    double core = group->error, rings = 0, dofs = 0, least_cost = core, left = core;
    group->depth = 0;
    for (int level = 0; level < MOST_LEVELS && group->level + level < KERF_MAX_LEVEL; level++) {
        double ring = calibration.forecast.ring * core / count;
        const int degree = CORE_DEGREE + kerf_forecast_degrees(price, CORE_DEGREE, &ring);
        group->rings[level] = degree;
        core *= level_decay(group->kind);
        rings += count * ring;
        dofs += count * 2 * (degree * degree - 2 * degree + 3);
        if (core + rings + price * dofs < least_cost) {
            least_cost = core + rings + price * dofs;
            left = core + rings;
            group->depth = level + 1;
        }
    }
    return left;
}
