/* The factors start with the interior's columns. In a symmetric cell these hold K_bi L^-T above the
 * Cholesky factor L. Otherwise they hold K_bi above the LU factors, and are followed by
 * K_ii^-1 K_ib and the pivots. */
#include "linear/condense.h"

#include <cblas.h>
#include <string.h>

void dpotrf_(const char *triangle, const int *order, double *matrix, const int *lead, int *info,
             size_t length);
void dgetrf_(const int *rows, const int *columns, double *matrix, const int *lead, int *pivots,
             int *info);
void dgetrs_(const char *transpose, const int *order, const int *count, const double *matrix,
             const int *lead, const int *pivots, double *right, const int *right_lead, int *info,
             size_t length);

size_t kerf_condensed_size(const condensed *cell)
{
    const int columns =
        cell->boundary + cell->interior + (cell->symmetric ? 0 : cell->boundary + 1);
    return (size_t)cell->interior * (size_t)columns;
}

static double *responses(const condensed *cell)
{
    return cell->factors + (cell->boundary + cell->interior) * cell->interior;
}

static int *pivots(const condensed *cell)
{
    return (int *)(responses(cell) + cell->interior * cell->boundary);
}

static void solve_interior(const condensed *cell, double *right, int count)
{
    const int order = cell->boundary + cell->interior;
    int info;
    dgetrs_("N", &cell->interior, &count, cell->factors + cell->boundary, &order, pivots(cell),
            right, &cell->interior, &info, 1);
}

bool kerf_condense(const condensed *cell, double *matrix)
{
    const int boundary = cell->boundary, interior = cell->interior, order = boundary + interior;
    double *panel = cell->factors;
    int info = 0;
    if (interior == 0)
        return true;
    if (panel != matrix + boundary * order)
        memcpy(panel, matrix + boundary * order, (size_t)(order * interior) * sizeof *panel);
    if (cell->symmetric)
        dpotrf_("L", &interior, panel + boundary, &order, &info, 1);
    else
        dgetrf_(&interior, &interior, panel + boundary, &order, pivots(cell), &info);
    if (info != 0 || boundary == 0)
        return info == 0;
    if (cell->symmetric) {
        cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, boundary,
                    interior, 1, panel + boundary, order, panel, order);
        cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, boundary, interior, -1, panel, order,
                    1, matrix, order);
        return true;
    }
    for (int column = 0; column < boundary; column++)
        memcpy(responses(cell) + column * interior, matrix + column * order + boundary,
               (size_t)interior * sizeof *matrix);
    solve_interior(cell, responses(cell), boundary);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, boundary, boundary, interior, -1, panel,
                order, responses(cell), interior, 1, matrix, order);
    return true;
}

void kerf_eliminate(const condensed *cell, double *boundary_forces, double *interior)
{
    const int order = cell->boundary + cell->interior;
    if (cell->interior == 0)
        return;
    if (cell->symmetric)
        cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, cell->interior,
                    cell->factors + cell->boundary, order, interior, 1);
    else
        solve_interior(cell, interior, 1);
    cblas_dgemv(CblasColMajor, CblasNoTrans, cell->boundary, cell->interior, -1, cell->factors,
                order, interior, 1, 1, boundary_forces, 1);
}

void kerf_recover(const condensed *cell, const double *boundary_values, double *interior)
{
    const int order = cell->boundary + cell->interior;
    if (cell->interior == 0)
        return;
    if (!cell->symmetric) {
        cblas_dgemv(CblasColMajor, CblasNoTrans, cell->interior, cell->boundary, -1,
                    responses(cell), cell->interior, boundary_values, 1, 1, interior, 1);
        return;
    }
    cblas_dgemv(CblasColMajor, CblasTrans, cell->boundary, cell->interior, -1, cell->factors, order,
                boundary_values, 1, 1, interior, 1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, cell->interior,
                cell->factors + cell->boundary, order, interior, 1);
}
