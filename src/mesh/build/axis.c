#include "mesh/build/axis.h"

#include <math.h>
#include <stdlib.h>

/* From one cell to the next. Adaptivity does the rest, so this is steep. */
static const double growth = 3;

static int compare_stops(const void *first, const void *second)
{
    const axis_stop *a = first, *b = second;
    return (a->at > b->at) - (a->at < b->at);
}

void kerf_axis_sort(grid_axis *axis)
{
    axis_stop *stops = axis->stops;
    const double low = stops[0].at, high = stops[1].at;
    qsort(stops, (size_t)axis->stop_count, sizeof *stops, compare_stops);
    int count = 1;
    for (int i = 1; i < axis->stop_count; i++)
        if (stops[i].at - stops[count - 1].at > axis->rounding)
            stops[count++] = stops[i];
    axis->stop_count = count;
    stops[0].at = low;
    stops[count - 1].at = high;
    for (int i = 0; i < count; i++)
        stops[i] = (axis_stop){.at = stops[i].at, .size = INFINITY, .least = 1};
}

int kerf_axis_find(const grid_axis *axis, double at)
{
    int low = 0, high = axis->stop_count - 1;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(axis->stops[middle].at <= at ? &low : &high) = middle;
    }
    return at - axis->stops[low].at <= axis->stops[high].at - at ? low : high;
}

static double span(const axis_stop *stop)
{
    return stop[1].at - stop[0].at;
}

static void add_line(grid_axis *axis, double at, kerf_pool *pool)
{
    if (KERF_RESERVE(pool, axis->lines, axis->line_count + 1))
        axis->lines[axis->line_count++] = at;
}

static void add_stop(grid_axis *axis, int stop, kerf_pool *pool)
{
    axis->stops[stop].line = axis->line_count;
    add_line(axis, axis->stops[stop].at, pool);
}

void kerf_axis_divide(grid_axis *axis, int cells, kerf_pool *pool)
{
    axis_stop *stops = axis->stops;
    const int spans = axis->stop_count - 1;
    const double length = stops[spans].at - stops[0].at;
    int laid = 0;
    for (int i = 0; i < spans; i++) {
        const double sure = (cells - 2 * spans) * span(&stops[i]) / length;
        stops[i].least = (int)fmax(stops[i].least, sure);
        laid += stops[i].least;
    }
    for (; laid < cells; laid++) {
        axis_stop *widest = stops;
        for (int i = 1; i < spans; i++)
            if (span(&stops[i]) / stops[i].least > span(widest) / widest->least)
                widest = &stops[i];
        widest->least++;
    }
    for (int i = 0; i < spans; i++) {
        add_stop(axis, i, pool);
        for (int k = 1; k < stops[i].least; k++)
            add_line(axis, stops[i].at + span(&stops[i]) * k / stops[i].least, pool);
    }
    add_stop(axis, spans, pool);
}

static double graded_size(double first, int place, double largest)
{
    return fmin(first * pow(growth, place), largest);
}

/* Takes cells from whichever end offers the smaller, then stretches them all to fit. */
static void grade_span(grid_axis *axis, const axis_stop *stop, double largest, kerf_pool *pool)
{
    int taken[2] = {0, 0};
    double total = 0;
    for (;;) {
        const double offer[2] = {graded_size(stop[0].size, taken[0], largest),
                                 graded_size(stop[1].size, taken[1], largest)};
        const int end = offer[1] < offer[0];
        if (taken[0] + taken[1] >= stop->least && total + 0.51 * offer[end] > span(stop))
            break;
        total += offer[end];
        taken[end]++;
    }
    double reached = 0;
    for (int k = 0, count = taken[0] + taken[1]; k < count - 1; k++) {
        reached += k < taken[0] ? graded_size(stop[0].size, k, largest)
                                : graded_size(stop[1].size, count - 1 - k, largest);
        add_line(axis, stop->at + span(stop) * (reached / total), pool);
    }
}

void kerf_axis_grade(grid_axis *axis, double largest, kerf_pool *pool)
{
    axis_stop *stops = axis->stops;
    const int spans = axis->stop_count - 1;
    for (int i = 0; i < spans; i++)
        stops[i + 1].size = fmin(stops[i + 1].size, stops[i].size + (growth - 1) * span(&stops[i]));
    for (int i = spans - 1; i >= 0; i--)
        stops[i].size = fmin(stops[i].size, stops[i + 1].size + (growth - 1) * span(&stops[i]));
    for (int i = 0; i < spans; i++) {
        add_stop(axis, i, pool);
        grade_span(axis, &stops[i], largest, pool);
    }
    add_stop(axis, spans, pool);
}
