/* Fields on a space: from its modes to a cell, and from one space to another. */
#include "base/vec2.h"
#include "space/space.h"

int kerf_space_modes(const kerf_space *space, int cell, int *modes)
{
    const space_cell *leaf = &space->cells[cell];
    int count = 0;
    for (const int *node = leaf->node; node < leaf->node + 8; node++)
        for (int mode = space->first_mode[*node]; mode < space->first_mode[*node + 1]; mode++)
            modes[count++] = mode;
    for (int k = 0; k < kerf_element_interior(&leaf->shape); k++)
        modes[count++] = leaf->first_interior + k;
    return count;
}

kerf_vec2 kerf_space_gather(const kerf_space *space, int cell, const kerf_vec2 *coefficients,
                            basis_field *field)
{
    int modes[MAX_FUNCTIONS];
    kerf_vec2 values[MAX_FUNCTIONS];
    const int count = kerf_space_modes(space, cell, modes);
    const kerf_vec2 base = coefficients[space->cells[cell].node[0]];
    for (int f = 0; f < count; f++)
        values[f] = f < 4 ? vec2_sub(coefficients[modes[f]], base) : coefficients[modes[f]];
    kerf_element_expand(&space->cells[cell].shape, values, field);
    return base;
}

void kerf_space_values(const kerf_space *space, int cell, const kerf_vec2 *coefficients,
                       const double *s, int s_count, const double *t, int t_count,
                       kerf_vec2 *values)
{
    basis_field field;
    shape_table across, up;
    const kerf_vec2 base = kerf_space_gather(space, cell, coefficients, &field);
    kerf_tabulate_shapes(field.size, s, s_count, &across);
    kerf_tabulate_shapes(field.size, t, t_count, &up);
    kerf_basis_values(&field, &across, &up, values);
    for (int k = 0; k < s_count * t_count; k++)
        values[k] = vec2_add(base, values[k]);
}

/* The old field on the fit points of a new cell, less `base`. */
typedef struct {
    const kerf_space *space;
    const kerf_vec2 *coefficients;
    int count;
    kerf_vec2 base, values[MAX_GRID * MAX_GRID];
} samples;

static void sample_part(void *context, const grid_part *part)
{
    samples *grid = context;
    basis_field field;
    shape_table s, t;
    kerf_vec2 values[MAX_GRID * MAX_GRID];
    const kerf_vec2 base = kerf_space_gather(grid->space, part->cell, grid->coefficients, &field);
    if (part->first[0] == 0 && part->first[1] == 0) /* always the first part */
        grid->base = base;
    kerf_tabulate_shapes(field.size, part->at[0], part->count[0], &s);
    kerf_tabulate_shapes(field.size, part->at[1], part->count[1], &t);
    kerf_basis_values(&field, &s, &t, values);
    for (int j = 0; j < t.count; j++)
        for (int i = 0; i < s.count; i++)
            grid->values[(part->first[1] + j) * grid->count + part->first[0] + i] =
                vec2_add(values[j * s.count + i], vec2_sub(base, grid->base));
}

static void fit_field(const samples *grid, int size, basis_field *field)
{
    kerf_vec2 rows[MAX_GRID * MAX_SHAPES], column[MAX_SHAPES];
    field->size = size;
    for (int j = 0; j < grid->count; j++)
        kerf_basis_fit(grid->values + j * grid->count, 1, grid->count, size, rows + j * size);
    for (int i = 0; i < size; i++) {
        kerf_basis_fit(rows + i, size, grid->count, size, column);
        for (int j = 0; j < size; j++)
            field->at[j * size + i] = column[j];
    }
}

void kerf_space_scatter(const kerf_space *space, int cell, const basis_field *field, kerf_vec2 base,
                        kerf_vec2 *result)
{
    const element *shape = &space->cells[cell].shape;
    int modes[MAX_FUNCTIONS], places[MAX_FUNCTIONS];
    const int count = kerf_space_modes(space, cell, modes);
    kerf_element_places(shape, places);
    for (int k = 0; k < 4; k++) {
        if (!kerf_element_corner_hangs(shape, k))
            result[modes[k]] = vec2_add(base, field->at[places[k]]);
        for (int f = kerf_element_side_start(shape, k), degree = 2;
             shape->part[k] == WHOLE_EDGE && degree <= shape->side_degree[k]; f++, degree++)
            result[modes[f]] =
                vec2_scale(shape->reversed[k] && degree % 2 ? -1 : 1, field->at[places[f]]);
    }
    for (int f = kerf_element_boundary(shape); f < count; f++)
        result[modes[f]] = field->at[places[f]];
}

void kerf_space_transfer(const kerf_space *from, const kerf_vec2 *coefficients,
                         const kerf_space *to, kerf_vec2 *result)
{
    samples grid = {.space = from, .coefficients = coefficients};
    for (int cell = 0; cell < to->cell_count; cell++) {
        const int size = to->cells[cell].shape.top_degree + 1;
        double points[MAX_GRID];
        basis_field field;
        grid.count = size + 2;
        kerf_fit_points(grid.count, points);
        kerf_space_visit_cell(from, &to->cells[cell], points, grid.count, sample_part, &grid);
        fit_field(&grid, size, &field);
        kerf_space_scatter(to, cell, &field, grid.base, result);
    }
}
