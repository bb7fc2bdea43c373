/* A cell's stiffness matrix. With n shapes each way, summing over s and then over t costs n^5
 * where one sum over all points would cost n^6.
 *
 * A term is a pair of derivatives, 2 a + b, where 0 is by s and 1 is by t. A block is a pair of
 * components: xx, xy, yy and, unless the matrix is symmetric, yx. */
#include "assembly/kernel.h"
#include "base/parallel.h"

#include <cblas.h>
#include <pthread.h>

enum { FEWEST_GAUSS = 3 };

/* For g points and n shapes, where n is g - 1 or that plus SURPLUS: the product of shapes i and k
 * at point q, each differentiated if the term says t, stands at [(term g + q) n^2 + i n + k]. */
static double products[MAX_GAUSS + 1][2][4 * MAX_GAUSS * MAX_FUNCTIONS];

static void make_products(void)
{
    for (int gauss = FEWEST_GAUSS; gauss <= MAX_GAUSS; gauss++)
        for (int rich = 0; rich < 2; rich++) {
            const shape_table *shapes = kerf_gauss_shapes(gauss);
            const int size = gauss - 1 + rich * SURPLUS;
            double *product = products[gauss][rich];
            for (int row = 0; row < 4 * gauss; row++) {
                const int term = row / gauss, q = row % gauss;
                const double *test = term / 2 ? shapes->derivative[q] : shapes->value[q];
                const double *trial = term % 2 ? shapes->derivative[q] : shapes->value[q];
                for (int i = 0; i < size; i++)
                    for (int k = 0; k < size; k++)
                        *product++ = test[i] * trial[k];
            }
        }
}

static const double *products_for(int gauss, int size)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_products);
    return products[gauss][size > gauss];
}

/* factors[term][t's point][block][s's point] weighs a product of derivatives. */
KERF_VECTORISED static void find_factors(kernel_scratch *scratch, int block_count)
{
    static const int blocks[4][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
    const int gauss = scratch->view.gauss;
    for (int j = 0, q = 0; j < gauss; j++)
        for (int i = 0; i < gauss; i++, q++) {
            const cell_point *point = &scratch->view.points[q];
            const kerf_vec2 s = point->grad_s, t = point->grad_t;
            const double strains[2][2][3] = {{{s.x, s.x, s.y}, {t.x, t.x, t.y}},
                                             {{s.y, -s.y, s.x}, {t.y, -t.y, t.x}}};
            double stresses[2][2][3];
            for (int k = 0; k < 4; k++)
                for (int row = 0; row < 3; row++)
                    stresses[k / 2][k % 2][row] =
                        point->weight * law_dot(scratch->tangents[q][row], strains[k / 2][k % 2]);
            for (int term = 0; term < 4; term++)
                for (int b = 0; b < block_count; b++)
                    scratch->factors[((term * gauss + j) * block_count + b) * gauss + i] =
                        law_dot(strains[blocks[b][0]][term / 2], stresses[blocks[b][1]][term % 2]);
        }
}

/* blocks[block][i n + k][j n + l] couples the test function (i, j) with the trial one (k, l). */
static void sum_blocks(kernel_scratch *scratch, int size, int block_count)
{
    const int gauss = scratch->view.gauss, pairs = size * size, rows = gauss * block_count;
    const double *product = products_for(gauss, size);
    for (int term = 0; term < 4; term++)
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, pairs, gauss, 1,
                    scratch->factors + term * rows * gauss, gauss,
                    product + (3 - term) * gauss * pairs, pairs, 0,
                    scratch->lines + term * rows * pairs, pairs);
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, block_count * pairs, pairs, 4 * gauss, 1,
                scratch->lines, block_count * pairs, product, pairs, 0, scratch->blocks, pairs);
}

/* Returns the number of functions. */
static int arrange(kernel_scratch *scratch, const element *shape, bool symmetric)
{
    const int size = shape->top_degree + 1, pairs = size * size;
    int places[MAX_FUNCTIONS];
    const int count = kerf_element_places(shape, places);
    const double *xx = scratch->blocks, *xy = xx + pairs * pairs, *yy = xy + pairs * pairs;
    const double *yx = symmetric ? xy : yy + pairs * pairs;
    for (int f = 0; f < count; f++)
        places[f] = places[f] % size * pairs + places[f] / size;
    for (int trial = 0; trial < count; trial++) {
        double *x = scratch->matrix + 4 * trial * count, *y = x + 2 * count;
        for (int test = 0; test < count; test++) {
            const int at = places[test] * size + places[trial];
            x[2 * test] = xx[at];
            x[2 * test + 1] = yx[symmetric ? places[trial] * size + places[test] : at];
            y[2 * test] = xy[at];
            y[2 * test + 1] = yy[at];
        }
    }
    return count;
}

int kerf_cell_stiffness(kernel_scratch *scratch, const element *shape, bool symmetric)
{
    const int block_count = symmetric ? 3 : 4;
    find_factors(scratch, block_count);
    sum_blocks(scratch, shape->top_degree + 1, block_count);
    const int order = 2 * arrange(scratch, shape, symmetric);
    kerf_element_constrain(shape, scratch->matrix, order);
    return order;
}
