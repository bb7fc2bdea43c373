/* A cell's stiffness matrix, by sum factorisation. With n shapes each way, summing over s and then
 * over t costs n^5 where one sum over all points would cost n^6.
 *
 * A function enters a strain in up to three ways: by its derivative in s, by that in t, and by its
 * value. A term is a pair of ways, one of the test function and one of the trial function. A block
 * is a pair of components: xx, xy, yy and, unless the matrix is symmetric, yx. */
#include "assembly/kernel.h"
#include "assembly/thermal/film.h"
#include "base/parallel.h"

#include <cblas.h>
#include <pthread.h>

enum { FEWEST_GAUSS = 3 };
enum { BY_S, BY_T, BY_VALUE, WAYS };

/* For g points and n shapes, where n is g - 1 or that plus SURPLUS: the product of shapes i and k
 * at point q stands at [(kind g + q) n^2 + i n + k]. Its kind is 2 a + b, where a says whether
 * shape i is differentiated, and b whether shape k is. */
static double products[MAX_GAUSS + 1][2][4 * MAX_GAUSS * MAX_FUNCTIONS];

static void make_products(void)
{
    for (int gauss = FEWEST_GAUSS; gauss <= MAX_GAUSS; gauss++)
        for (int rich = 0; rich < 2; rich++) {
            const shape_table *shapes = kerf_gauss_shapes(gauss);
            const int size = gauss - 1 + rich * SURPLUS;
            double *product = products[gauss][rich];
            for (int row = 0; row < 4 * gauss; row++) {
                const int kind = row / gauss, q = row % gauss;
                const double *test = kind / 2 ? shapes->derivative[q] : shapes->value[q];
                const double *trial = kind % 2 ? shapes->derivative[q] : shapes->value[q];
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

/* The strain of each component, for each way. */
static inline void strain_operator(const kinematics *plane, const cell_point *point,
                                   double strains[WAYS][MAX_COMPONENTS][STRAINS])
{
    const kerf_vec2 s = point->grad_s, t = point->grad_t;
    for (int c = 0; c < MAX_COMPONENTS; c++)
        for (int k = 0; k < STRAINS; k++) {
            strains[BY_S][c][k] = s.x * plane->by_x[c][k] + s.y * plane->by_y[c][k];
            strains[BY_T][c][k] = t.x * plane->by_x[c][k] + t.y * plane->by_y[c][k];
            strains[BY_VALUE][c][k] = 0;
        }
}

/* factors[term][t's point][block][s's point] weighs a product of shapes. */
__attribute__((always_inline)) static inline void weigh_terms(kernel_scratch *scratch, int ways,
                                                              int block_count)
{
    static const int blocks[4][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
    const kinematics plane = *scratch->view.discrete->kinematics;
    const int gauss = scratch->view.gauss;
    for (int j = 0, q = 0; j < gauss; j++)
        for (int i = 0; i < gauss; i++, q++) {
            const cell_point *point = &scratch->view.points[q];
            double strains[WAYS][MAX_COMPONENTS][STRAINS], stresses[WAYS][MAX_COMPONENTS][STRAINS];
            strain_operator(&plane, point, strains);
            if (ways == WAYS)
                plane.by_value(point->position, strains[BY_VALUE]);
            for (int way = 0; way < ways; way++)
                for (int c = 0; c < MAX_COMPONENTS; c++)
                    for (int row = 0; row < STRAINS; row++)
                        stresses[way][c][row] =
                            point->weight * strain_dot(scratch->tangents[q][row], strains[way][c]);
            for (int term = 0; term < ways * ways; term++)
                for (int b = 0; b < block_count; b++)
                    scratch->factors[((term * gauss + j) * block_count + b) * gauss + i] =
                        strain_dot(strains[term / ways][blocks[b][0]],
                                   stresses[term % ways][blocks[b][1]]);
        }
}

/* The commonest case is compiled with its loops unrolled. */
KERF_VECTORISED static void find_factors(kernel_scratch *scratch, int ways, int block_count)
{
    if (ways == 2 && block_count == 3)
        weigh_terms(scratch, 2, 3);
    else
        weigh_terms(scratch, ways, block_count);
}

static int kind_along(int way, int term, int ways)
{
    return 2 * (term / ways == way) + (term % ways == way);
}

/* blocks[block][i n + k][j n + l] couples the test function (i, j) with the trial one (k, l). */
static void sum_blocks(kernel_scratch *scratch, int size, int ways, int block_count)
{
    const int gauss = scratch->view.gauss, pairs = size * size, rows = gauss * block_count;
    const double *product = products_for(gauss, size);
    bool begun[4] = {false};
    for (int term = 0; term < ways * ways; term++) {
        const int in_s = kind_along(BY_S, term, ways), in_t = kind_along(BY_T, term, ways);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, pairs, gauss, 1,
                    scratch->factors + term * rows * gauss, gauss, product + in_s * gauss * pairs,
                    pairs, begun[in_t], scratch->lines + in_t * rows * pairs, pairs);
        begun[in_t] = true;
    }
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, block_count * pairs, pairs, 4 * gauss, 1,
                scratch->lines, block_count * pairs, product, pairs, 0, scratch->blocks, pairs);
}

static void arrange_scalars(kernel_scratch *scratch, const int *places, int count, int size)
{
    for (int trial = 0; trial < count; trial++)
        for (int test = 0; test < count; test++)
            scratch->matrix[trial * count + test] =
                scratch->blocks[places[test] * size + places[trial]];
}

static void arrange_pairs(kernel_scratch *scratch, const int *places, int count, int size,
                          bool symmetric)
{
    const int block = size * size * size * size;
    const double *xx = scratch->blocks, *xy = xx + block, *yy = xy + block;
    const double *yx = symmetric ? xy : yy + block;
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
}

int kerf_cell_stiffness(kernel_scratch *scratch, const element *shape, bool symmetric)
{
    const kinematics *plane = scratch->view.discrete->kinematics;
    const int ways = plane->by_value ? WAYS : 2, size = shape->top_degree + 1;
    const int block_count = plane->components == 1 ? 1 : symmetric ? 3 : 4;
    int places[MAX_FUNCTIONS];
    const int count = kerf_element_places(shape, places);
    for (int f = 0; f < count; f++)
        places[f] = places[f] % size * size * size + places[f] / size;
    find_factors(scratch, ways, block_count);
    sum_blocks(scratch, size, ways, block_count);
    if (plane->components == 1)
        arrange_scalars(scratch, places, count, size);
    else
        arrange_pairs(scratch, places, count, size, symmetric);
    kerf_element_constrain(shape, scratch->matrix, count, plane->components);
    kerf_add_film_matrices(scratch->view.discrete, scratch->view.cell, shape, scratch->matrix);
    return count * plane->components;
}
