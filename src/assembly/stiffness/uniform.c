/* The stiffness matrix of a uniform cell, at a cost of n^4. Each term is a function of t times one
 * of s, so its two sums are independent. The function of s is 1 or, in a collapsed cell, s, 1 and
 * 1/s for none, one and two derivatives in t. */
#include "assembly/stiffness/terms.h"
#include "base/parallel.h"
#include "base/quadrature.h"

#include <math.h>

typedef struct {
    double along_s[MAX_SHAPES][MAX_SHAPES][KINDS];
    coupling along_t[MAX_SHAPES][MAX_SHAPES][KINDS];
} separate_sums;

SPECIALISED void sum_separately(const layout *cell, const coupling *factors, bool collapsed,
                                int term, separate_sums *sums)
{
    const kerf_gauss_rule *rule = kerf_gauss(cell->gauss);
    const int in_s = kind_along(BY_S, term, 2), in_t = kind_along(BY_T, term, 2);
    const int power = collapsed ? 1 - in_t / 2 - in_t % 2 : 0;
    for (int q = 0; q < cell->gauss; q++) {
        const double *both[] = {cell->shapes->value[q], cell->shapes->derivative[q]};
        const double of_s =
            rule->weight[q] / rule->weight[0] * pow(rule->point[q] / rule->point[0], power);
        const coupling of_t = factors[q * cell->gauss * KINDS + term];
        for (int k = 0; k < cell->size; k++)
            for (int i = 0; i < cell->size; i++) {
                const double s = of_s * both[in_s / 2][i] * both[in_s % 2][k];
                const coupling t = both[in_t / 2][i] * both[in_t % 2][k] * of_t;
                sums->along_s[k][i][term] = q ? sums->along_s[k][i][term] + s : s;
                sums->along_t[k][i][term] = q ? sums->along_t[k][i][term] + t : t;
            }
    }
}

KERF_VECTORISED void kerf_integrate_uniform(kernel_scratch *scratch, const layout *cell)
{
    const bool collapsed = scratch->view.discrete->space->cells[scratch->view.cell].map.power;
    const int size = cell->size;
    separate_sums sums;
    weigh_terms(scratch, 2);
    for (int term = 0; term < KINDS; term++)
        sum_separately(cell, scratch->factors, collapsed, term, &sums);
    for (int place = 0; place < size * size; place++)
        for (int j = 0; j < size && cell->function[place] >= 0; j++)
            for (int i = 0; i < size; i++) {
                const double *s = sums.along_s[place % size][i];
                const coupling *t = sums.along_t[place / size][j];
                const coupling entries = s[0] * t[0] + s[1] * t[1] + s[2] * t[2] + s[3] * t[3];
                if (cell->function[j * size + i] >= 0)
                    store(cell, cell->function[j * size + i], cell->function[place], &entries,
                          false);
            }
}
