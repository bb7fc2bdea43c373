/* The memory that the tips of a survey use in turn. */
#include "fracture/domain.h"

bool kerf_prepare_scratch(crack_survey *survey, kerf_error *error)
{
    if (survey->scratch)
        return true;
    const kerf_space *space = survey->solution->space;
    kerf_pool *pool = &survey->pool;
    tip_scratch *scratch = KERF_ARRAY(pool, tip_scratch, 1);
    if (!scratch)
        return kerf_out_of_memory(error);
    scratch->walked = KERF_ARRAY(pool, int, survey->boundary.count);
    scratch->bonded = KERF_ARRAY(pool, int, space->mesh->edge_count);
    scratch->roots = KERF_ARRAY(pool, root_view, space->mesh->cell_count);
    scratch->flooded = KERF_ARRAY(pool, int, space->mesh->cell_count);
    scratch->cells = KERF_ARRAY(pool, int, space->cell_count);
    scratch->weights = KERF_ARRAY(pool, kerf_vec2, space->mode_count);
    survey->scratch = pool->failed ? NULL : scratch;
    return kerf_pool_ok(pool, error);
}

void kerf_clear_scratch(const crack_survey *survey)
{
    const tip_scratch *scratch = survey->scratch;
    const space_cell *cells = survey->solution->space->cells;
    for (int k = 0; k < scratch->flooded_count; k++)
        scratch->roots[scratch->flooded[k]].near = false;
    for (int k = 0; k < 4 * scratch->cell_count; k++)
        scratch->weights[cells[scratch->cells[k / 4]].node[k % 4]].x = 0;
}

int kerf_list_flooded_cells(const crack_survey *survey)
{
    tip_scratch *scratch = survey->scratch;
    scratch->cell_count = 0;
    for (int k = 0; k < scratch->flooded_count; k++) {
        const int *first = &survey->first_cell[scratch->flooded[k]];
        for (int i = first[0]; i < first[1]; i++)
            scratch->cells[scratch->cell_count++] = survey->root_cells[i];
    }
    return scratch->cell_count;
}
