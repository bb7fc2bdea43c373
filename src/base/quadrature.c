#include "base/quadrature.h"

#include "base/polynomial.h"

#include <math.h>
#include <pthread.h>

static kerf_gauss_rule rules[KERF_MAX_GAUSS + 1];

/* Newton's method on Legendre's polynomial, from the classical guess. */
static void find_point(int count, int index, double *point, double *weight)
{
    double x = -cos(M_PI * (index + 0.75) / (count + 0.5)), derivative = 1;
    for (int step = 0; step < 6; step++) {
        double values[KERF_MAX_POLYNOMIAL + 1];
        kerf_legendre(count, (x + 1) / 2, values);
        const double last = values[count] / sqrt(2 * count + 1);
        const double before = values[count - 1] / sqrt(2 * count - 1);
        derivative = count * (before - x * last) / (1 - x * x);
        x -= last / derivative;
    }
    *point = (x + 1) / 2;
    *weight = 1 / ((1 - x * x) * derivative * derivative);
}

static void make_rules(void)
{
    for (int count = 1; count <= KERF_MAX_GAUSS; count++) {
        kerf_gauss_rule *rule = &rules[count];
        rule->count = count;
        for (int i = 0; 2 * i < count; i++) {
            find_point(count, i, &rule->point[i], &rule->weight[i]);
            rule->point[count - 1 - i] = 1 - rule->point[i];
            rule->weight[count - 1 - i] = rule->weight[i];
        }
    }
}

const kerf_gauss_rule *kerf_gauss(int count)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_rules);
    return &rules[count];
}

void kerf_gauss_interpolation(const kerf_gauss_rule *rule, double s, double *weights)
{
    double sum = 0;
    for (int q = 0; q < rule->count; q++) {
        const double x = rule->point[q], gap = s == x ? 1e-200 : s - x;
        weights[q] = (q % 2 ? -1 : 1) * sqrt(x * (1 - x) * rule->weight[q]) / gap;
        sum += weights[q];
    }
    for (int q = 0; q < rule->count; q++)
        weights[q] /= sum;
}
