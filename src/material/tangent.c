#include "material/tangent.h"

#include <math.h>
#include <string.h>

tangent_matrix kerf_tangent_copy(const void *entries)
{
    tangent_matrix c;
    memcpy(&c, entries, sizeof c);
    return c;
}

static int size_of(const tangent_matrix *c)
{
    return c->at[3][3] == 0 ? 3 : STRAINS;
}

double kerf_tangent_trace(tangent_matrix c)
{
    return c.at[0][0] + c.at[1][1] + c.at[2][2] + c.at[3][3];
}

/* Gauss's elimination. Leaves the pivots on the diagonal, and does the same to `right`. */
static inline void eliminate(tangent_matrix *c, double right[STRAINS])
{
    for (int pivot = 0; pivot < STRAINS - 1; pivot++)
        for (int row = pivot + 1; row < STRAINS; row++) {
            if (c->at[row][pivot] == 0)
                continue;
            const double factor = c->at[row][pivot] / c->at[pivot][pivot];
            for (int column = pivot + 1; column < STRAINS; column++)
                c->at[row][column] -= factor * c->at[pivot][column];
            right[row] -= factor * right[pivot];
        }
}

bool kerf_tangent_is_stable(tangent_matrix c)
{
    const int size = size_of(&c);
    eliminate(&c, (double[STRAINS]){0});
    return c.at[0][0] > 0 && c.at[1][1] > 0 && c.at[2][2] > 0 && (size == 3 || c.at[3][3] > 0);
}

tangent_matrix kerf_tangent_definite(tangent_matrix c)
{
    for (int row = 1; row < STRAINS; row++)
        for (int column = 0; column < row; column++)
            c.at[row][column] = c.at[column][row] = (c.at[row][column] + c.at[column][row]) / 2;
    if (kerf_tangent_is_stable(c))
        return c;
    tangent_matrix diagonal = {{{0}}};
    for (int k = 0; k < STRAINS; k++)
        diagonal.at[k][k] = fabs(c.at[k][k]);
    return diagonal;
}

double kerf_tangent_compliance(tangent_matrix c, const double stress[STRAINS])
{
    double right[STRAINS], sum = 0;
    memcpy(right, stress, sizeof right);
    eliminate(&c, right);
    for (int k = 0; k < size_of(&c); k++)
        sum += right[k] == 0 ? 0 : right[k] * right[k] / c.at[k][k];
    return sum;
}

void kerf_tangent_solve(tangent_matrix c, double vector[STRAINS])
{
    const int size = size_of(&c);
    eliminate(&c, vector);
    for (int row = STRAINS - 1; row >= 0; row--) {
        for (int column = row + 1; column < STRAINS; column++)
            vector[row] -= c.at[row][column] * vector[column];
        vector[row] = row < size ? vector[row] / c.at[row][row] : 0;
    }
}

/* Two steps of the power method, from the row with the largest diagonal. */
double kerf_tangent_stiffest(tangent_matrix c, double direction[STRAINS])
{
    int largest = 0;
    for (int k = 1; k < STRAINS; k++)
        largest = c.at[k][k] > c.at[largest][largest] ? k : largest;
    const double *row = c.at[largest], scale = 1 / row[largest];
    for (int k = 0; k < STRAINS; k++)
        direction[k] =
            scale * scale *
            (row[0] * c.at[0][k] + row[1] * c.at[1][k] + row[2] * c.at[2][k] + row[3] * c.at[3][k]);
    const double length = sqrt(strain_dot(direction, direction));
    double modulus = 0;
    for (int k = 0; k < STRAINS; k++)
        direction[k] /= length;
    for (int k = 0; k < STRAINS; k++)
        modulus += direction[k] * strain_dot(c.at[k], direction);
    return modulus;
}

double kerf_tangent_contrast(tangent_matrix c)
{
    double stiff[STRAINS];
    const double modulus = kerf_tangent_stiffest(c, stiff);
    return (size_of(&c) - 1) * modulus / fabs(kerf_tangent_trace(c) - modulus);
}

double kerf_tangent_change(const tangent_matrix *from, const tangent_matrix *to)
{
    double change = 0, coupling = 0;
    for (int i = 0; i < size_of(from); i++) {
        const double relative = fabs(to->at[i][i] / from->at[i][i] - 1);
        change = relative <= change ? change : relative;
        for (int k = 0; k < STRAINS; k++)
            coupling += k == i ? 0 : fabs(to->at[i][k]) + fabs(from->at[i][k]);
    }
    if (coupling == 0)
        return change;
    /* A stiff direction off the axes hides the soft ones in every entry. */
    change = 0;
    for (int i = 0; i < STRAINS; i++)
        for (int k = 0; k < STRAINS; k++)
            change += fabs(to->at[i][k] - from->at[i][k]);
    return change / fabs(kerf_tangent_trace(*from)) * (2 + kerf_tangent_contrast(*from));
}
