/* The error of knowing a graded material or a body force only at the Gauss points. A jump or a peak
 * in a user's function can lie between them, where the equations never feel it. So each function is
 * also called just inside a cell's sides and, in a large cell, on a grid, and is compared there
 * with the polynomial through the Gauss points. For smooth functions this adds next to nothing. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "estimate/estimate.h"

enum { SAMPLES_ACROSS = 96 }; /* the body */

static const double inset = 1e-6;

typedef struct {
    const discrete *on;
    const kerf_material *material;
    const kerf_gauss_rule *rule;
    int cell;
    double area, norm, modulus;
    double squared;
} inspection;

/* A place in the cell, with the weights that interpolate there from its Gauss points. */
typedef struct {
    kerf_vec2 position;
    double weight[MAX_POINTS];
    int count;
    size_t first;
} sample;

/* The relative change of the compliance that the Gauss points do not foresee. */
static bool material_surprise(const inspection *cell, const sample *at, double *surprise,
                              kerf_error *error)
{
    law_constants miss;
    if (!kerf_material_constants(cell->material, at->position, &miss, error))
        return false;
    double scale = miss.e1;
    for (int q = 0; q < at->count; q++) {
        const law_constants *known = &cell->on->constants[at->first + (size_t)q];
        const double w = at->weight[q];
        miss = (law_constants){miss.e1 - w * known->e1, miss.e2 - w * known->e2,
                               miss.a1 - w * known->a1, miss.a2 - w * known->a2,
                               miss.a3 - w * known->a3};
        scale = known->e1 > scale ? known->e1 : scale;
    }
    const double strain = sqrt(cell->norm / cell->area / cell->modulus);
    *surprise = (fabs(miss.e1) + fabs(miss.e2)) / scale +
                strain * (fabs(miss.a1) + fabs(miss.a2) + fabs(miss.a3) / scale);
    return true;
}

static bool force_surprise(const inspection *cell, const sample *at, double *surprise,
                           kerf_error *error)
{
    kerf_vec2 miss;
    if (!kerf_body_force(cell->on->problem, at->position, &miss, error))
        return false;
    for (int q = 0; q < at->count; q++)
        miss = vec2_step(miss, -at->weight[q], cell->on->body_forces[at->first + (size_t)q]);
    *surprise = vec2_length(miss);
    return true;
}

/* Charges for a sample that stands for `share` of the cell. Forces that are missed add up across
 * the body, by `reach` of the cell's area. */
static bool inspect(inspection *cell, double s, double t, double share, double reach,
                    kerf_error *error)
{
    const kerf_space *space = cell->on->space;
    const int gauss = cell->rule->count;
    double across[MAX_GAUSS], up[MAX_GAUSS], change = 0, force = 0;
    sample at;
    at.position = kerf_space_position(space, cell->cell, s, t);
    at.count = gauss * gauss;
    at.first = space->cells[cell->cell].first_point;
    kerf_gauss_interpolation(cell->rule, s, across);
    kerf_gauss_interpolation(cell->rule, t, up);
    for (int q = 0; q < at.count; q++)
        at.weight[q] = across[q % gauss] * up[q / gauss];
    if ((cell->material->graded && !material_surprise(cell, &at, &change, error)) ||
        (cell->on->body_forces && !force_surprise(cell, &at, &force, error)))
        return false;
    cell->squared += share * cell->norm * fmin(change * change, 1) +
                     share * reach * pow(force * cell->area, 2) / cell->modulus;
    return true;
}

bool kerf_data_error(const kerf_solution *solution, int cell, double *squared, kerf_error *error)
{
    const discrete *on = solution->discrete;
    const space_cell *own = &on->space->cells[cell];
    const kerf_material *material = kerf_problem_material(on->problem, own->address.root);
    *squared = 0;
    if (!material->graded && !on->body_forces)
        return true;
    const double middle = 0.5, size = on->space->mesh->size;
    const mesh_frame frame = kerf_space_frame(on->space, cell, middle, middle);
    inspection work = {on,
                       material,
                       kerf_gauss(kerf_element_gauss(&own->shape)),
                       cell,
                       vec2_cross(frame.along_s, frame.along_t),
                       fabs(solution->cell_norms[cell]),
                       2 * fabs(kerf_shear_modulus(solution, cell)),
                       0};
    const double unseen = work.rule->point[0];
    bool ok = true;
    for (int side = 0; ok && side < 4; side++) {
        const double across = kerf_side_is_far(side) ? 1 - inset : inset;
        ok = inspect(&work, side % 2 ? across : middle, side % 2 ? middle : across, unseen,
                     4 * unseen * size / sqrt(work.area), error);
    }
    const int columns = 1 + (int)(SAMPLES_ACROSS * vec2_length(frame.along_s) / size);
    const int rows = 1 + (int)(SAMPLES_ACROSS * vec2_length(frame.along_t) / size);
    for (int k = 0;
         ok && (columns > work.rule->count || rows > work.rule->count) && k < columns * rows; k++) {
        const int column = k % columns, row = k / columns;
        ok = inspect(&work, (column + 0.5) / columns, (row + 0.5) / rows, 1.0 / (columns * rows),
                     unseen, error);
    }
    *squared = work.squared;
    return ok;
}
