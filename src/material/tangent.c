#include "material/tangent.h"

#include "material/law.h"

#include <math.h>
#include <string.h>

tangent_matrix kerf_tangent_copy(const void *entries)
{
    tangent_matrix c;
    memcpy(&c, entries, sizeof c);
    return c;
}

/* Leaves the pivots on the diagonal, and does the same to `right`. */
static void eliminate(tangent_matrix *c, double right[3])
{
    for (int pivot = 0; pivot < 2; pivot++)
        for (int row = pivot + 1; row < 3; row++) {
            if (c->at[row][pivot] == 0)
                continue;
            const double factor = c->at[row][pivot] / c->at[pivot][pivot];
            for (int column = pivot + 1; column < 3; column++)
                c->at[row][column] -= factor * c->at[pivot][column];
            right[row] -= factor * right[pivot];
        }
}

bool kerf_tangent_is_stable(tangent_matrix c)
{
    eliminate(&c, (double[3]){0});
    return c.at[0][0] > 0 && c.at[1][1] > 0 && c.at[2][2] > 0;
}

tangent_matrix kerf_tangent_definite(tangent_matrix c)
{
    for (int row = 1; row < 3; row++)
        for (int column = 0; column < row; column++)
            c.at[row][column] = c.at[column][row] = (c.at[row][column] + c.at[column][row]) / 2;
    if (kerf_tangent_is_stable(c))
        return c;
    return (tangent_matrix){
        {{fabs(c.at[0][0]), 0, 0}, {0, fabs(c.at[1][1]), 0}, {0, 0, fabs(c.at[2][2])}}};
}

double kerf_tangent_compliance(tangent_matrix c, const double stress[3])
{
    double right[3] = {stress[0], stress[1], stress[2]}, sum = 0;
    eliminate(&c, right);
    for (int k = 0; k < 3; k++)
        sum += right[k] == 0 ? 0 : right[k] * right[k] / c.at[k][k];
    return sum;
}

void kerf_tangent_solve(tangent_matrix c, double vector[3])
{
    eliminate(&c, vector);
    for (int row = 2; row >= 0; row--) {
        for (int column = row + 1; column < 3; column++)
            vector[row] -= c.at[row][column] * vector[column];
        vector[row] /= c.at[row][row];
    }
}

/* Two steps of the power method, from the row with the largest diagonal. */
double kerf_tangent_stiffest(tangent_matrix c, double direction[3])
{
    int largest = c.at[1][1] > c.at[0][0];
    largest = c.at[2][2] > c.at[largest][largest] ? 2 : largest;
    const double *row = c.at[largest], scale = 1 / row[largest];
    for (int k = 0; k < 3; k++)
        direction[k] =
            scale * scale * (row[0] * c.at[0][k] + row[1] * c.at[1][k] + row[2] * c.at[2][k]);
    const double length = sqrt(law_dot(direction, direction));
    double modulus = 0;
    for (int k = 0; k < 3; k++)
        direction[k] /= length;
    for (int k = 0; k < 3; k++)
        modulus += direction[k] * law_dot(c.at[k], direction);
    return modulus;
}

double kerf_tangent_contrast(tangent_matrix c)
{
    double stiff[3];
    const double modulus = kerf_tangent_stiffest(c, stiff);
    return 2 * modulus / fabs(c.at[0][0] + c.at[1][1] + c.at[2][2] - modulus);
}
