/* A cell's stiffness matrix, by sum factorisation. With n shapes each way, summing over s and then
 * over t costs n^5 where one sum over all points would cost n^6. */
#include "assembly/matrix_cache.h"
#include "assembly/stiffness/terms.h"
#include "assembly/thermal/film.h"
#include "base/parallel.h"

/* Sums over s for the test shape i and the trial shape k: lines[t's point][kind in t]. */
SPECIALISED void sum_along_s(const layout *cell, const coupling *factor, int ways, int i, int k,
                             coupling lines[MAX_GAUSS][KINDS])
{
    double products[MAX_GAUSS][KINDS];
    for (int q = 0; q < cell->gauss; q++) {
        const double *both[] = {cell->shapes->value[q], cell->shapes->derivative[q]};
        for (int kind = 0; kind < KINDS; kind++)
            products[q][kind] = both[kind / 2][i] * both[kind % 2][k];
    }
    for (int line = 0; line < cell->gauss; line++) {
        coupling sums[KINDS] = {{0}};
        for (int q = 0; q < cell->gauss; q++)
            for (int term = 0; term < ways * ways; term++)
                sums[kind_along(BY_T, term, ways)] +=
                    products[q][kind_along(BY_S, term, ways)] * *factor++;
        for (int kind = 0; kind < KINDS; kind++)
            lines[line][kind] = sums[kind];
    }
}

/* Adds the point q along t, and its mirror image, for the trial shape l. Shapes from 2 on are even
 * or odd, so the two points take one product. */
SPECIALISED void add_mirrored_points(const layout *cell, int size, coupling lines[MAX_GAUSS][KINDS],
                                     int l, int q, coupling sums[MAX_SHAPES])
{
    const int r = cell->gauss - 1 - q;
    const double *value = cell->shapes->value[q], *slope = cell->shapes->derivative[q];
    const double once = r == q ? 0 : 1;
    const double far_value = once * cell->shapes->value[r][l],
                 far_slope = once * cell->shapes->derivative[r][l];
    const coupling a = value[l] * lines[q][0] + slope[l] * lines[q][1];
    const coupling b = value[l] * lines[q][2] + slope[l] * lines[q][3];
    const coupling far_a = far_value * lines[r][0] + far_slope * lines[r][1];
    const coupling far_b = far_value * lines[r][2] + far_slope * lines[r][3];
    const coupling by_value[] = {a + far_a, a - far_a}, by_slope[] = {b - far_b, b + far_b};
    sums[0] += value[0] * a + value[1] * far_a - by_slope[1];
    sums[1] += value[1] * a + value[0] * far_a + by_slope[1];
    for (int j = 2; j < size; j++)
        sums[j] = sums[j] + value[j] * by_value[j % 2] + slope[j] * by_slope[j % 2];
}

/* Sums over t, which couples the test functions (i, j) with the trial ones (k, l). */
SPECIALISED void sum_along_t(const layout *cell, int size, coupling lines[MAX_GAUSS][KINDS], int i,
                             int k, bool mirrored)
{
    for (int l = 0; l < size; l++) {
        const int trial = cell->function[l * size + k];
        coupling sums[MAX_SHAPES];
        if (trial < 0)
            continue;
        for (int j = 0; j < size; j++)
            sums[j] = (coupling){0};
        for (int q = 0; 2 * q < cell->gauss; q++)
            add_mirrored_points(cell, size, lines, l, q, sums);
        for (int j = 0; j < size; j++)
            if (cell->function[j * size + i] >= 0)
                store(cell, cell->function[j * size + i], trial, &sums[j], mirrored);
    }
}

/* With a constant size, the sums stay in registers. */
KERF_VECTORISED static void couple(const layout *cell, coupling lines[MAX_GAUSS][KINDS], int i,
                                   int k, bool mirrored)
{
#define SIZE(n)                                      \
    case n:                                          \
        sum_along_t(cell, n, lines, i, k, mirrored); \
        break
    switch (cell->size) {
        SIZE(3);
        SIZE(4);
        SIZE(5);
        SIZE(6);
        SIZE(7);
        SIZE(8);
        SIZE(9);
        SIZE(10);
        SIZE(11);
        SIZE(12);
        SIZE(13);
        SIZE(14);
        SIZE(15);
    default:
        sum_along_t(cell, cell->size, lines, i, k, mirrored);
    }
#undef SIZE
}

SPECIALISED void integrate_ways(kernel_scratch *scratch, const layout *cell, int ways,
                                bool symmetric)
{
    weigh_terms(scratch, ways);
    for (int k = 0; k < cell->size; k++)
        for (int i = symmetric ? k : 0; i < cell->size; i++) {
            coupling lines[MAX_GAUSS][KINDS];
            sum_along_s(cell, scratch->factors, ways, i, k, lines);
            couple(cell, lines, i, k, symmetric && i != k);
        }
}

KERF_VECTORISED static void integrate(kernel_scratch *scratch, const layout *cell, bool symmetric)
{
    if (scratch->view.discrete->kinematics->by_value)
        integrate_ways(scratch, cell, WAYS, symmetric);
    else
        integrate_ways(scratch, cell, 2, symmetric);
}

int kerf_cell_stiffness(kernel_scratch *scratch, const element *shape, bool symmetric)
{
    const int components = scratch->view.discrete->kinematics->components;
    int places[MAX_FUNCTIONS];
    const int count = kerf_element_places(shape, places);
    layout cell = {.shapes = kerf_gauss_shapes(scratch->view.gauss),
                   .gauss = scratch->view.gauss,
                   .size = shape->top_degree + 1,
                   .order = count * components,
                   .components = components,
                   .matrix = scratch->matrix};
    for (int place = 0; place < cell.size * cell.size; place++)
        cell.function[place] = -1;
    for (int f = 0; f < count; f++)
        cell.function[places[f]] = f;
    if (kerf_cell_is_uniform(scratch->view.discrete, scratch->view.cell))
        kerf_integrate_uniform(scratch, &cell);
    else
        integrate(scratch, &cell, symmetric);
    kerf_element_constrain(shape, scratch->matrix, count, components);
    kerf_add_film_matrices(scratch->view.discrete, scratch->view.cell, shape, scratch->matrix);
    return cell.order;
}
