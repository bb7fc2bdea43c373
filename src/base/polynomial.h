/* Polynomials on [0, 1]. Each function fills entries 0 to `degree`. */
#ifndef KERF_BASE_POLYNOMIAL_H
#define KERF_BASE_POLYNOMIAL_H

enum { KERF_MAX_POLYNOMIAL = 20 };

/* Legendre's polynomials, scaled to be orthonormal. */
void kerf_legendre(int degree, double s, double *values);

/* The hierarchical shapes: 1 - s, s, and then for k >= 2 the integral from 0 of Legendre's
 * polynomial k - 1, which vanishes at both ends and has the parity of k about the middle. */
void kerf_shapes(int degree, double s, double *values, double *derivatives);

#endif
