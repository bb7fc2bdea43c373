/* Writes a solution as a VTU file. Each cell has its own points, since stresses jump
 * between cells. */
#include "kerf/vtu.h"

#include "io/vtu/array.h"
#include "io/vtu/lagrange.h"
#include "solve/solution.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The arrays in the order of the file. The scalar fields come first. */
enum {
    DISPLACEMENT = KERF_MAX_FIELDS,
    DEGREE,
    LEVEL,
    ERROR,
    POINTS,
    CONNECTIVITY,
    OFFSETS,
    TYPES,
    ARRAY_COUNT,
};

enum { MOST_NODES = (MOST_LAGRANGE_DEGREE + 1) * (MOST_LAGRANGE_DEGREE + 1) };

typedef struct {
    const kerf_solution *solution;
    const double *errors;
    int64_t point_count;
    int cell_count;
    vtu_store store;
    vtu_array arrays[ARRAY_COUNT]; /* one without a name is left out */
    kerf_point points[MOST_NODES];
} vtu_grid;

static bool has_any_potential(const kerf_problem *problem)
{
    for (int root = 0; root < problem->mesh->cell_count; root++)
        if (kerf_problem_material(problem, root)->has_potential)
            return true;
    return false;
}

static void declare(vtu_grid *grid, int index, const char *name, const char *type, int components)
{
    vtu_array *array = &grid->arrays[index];
    array->name = name;
    array->type = type;
    array->components = components;
    array->store = &grid->store;
}

static void declare_arrays(vtu_grid *grid)
{
    int fields[KERF_MAX_FIELDS];
    const int count = kerf_solution_fields(grid->solution, fields);
    for (const int *field = fields; field < fields + count; field++)
        if (strcmp(kerf_field_name(*field), "W") != 0 || has_any_potential(grid->solution->problem))
            declare(grid, *field, kerf_field_name(*field), "Float64", 1);
    if (!grid->solution->problem->kinematics->conducts)
        declare(grid, DISPLACEMENT, "displacement", "Float64", 3);
    declare(grid, DEGREE, "degree", "Int32", 1);
    declare(grid, LEVEL, "level", "Int32", 1);
    declare(grid, ERROR, "error", "Float64", 1);
    declare(grid, POINTS, "Points", "Float64", 3);
    declare(grid, CONNECTIVITY, "connectivity", "Int64", 1);
    declare(grid, OFFSETS, "offsets", "Int64", 1);
    declare(grid, TYPES, "types", "UInt8", 1);
}

#define APPEND(grid, index, value) kerf_vtu_append(&(grid)->arrays[index], &(value), sizeof(value))

static void add_point(vtu_grid *grid, const kerf_point *point)
{
    const double position[3] = {point->position.x, point->position.y};
    const double displacement[3] = {point->displacement.x, point->displacement.y,
                                    point->displacement_z};
    for (int field = 0; field < KERF_MAX_FIELDS; field++) {
        const double value = kerf_point_field(point, field);
        if (grid->arrays[field].name)
            APPEND(grid, field, value);
    }
    APPEND(grid, POINTS, position);
    if (grid->arrays[DISPLACEMENT].name)
        APPEND(grid, DISPLACEMENT, displacement);
    APPEND(grid, CONNECTIVITY, grid->point_count);
    grid->point_count++;
}

static bool add_points(vtu_grid *grid, int cell, double from, double to, kerf_error *error)
{
    const int degree = kerf_lagrange_degree(grid->solution, cell), across = degree + 1;
    double s[MOST_LAGRANGE_DEGREE + 1], t[MOST_LAGRANGE_DEGREE + 1];
    int samples[MOST_NODES];
    kerf_lagrange_stations(degree, from, to, s);
    kerf_lagrange_stations(degree, 0, 1, t);
    if (!kerf_solution_sample(grid->solution, cell, s, across, t, across, grid->points, error))
        return false;
    for (int k = 0; k < across * across; k++)
        samples[kerf_lagrange_node(degree, k % across, k / across)] = k;
    for (int node = 0; node < across * across; node++)
        add_point(grid, &grid->points[samples[node]]);
    return true;
}

static bool add_cell(vtu_grid *grid, int cell, kerf_error *error)
{
    const space_cell *leaf = &grid->solution->space->cells[cell];
    const int32_t degree = leaf->degrees.degree, level = leaf->address.level;
    const uint8_t type = VTK_LAGRANGE_QUADRILATERAL;
    const int bands = kerf_lagrange_bands(grid->solution->space, cell);
    const double share = grid->errors[cell] / sqrt(bands);
    for (int band = 0; band < bands; band++, grid->cell_count++) {
        const double to = ldexp(1, band + 1 - bands);
        if (!kerf_may_continue(error) || !add_points(grid, cell, band ? to / 2 : 0, to, error))
            return false;
        APPEND(grid, DEGREE, degree);
        APPEND(grid, LEVEL, level);
        APPEND(grid, ERROR, share);
        APPEND(grid, OFFSETS, grid->point_count);
        APPEND(grid, TYPES, type);
    }
    return kerf_pool_ok(&grid->store.pool, error);
}

static bool gather(vtu_grid *grid, kerf_error *error)
{
    double total;
    declare_arrays(grid);
    bool ok = kerf_solution_error(grid->solution, &total, &grid->errors, error);
    for (int cell = 0; ok && cell < grid->solution->space->cell_count; cell++)
        ok = add_cell(grid, cell, error);
    for (int index = 0; ok && index < ARRAY_COUNT; index++)
        kerf_vtu_finish(&grid->arrays[index]);
    return ok && kerf_pool_ok(&grid->store.pool, error);
}

static const char *byte_order(void)
{
    const uint16_t one = 1;
    return *(const unsigned char *)&one ? "LittleEndian" : "BigEndian";
}

static bool print_grid(const vtu_grid *grid, kerf_output *output, kerf_error *error)
{
    static const char *const before[ARRAY_COUNT] = {
        [DEGREE] = "</PointData>\n<CellData>\n",
        [POINTS] = "</CellData>\n<Points>\n",
        [CONNECTIVITY] = "</Points>\n<Cells>\n",
    };
    kerf_output_print(output,
                      "<?xml version=\"1.0\"?>\n"
                      "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%s\" "
                      "header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n"
                      "<UnstructuredGrid>\n<Piece NumberOfPoints=\"%lld\" NumberOfCells=\"%d\">\n",
                      byte_order(), (long long)grid->point_count, grid->cell_count);
    kerf_output_print(output, "<PointData Scalars=%s>\n",
                      grid->arrays[DISPLACEMENT].name ? "\"mises\" Vectors=\"displacement\""
                                                      : "\"temperature\"");
    for (int index = 0; index < ARRAY_COUNT; index++) {
        if (before[index])
            kerf_output_print(output, "%s", before[index]);
        if (grid->arrays[index].name)
            kerf_vtu_print(&grid->arrays[index], output);
        if (!kerf_may_continue(error))
            return false;
    }
    kerf_output_print(output, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return true;
}

static bool write_grid(const vtu_grid *grid, const char *path, kerf_error *error)
{
    kerf_output output;
    return kerf_output_open(&output, path, error) &&
           kerf_output_close(&output, print_grid(grid, &output, error), error);
}

bool kerf_solution_write(const kerf_solution *solution, const char *path, kerf_error *error)
{
    vtu_grid *grid = calloc(1, sizeof *grid);
    if (!grid)
        return kerf_out_of_memory(error);
    grid->solution = solution;
    kerf_vtu_store_start(&grid->store);
    const bool ok = gather(grid, error) && write_grid(grid, path, error);
    kerf_vtu_store_free(&grid->store);
    free(grid);
    return ok;
}
