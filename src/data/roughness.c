/* Tells whether a map can be resolved, by best N-term approximation. A detail is a fourth
 * difference of log E, or of p/max |p|, on the grid or on a coarser one of its pyramid. Its square,
 * times the fraction of the body that it stands for, is about the squared error of ignoring it. The
 * smallest are ignored up to the tolerance, and the cost is the number of the rest. */
#include "data/average.h"
#include "data/filter.h"

#include <math.h>
#include <string.h>

/* Details are binned by the binary exponent of their error. */
enum { BINS = 128 };

/* With this, white noise gives the squared error that fine solves show: 0.3 of its variance. */
static const double error_per_detail = 1.0 / (36 * 13);

/* Widths, as fractions of the body's size. J integrates the gradient of the moduli at about a
 * hundred points across, so less would not do; more would not leave the body's shape alone. */
static const double least_width = 1.0 / 128, greatest_width = 1.0 / 8;

/* An average is made this much cheaper than the budget, since it is of no use to be dear. */
static const double margin = 20;

typedef struct {
    double error[BINS], count[BINS];
} histogram;

/* NaN outside the body. */
typedef struct {
    double *values;
    int columns, rows;
} level;

static double fourth_difference(const double *at, int place, int count, ptrdiff_t step)
{
    if (place < 2 || place + 2 >= count)
        return 0;
    const double sum = at[-2 * step] + at[2 * step] - 4 * (at[-step] + at[step]) + 6 * at[0];
    return isnan(sum) ? 0 : sum;
}

/* Cells are not stretched, so a detail of a profile takes a whole line of them. */
static void add_details(level grid, histogram *bins)
{
    double nodes = 0;
    for (int k = 0; k < grid.columns * grid.rows; k++)
        nodes += !isnan(grid.values[k]);
    const double cost = grid.columns == 1 || grid.rows == 1 ? nodes : 1;
    const double *at = grid.values;
    for (int row = 0; row < grid.rows; row++)
        for (int column = 0; column < grid.columns; column++, at++) {
            const double across = fourth_difference(at, column, grid.columns, 1);
            const double up = fourth_difference(at, row, grid.rows, grid.columns);
            const double error = error_per_detail * (across * across + up * up) / nodes;
            if (!(error > 0))
                continue;
            const int exponent = -ilogb(error / cost);
            const int bin = exponent < 0 ? 0 : exponent < BINS ? exponent : BINS - 1;
            bins->error[bin] += error;
            bins->count[bin] += cost;
        }
}

/* Halves each axis that has more than one node, in place. */
static level coarsen(level grid)
{
    const int across = grid.columns > 1, up = grid.rows > 1;
    const level half = {grid.values, grid.columns >> across, grid.rows >> up};
    for (int row = 0; row < half.rows; row++)
        for (int column = 0; column < half.columns; column++) {
            const double *below =
                grid.values + (ptrdiff_t)(row << up) * grid.columns + (column << across);
            const double *above = up ? below + grid.columns : below;
            half.values[row * half.columns + column] =
                (below[0] + below[across] + above[0] + above[across]) / 4;
        }
    return half;
}

static double details_needed(const histogram *bins, double tolerance)
{
    double allowed = tolerance * tolerance / 2, count = 0;
    for (int bin = BINS - 1; bin >= 0; bin--) {
        const double ignored = bins->error[bin] > 0 ? fmin(allowed / bins->error[bin], 1) : 1;
        allowed = fmax(allowed - bins->error[bin], 0);
        count += (1 - ignored) * bins->count[bin];
    }
    return count;
}

typedef struct {
    double all;    /* the details that the energy norm needs */
    double finest; /* those of one pixel that J needs, whose error goes as the tolerance squared */
} detail_count;

static detail_count count_details(map_use use, const map_filter *filter, double tolerance,
                                  double *field)
{
    const double scale = kerf_map_scale(use);
    level grid = {field, use.map->x.count, use.map->y.count};
    const int nodes = grid.columns * grid.rows;
    memcpy(field, use.map->values, (size_t)nodes * sizeof *field);
    if (filter)
        kerf_filter_apply(filter, field);
    for (int k = 0; k < nodes; k++)
        field[k] = !use.inside[k] ? NAN : use.is_modulus ? log(field[k]) : field[k] / scale;
    histogram bins = {0};
    add_details(grid, &bins);
    const double finest = details_needed(&bins, tolerance * tolerance);
    while (grid.columns >= 10 || grid.rows >= 10)
        add_details(grid = coarsen(grid), &bins);
    return (detail_count){details_needed(&bins, tolerance), finest};
}

/* Of the body as the map sees it: a profile sees one axis only. */
static double body_size(const kerf_map *map, kerf_vec2 size)
{
    return map->x.count == 1 ? size.y : map->y.count == 1 ? size.x : sqrt(size.x * size.y);
}

static bool search_width(map_use use, averaging_budget budget, double *width, kerf_pool *pool,
                         kerf_error *error)
{
    double *field = KERF_ARRAY(pool, double, use.map->x.count *use.map->y.count);
    if (!field)
        return kerf_out_of_memory(error);
    const detail_count raw = count_details(use, NULL, budget.tolerance, field);
    if (raw.all <= budget.details && raw.finest <= budget.details)
        return true;
    map_filter filter;
    if (!kerf_filter_open(&filter, use.map, use.inside, pool, error))
        return false;
    const double size = body_size(use.map, budget.size);
    for (int doubling = 0; ldexp(least_width, doubling) <= greatest_width; doubling++) {
        if (!kerf_may_continue(error))
            return false;
        kerf_filter_set_width(&filter, ldexp(least_width, doubling) * size);
        const double needed = count_details(use, &filter, budget.tolerance, field).all;
        if (needed <= budget.details / 4 && *width == 0)
            *width = filter.width;
        if (needed <= budget.details / margin) {
            *width = filter.width;
            break;
        }
    }
    return true;
}

bool kerf_averaging_width(map_use use, averaging_budget budget, double *width, kerf_error *error)
{
    kerf_pool pool = {0};
    *width = 0;
    const bool ok = search_width(use, budget, width, &pool, error);
    kerf_pool_free(&pool);
    return ok;
}
