#include "base/polynomial.h"

#include <math.h>

/* With the classical scale, at which each is 1 at s = 1. */
static void classical_legendre(int degree, double s, double *values)
{
    const double x = 2 * s - 1;
    values[0] = 1;
    for (int k = 1; k <= degree; k++)
        values[k] = k == 1 ? x : ((2 * k - 1) * x * values[k - 1] - (k - 1) * values[k - 2]) / k;
}

void kerf_legendre(int degree, double s, double *values)
{
    classical_legendre(degree, s, values);
    for (int k = 1; k <= degree; k++)
        values[k] *= sqrt(2 * k + 1);
}

void kerf_shapes(int degree, double s, double *values, double *derivatives)
{
    double legendre[KERF_MAX_POLYNOMIAL + 1];
    classical_legendre(degree, s, legendre);
    values[0] = 1 - s;
    values[1] = s;
    derivatives[0] = -1;
    derivatives[1] = 1;
    for (int k = 2; k <= degree; k++) {
        const double scale = sqrt(2 * k - 1);
        values[k] = (legendre[k] - legendre[k - 2]) / (2 * scale);
        derivatives[k] = scale * legendre[k - 1];
    }
}
