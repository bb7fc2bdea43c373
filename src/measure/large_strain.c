/* The midpoint rule on a grid of each cell, as fine as the cell's part of the area warrants. The
 * many tiny cells at singular points count for nothing, so this costs little beside a solve. */
#include "measure/large_strain.h"

#include "solve/solution.h"

#include <stdlib.h>

/* The points of a cell as large as the whole body, each way. */
enum { ACROSS = 16 };

static const double least_area = 1e-5;

/* Beyond this damage, a strain stands for the opening of a crack. */
static const double cracked = 0.5;

static double greatest_strain(const kerf_point *point)
{
    const kerf_tensor e = point->strain;
    return fabs(e.xx + e.yy) / 2 + hypot((e.xx - e.yy) / 2, e.xy) + vec2_length(point->strain_z);
}

bool kerf_large_strain_fraction(const kerf_solution *solution, double limit, double *fraction,
                                kerf_error *error)
{
    const kerf_space *space = solution->space;
    kerf_point *points = malloc(sizeof *points * ACROSS * ACROSS);
    bool ok = points || kerf_out_of_memory(error);
    *fraction = 0;
    for (int cell = 0; ok && cell < space->cell_count; cell++) {
        const mesh_jacobian mean = kerf_space_mean_jacobian(space, cell);
        const double area = fabs(vec2_cross(mean.along_s, mean.along_t)) / space->mesh->area;
        if (area < fmin(least_area, 0.01 / space->cell_count))
            continue;
        const int pace = space->cells[cell].map.power ? space->cells[cell].map.power : 1;
        const int count = (int)fmin(pace * ceil(ACROSS * sqrt(area)), ACROSS);
        double at[ACROSS];
        for (int k = 0; k < count; k++)
            at[k] = (k + 0.5) / count;
        ok = kerf_solution_sample(solution, cell, at, count, at, count, points, error);
        for (int k = 0; ok && k < count * count; k++) {
            if (!(greatest_strain(&points[k]) > limit) || points[k].damage > cracked)
                continue;
            const mesh_jacobian here =
                kerf_space_jacobian(space, cell, at[k % count], at[k / count]);
            *fraction +=
                vec2_cross(here.along_s, here.along_t) / (count * count * space->mesh->area);
        }
    }
    free(points);
    return ok;
}

bool kerf_has_unit_modulus(const kerf_problem *problem, bool *found, kerf_error *error)
{
    const kerf_material *before = NULL;
    *found = false;
    for (int cell = 0; problem->linear && !*found && cell < problem->mesh->cell_count; cell++) {
        const kerf_material *material = kerf_problem_material(problem, cell);
        for (int k = 0; material != before && material->law->parameters[k].name; k++) {
            const kerf_field *given = &material->parameters[k];
            double value;
            if (material->law->parameters[k].range != MODULUS)
                continue;
            if (!kerf_field_value(given, kerf_mesh_jacobian(problem->mesh, cell, 0.5, 0.5).position,
                                  (kerf_vec2){0, 0}, &value, error))
                return false;
            *found = *found || (given->function.call ? value > 0.1 && value < 10 : value == 1);
        }
        before = material;
    }
    return true;
}
