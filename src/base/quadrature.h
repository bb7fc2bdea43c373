/* Gauss-Legendre rules on [0, 1]. */
#ifndef KERF_BASE_QUADRATURE_H
#define KERF_BASE_QUADRATURE_H

enum { KERF_MAX_GAUSS = 20 };

typedef struct {
    int count;
    double point[KERF_MAX_GAUSS], weight[KERF_MAX_GAUSS]; /* points ascend; weights sum to 1 */
} kerf_gauss_rule;

const kerf_gauss_rule *kerf_gauss(int count);

/* The values at s of Lagrange's polynomials through a rule's points. */
void kerf_gauss_interpolation(const kerf_gauss_rule *rule, double s, double *weights);

#endif
