/* Piecewise Chebyshev interpolation with edge detection. The function is sampled finely once. A
 * piece is accepted if its interpolant agrees with every sample in it, and is otherwise split. One
 * that stays unresolved down to the least width holds a singular point, which bisection locates. */
#include "problem/partition.h"

#include "base/vec2.h"

#include <float.h>

enum { DEGREE = 12, BISECTIONS = 30, LEAST_BUDGET = 2000, BUDGET_PER_SAMPLE = 4 };

/* The interpolant may miss by the first fraction of the function's size, and its integral by the
 * second of the whole segment's. */
static const double value_tolerance = 1e-6, integral_tolerance = 1e-10;

/* Pieces are not split in the middle, where a function is likeliest to have a pole. */
static const double split = 0.4871393;

/* Nearer than this to a segment's end, nothing is recorded: the end is singular anyway. */
static const double margin = 2e-6;

/* A peak is a change by the first fraction of the function's size within the second of the edge.
 * More than a few are the function's texture. */
static const double peak_height = 0.05, peak_width = 5e-3;
enum { MOST_PEAKS = 32 };

typedef struct {
    partition *result;
    const kerf_field *field;
    kerf_stretch segment;
    int sample_count, budget;
    double noise, mean, rounding, least_width;
    double cosines[2 * DEGREE]; /* of multiples of pi/DEGREE */
    bool locating;              /* singular points, rather than breakpoints */
} search;

typedef struct {
    double from, to;
    double coefficients[DEGREE + 1];
    double low, high; /* of its values */
} interpolant;

/* The rounding of positions, in the edge's parameter. */
static double rounding_of(const kerf_mesh *mesh, int edge)
{
    const kerf_vec2 a = mesh->vertices[mesh->edges[edge].vertex[0]];
    const kerf_vec2 b = mesh->vertices[mesh->edges[edge].vertex[1]];
    return DBL_EPSILON * (vec2_length(a) + vec2_length(b)) / vec2_distance(a, b);
}

double kerf_singular_width(const kerf_mesh *mesh, int edge)
{
    return fmin(fmax(1e-9, 1e4 * rounding_of(mesh, edge)), 1e-3);
}

static bool evaluate(const search *work, double parameter, double *value)
{
    partition *result = work->result;
    result->failure = parameter;
    return kerf_boundary_value(result->mesh, work->field, work->segment.edge, parameter, value,
                               result->error) &&
           (isfinite(*value) ||
            kerf_fail(result->error, KERF_BAD_CALLBACK, "a value is not finite"));
}

static void append(const search *work, parameter_list *list, double parameter, double least_gap)
{
    const double last = list->count ? list->items[list->count - 1] : -1;
    if (parameter - last > least_gap &&
        KERF_RESERVE(work->result->pool, list->items, list->count + 1))
        list->items[list->count++] = parameter;
}

static bool interpolate(const search *work, interpolant *piece)
{
    double values[DEGREE + 1];
    piece->low = INFINITY;
    piece->high = -INFINITY;
    for (int j = 0; j <= DEGREE; j++) {
        if (!evaluate(work, piece->from + (piece->to - piece->from) * (1 + work->cosines[j]) / 2,
                      &values[j]))
            return false;
        piece->low = fmin(piece->low, values[j]);
        piece->high = fmax(piece->high, values[j]);
    }
    for (int k = 0; k <= DEGREE; k++) {
        double sum = (values[0] + (k % 2 ? -1 : 1) * values[DEGREE]) / 2;
        for (int j = 1; j < DEGREE; j++)
            sum += values[j] * work->cosines[j * k % (2 * DEGREE)];
        piece->coefficients[k] = sum * (k % DEGREE ? 2 : 1) / DEGREE;
    }
    return true;
}

/* Clenshaw's recurrence. */
static double value_at(const interpolant *piece, double parameter)
{
    if (piece->low == piece->high)
        return piece->low;
    const double x = 2 * (parameter - piece->from) / (piece->to - piece->from) - 1;
    double next = 0, after = 0;
    for (int k = DEGREE; k > 0; k--) {
        const double term = piece->coefficients[k] - after + 2 * x * next;
        after = next;
        next = term;
    }
    return piece->coefficients[0] - after + x * next;
}

static bool is_resolved(const search *work, const interpolant *piece)
{
    const kerf_stretch segment = work->segment;
    const double width = piece->to - piece->from, whole = segment.to - segment.from;
    const double size = fmax(work->result->largest, fmax(-piece->low, piece->high));
    const double allowed =
        fmin(value_tolerance * size, integral_tolerance * work->mean * whole / width) +
        work->noise + 16 * (piece->high - piece->low) * work->rounding / width + 1e-13 * size;
    if (fabs(piece->coefficients[DEGREE]) + fabs(piece->coefficients[DEGREE - 1]) > allowed)
        return false;
    for (int k = (int)((piece->from - segment.from) / whole * work->sample_count);
         k < work->sample_count; k++) {
        const double at = sample_parameter(segment, k, work->sample_count);
        if (at > piece->to)
            break;
        if (at >= piece->from && fabs(value_at(piece, at) - work->result->samples[k]) > allowed)
            return false;
    }
    return true;
}

/* Follows the half in which the function changes more. It may fail at a pole, which ends the
 * search. */
static double locate(const search *work, double from, double to)
{
    double before, after, value;
    bool ok = evaluate(work, from, &before) && evaluate(work, to, &after);
    for (int k = 0; ok && k < BISECTIONS; k++) {
        const double middle = (from + to) / 2;
        ok = evaluate(work, middle, &value);
        const bool first = ok && fabs(value - before) > fabs(after - value);
        if (ok) {
            *(first ? &to : &from) = middle;
            *(first ? &after : &before) = value;
        }
    }
    return (from + to) / 2;
}

static void note_peak(const search *work, const double ends[2], const interpolant *piece)
{
    const double width = piece->to - piece->from;
    if (width < peak_width &&
        piece->high - piece->low > peak_height * work->result->largest + work->noise &&
        piece->from > ends[0] + 4 * width && piece->to < ends[1] - 4 * width)
        append(work, &work->result->peaks, piece->from + width / 2, fmax(4 * width, 10 * margin));
}

/* `ends` are those of the smooth segment that the piece is part of. */
static partition_outcome part(search *work, const double ends[2], double from, double to)
{
    partition *result = work->result;
    interpolant piece = {.from = from, .to = to};
    const double gap = fmax(margin, 8 * work->least_width);
    if (to < ends[0] + gap || from > ends[1] - gap)
        return PARTED;
    if (work->budget-- == 0)
        return TOO_ROUGH;
    const bool finite = interpolate(work, &piece);
    if (!finite && to - from > 1e3 * work->least_width)
        return FAILED;
    if (finite && is_resolved(work, &piece)) {
        note_peak(work, ends, &piece);
        return PARTED;
    }
    if (!finite || to - from < work->least_width) {
        if (work->locating && from > ends[0] + gap && to < ends[1] - gap)
            append(work, &result->singular_points,
                   finite ? locate(work, from, to) : result->failure, gap);
        return PARTED;
    }
    const double middle = from + split * (to - from);
    const partition_outcome outcome = part(work, ends, from, middle);
    if (outcome != PARTED)
        return outcome;
    if (middle > ends[0] + gap && middle < ends[1] - gap)
        append(work, &result->breakpoints, middle, 0);
    return part(work, ends, middle, to);
}

/* The ends are left out, where a traction may be infinite. */
static partition_outcome part_between(search *work, double from, double to)
{
    return part(work, (double[]){from, to}, from + work->least_width, to - work->least_width);
}

static bool take_samples(search *work)
{
    partition *result = work->result;
    for (int k = 0; k < work->sample_count; k++) {
        if (!evaluate(work, sample_parameter(work->segment, k, work->sample_count),
                      &result->samples[k]))
            return false;
        const double size = fabs(result->samples[k]);
        result->largest = size > result->largest ? size : result->largest;
        work->mean += size / work->sample_count;
    }
    return true;
}

/* The breakpoints that closed in on a jump are of no use once it is known. */
static partition_outcome part_between_singular_points(search *work)
{
    const parameter_list *points = &work->result->singular_points;
    partition_outcome outcome = PARTED;
    work->locating = false;
    work->result->breakpoints.count = work->result->peaks.count = 0;
    for (int k = 0; outcome == PARTED && k <= points->count; k++)
        outcome = part_between(work, k ? points->items[k - 1] : work->segment.from,
                               k < points->count ? points->items[k] : work->segment.to);
    return outcome;
}

partition_outcome kerf_partition(partition *result, const kerf_field *field, kerf_stretch segment,
                                 int samples, double noise)
{
    search work = {.result = result,
                   .field = field,
                   .segment = segment,
                   .sample_count = samples,
                   .budget = LEAST_BUDGET + BUDGET_PER_SAMPLE * samples,
                   .noise = noise,
                   .rounding = rounding_of(result->mesh, segment.edge),
                   .least_width = kerf_singular_width(result->mesh, segment.edge),
                   .locating = true};
    for (int k = 0; k < 2 * DEGREE; k++)
        work.cosines[k] = cos(k * M_PI / DEGREE);
    result->singular_points.count = result->breakpoints.count = result->peaks.count = 0;
    result->largest = 0;
    if (!KERF_RESERVE(result->pool, result->samples, samples))
        return PARTED;
    partition_outcome outcome =
        take_samples(&work) ? part_between(&work, segment.from, segment.to) : FAILED;
    if (outcome == PARTED && result->singular_points.count > 0)
        outcome = part_between_singular_points(&work);
    if (outcome != PARTED || result->peaks.count > MOST_PEAKS)
        result->peaks.count = 0;
    if (outcome != PARTED)
        result->singular_points.count = result->breakpoints.count = 0;
    return outcome;
}
