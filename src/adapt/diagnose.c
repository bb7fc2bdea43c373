/* Tells smooth cells from rough ones by how much of its gain a second surplus degree repeats. */
#include "adapt/plan.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#define TUNE(name, value) (getenv(name) ? atof(getenv(name)) : (value))

static diagnosis diagnose_cell(const space_cell *cell, surplus_gain gain, double error,
                               const foci *found)
{
    diagnosis result = {.kind = SMOOTH, .error = error * error};
    const double decay = gain.second < gain.first ? gain.second / gain.first : 1;
    const int count = kerf_foci_in(found, cell->address, &result.site);
    result.decay = fmin(fmax(decay, TUNE("DMIN", 0.03)), 0.5);
    if (count > 0 && (result.site->kind != CORNER || decay > TUNE("DCORNER", 0.1)))
        result.kind = count == 1 ? SINGULAR : ROUGH;
    else if (cell->shape.degree == KERF_MAX_DEGREE ||
             (cell->shape.degree >= TUNE("PROUGH", 4) && decay > TUNE("DROUGH", 0.3)))
        result.kind = ROUGH;
    return result;
}

diagnosis *kerf_diagnose(const kerf_solution *solution, kerf_pool *pool, foci *found,
                         kerf_error *error)
{
    const kerf_space *space = solution->space;
    const estimate *errors = kerf_estimate(solution, error);
    diagnosis *cells = KERF_ARRAY(pool, diagnosis, space->cell_count);
    if (!errors || !kerf_find_foci(solution, pool, found, error))
        return NULL;
    for (int cell = 0; cell < space->cell_count; cell++)
        cells[cell] =
            diagnose_cell(&space->cells[cell], errors->gains[cell], errors->errors[cell], found);
    if (getenv("DUMP"))
        for (int cell = 0; cell < space->cell_count; cell++) {
            kerf_cell_summary s = kerf_space_cell(space, cell);
            const focus_site *site;
            fprintf(stderr,
                    "L%2d p%d span%d x=%9.2e y=%9.2e d/h=%7.2f foci %d kind %d e=%.2e decay=%.3f\n",
                    s.level, s.degree, space->cells[cell].shape.span, (s.center.x - .5) / s.size,
                    (s.center.y - .5) / s.size, s.tip_distance / s.size,
                    kerf_foci_in(found, space->cells[cell].address, &site), cells[cell].kind,
                    cells[cell].error, errors->gains[cell].second / errors->gains[cell].first);
        }
    return cells;
}
