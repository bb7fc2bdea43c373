#include "space/basis.h"

#include "base/parallel.h"
#include "base/polynomial.h"
#include "base/quadrature.h"
#include "base/vec2.h"

#include <pthread.h>
#include <string.h>

static shape_table gauss_tables[MAX_GRID + 1];

/* fit_weights[n][k][q] takes the value at Gauss point q of n to coefficient k. */
static double fit_weights[MAX_GRID + 1][MAX_SHAPES][MAX_GRID];

void kerf_tabulate_shapes(int size, const double *points, int count, shape_table *table)
{
    table->count = count;
    for (int q = 0; q < count; q++)
        kerf_shapes(size - 1, points[q], table->value[q], table->derivative[q]);
}

/* The shapes' slopes are orthonormal, so by parts coefficient k of a curve that vanishes at both
 * ends is minus its integral against the second derivative of shape k. */
static void make_fit_weights(const kerf_gauss_rule *rule, double weights[][MAX_GRID])
{
    for (int q = 0; q < rule->count; q++) {
        double legendre[MAX_SHAPES], sums[2] = {0, 0};
        kerf_legendre(MAX_SHAPES - 1, rule->point[q], legendre);
        for (int k = 2; k < MAX_SHAPES; k++) {
            sums[k % 2] += sqrt(2 * k - 3) * legendre[k - 2];
            weights[k][q] = -rule->weight[q] * 2 * sqrt(2 * k - 1) * sums[k % 2];
        }
    }
}

static void make_tables(void)
{
    for (int count = 1; count <= MAX_GRID; count++) {
        kerf_tabulate_shapes(MAX_SHAPES, kerf_gauss(count)->point, count, &gauss_tables[count]);
        make_fit_weights(kerf_gauss(count), fit_weights[count]);
    }
}

const shape_table *kerf_gauss_shapes(int count)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_tables);
    return &gauss_tables[count];
}

void kerf_basis_clear(basis_field *field, int size)
{
    field->size = size;
    memset(field->at, 0, (size_t)(size * size) * sizeof *field->at);
}

static inline kerf_vec2 combine(const kerf_vec2 *vectors, int stride, const double *weights,
                                int count)
{
    kerf_vec2 sum = {0, 0};
    for (int i = 0; i < count; i++, vectors += stride)
        sum = vec2_step(sum, weights[i], *vectors);
    return sum;
}

static inline void add_line(kerf_vec2 *restrict sums, double weight, const kerf_vec2 *restrict line,
                            int count)
{
    for (int i = 0; i < count; i++)
        sums[i] = vec2_step(sums[i], weight, line[i]);
}

KERF_VECTORISED void kerf_basis_values(const basis_field *field, const shape_table *s,
                                       const shape_table *t, kerf_vec2 *values)
{
    const int size = field->size;
    for (int b = 0; b < t->count; b++) {
        kerf_vec2 line[MAX_SHAPES];
        for (int i = 0; i < size; i++)
            line[i] = combine(field->at + i, size, t->value[b], size);
        for (int a = 0; a < s->count; a++)
            *values++ = combine(line, 1, s->value[a], size);
    }
}

KERF_VECTORISED void kerf_basis_derivatives(const basis_field *field, const shape_table *s,
                                            const shape_table *t, basis_derivatives *derivatives)
{
    const int size = field->size;
    for (int b = 0; b < t->count; b++) {
        kerf_vec2 line[MAX_SHAPES], rise[MAX_SHAPES];
        for (int i = 0; i < size; i++) {
            line[i] = combine(field->at + i, size, t->value[b], size);
            rise[i] = combine(field->at + i, size, t->derivative[b], size);
        }
        for (int a = 0; a < s->count; a++)
            *derivatives++ = (basis_derivatives){combine(line, 1, s->derivative[a], size),
                                                 combine(rise, 1, s->value[a], size)};
    }
}

KERF_VECTORISED void kerf_basis_test_values(const kerf_vec2 *values, const shape_table *s,
                                            const shape_table *t, basis_field *field)
{
    const int size = field->size;
    for (int b = 0; b < t->count; b++) {
        kerf_vec2 line[MAX_SHAPES];
        for (int i = 0; i < size; i++) {
            line[i] = (kerf_vec2){0, 0};
            for (int a = 0; a < s->count; a++)
                line[i] = vec2_step(line[i], s->value[a][i], values[b * s->count + a]);
        }
        for (int j = 0; j < size; j++)
            add_line(field->at + j * size, t->value[b][j], line, size);
    }
}

KERF_VECTORISED void kerf_basis_test_derivatives(const basis_derivatives *derivatives,
                                                 const shape_table *s, const shape_table *t,
                                                 basis_field *field)
{
    const int size = field->size;
    for (int b = 0; b < t->count; b++) {
        const basis_derivatives *row = derivatives + b * s->count;
        kerf_vec2 line[MAX_SHAPES], rise[MAX_SHAPES];
        for (int i = 0; i < size; i++) {
            kerf_vec2 by_s = {0, 0}, by_t = {0, 0};
            for (int a = 0; a < s->count; a++) {
                by_s = vec2_step(by_s, s->derivative[a][i], row[a].s);
                by_t = vec2_step(by_t, s->value[a][i], row[a].t);
            }
            line[i] = by_s;
            rise[i] = by_t;
        }
        for (int j = 0; j < size; j++) {
            add_line(field->at + j * size, t->value[b][j], line, size);
            add_line(field->at + j * size, t->derivative[b][j], rise, size);
        }
    }
}

void kerf_fit_points(int count, double *points)
{
    points[0] = 0;
    memcpy(points + 1, kerf_gauss(count - 2)->point, (size_t)(count - 2) * sizeof *points);
    points[count - 1] = 1;
}

void kerf_basis_fit(const kerf_vec2 *values, int stride, int count, int size,
                    kerf_vec2 *coefficients)
{
    const int inner = count - 2;
    const shape_table *shapes = kerf_gauss_shapes(inner);
    const kerf_vec2 first = values[0], last = values[(count - 1) * stride];
    kerf_vec2 bulge[MAX_GRID];
    for (int q = 0; q < inner; q++)
        bulge[q] = vec2_step(vec2_sub(values[(q + 1) * stride], first), shapes->value[q][1],
                             vec2_sub(first, last));
    coefficients[0] = first;
    coefficients[1] = last;
    for (int k = 2; k < size; k++)
        coefficients[k] = combine(bulge, 1, fit_weights[inner][k], inner);
}
