/* Compares maps with the body. A cell is taken as the polygon through points along its sides. */
#include "data/map.h"
#include "problem/maps.h"

#include <math.h>

enum { PER_SIDE = 16, OUTLINE = 4 * PER_SIDE };

static int trace_cell(const kerf_mesh *mesh, int cell, kerf_vec2 outline[OUTLINE])
{
    int count = 0;
    for (int side = 0; side < 4; side++) {
        const mesh_cell *traced = &mesh->cells[cell];
        const mesh_edge *edge = &mesh->edges[traced->edge[side]];
        kerf_vec2 tangent;
        outline[count++] = mesh->vertices[traced->vertex[side]];
        for (int k = 1; k < PER_SIDE && !edge->straight; k++)
            outline[count++] = kerf_mesh_edge_point(
                mesh, traced->edge[side],
                (edge->cell[0] == cell ? k : PER_SIDE - k) / (double)PER_SIDE, &tangent);
    }
    return count;
}

static bool refuse(const char *key, const char *owner, kerf_error *error)
{
    const kerf_error cause = *error;
    return kerf_fail(error, KERF_BAD_INPUT, "%s of %.100s is needed beyond its map: %s", key, owner,
                     cause.message);
}

static bool covers_cell(const kerf_map *map, const kerf_mesh *mesh, int cell, kerf_error *error)
{
    kerf_vec2 outline[OUTLINE];
    for (int k = 0, count = trace_cell(mesh, cell, outline); k < count; k++)
        if (!kerf_map_covers(map, outline[k], error))
            return false;
    return true;
}

static bool covers_segment(const kerf_map *map, const kerf_mesh *mesh, kerf_stretch segment,
                           kerf_error *error)
{
    for (int k = 0; k <= PER_SIDE; k++) {
        const double parameter = segment.from + (segment.to - segment.from) * k / PER_SIDE;
        kerf_vec2 tangent;
        if (!kerf_map_covers(map, kerf_mesh_edge_point(mesh, segment.edge, parameter, &tangent),
                             error))
            return false;
    }
    return true;
}

bool kerf_check_coverage(const kerf_problem *problem, kerf_error *error)
{
    const kerf_map *temperature = kerf_map_of(problem->statement.temperature.function);
    for (int cell = 0; cell < problem->mesh->cell_count; cell++) {
        const kerf_material *material = kerf_problem_material(problem, cell);
        if (temperature && !covers_cell(temperature, problem->mesh, cell, error))
            return refuse("temperature", "the body", error);
        const kerf_map *expansion = kerf_map_of(material->expansion.function);
        if (expansion && !covers_cell(expansion, problem->mesh, cell, error))
            return refuse("expansion", "the material", error);
        for (int k = 0; material->graded && k < KERF_MAX_PARAMETERS; k++) {
            const kerf_map *map = kerf_map_of(material->parameters[k].function);
            if (map && !covers_cell(map, problem->mesh, cell, error))
                return refuse(material->law->parameters[k].name, "the material", error);
        }
    }
    for (int k = 0; k < problem->segment_count; k++) {
        const boundary_segment *segment = &problem->segments[k];
        const kerf_condition *condition = kerf_segment_condition(problem, segment);
        for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
            const kerf_map *map = condition->given[quantity]
                                      ? kerf_map_of(condition->value[quantity].function)
                                      : NULL;
            if (map && !covers_segment(map, problem->mesh, segment->extent, error))
                return refuse(problem->kinematics->quantities[quantity],
                              kerf_condition_label(problem, segment->condition).text, error);
        }
    }
    return true;
}

void kerf_keep_map(kerf_problem *problem, const kerf_map *map)
{
    if (map && kerf_pool_reserve(&problem->object.pool, &problem->maps,
                                 (size_t)problem->map_count + 1, sizeof(kerf_map *)))
        problem->maps[problem->map_count++] = kerf_retain(map);
}

void kerf_keep_maps(kerf_problem *problem)
{
    kerf_keep_map(problem, kerf_map_of(problem->statement.temperature.function));
    kerf_keep_map(problem, kerf_map_of(problem->statement.body_force_function));
    for (int k = 0; k < problem->statement.condition_count; k++) {
        const kerf_condition *condition = &problem->statement.conditions[k];
        for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++)
            if (condition->given[quantity])
                kerf_keep_map(problem, kerf_map_of(condition->value[quantity].function));
    }
}

/* The nodes of an axis from `low` to `high`, as first and one past the last. */
static void nodes_between(const map_axis *axis, double low, double high, int range[2])
{
    double fraction;
    range[0] = kerf_map_interval(axis, low, &fraction);
    range[0] += axis->count > 1 && axis->at[range[0]] < low;
    range[1] = kerf_map_interval(axis, high, &fraction);
    while (range[1] < axis->count && (axis->count == 1 || axis->at[range[1]] <= high))
        range[1]++;
}

/* The x at which a polygon meets a height, rising, and their number. */
static int crossings(const kerf_vec2 *outline, int count, double y, double found[OUTLINE])
{
    int total = 0;
    for (int k = 0; k < count; k++) {
        const kerf_vec2 a = outline[k], b = outline[(k + 1) % count];
        if ((a.y <= y) == (b.y <= y))
            continue;
        const double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
        int place = total++;
        for (; place > 0 && found[place - 1] > x; place--)
            found[place] = found[place - 1];
        found[place] = x;
    }
    return total;
}

/* Scan conversion. A profile sees only the cell's shadow on its axis. */
static void mark_cell(const kerf_map *map, const kerf_vec2 *outline, int count, bool *inside)
{
    mesh_box box = {outline[0], outline[0]};
    for (int k = 1; k < count; k++)
        box = (mesh_box){{fmin(box.lower.x, outline[k].x), fmin(box.lower.y, outline[k].y)},
                         {fmax(box.upper.x, outline[k].x), fmax(box.upper.y, outline[k].y)}};
    const double rounding = 1e-9 * (box.upper.x - box.lower.x + box.upper.y - box.lower.y);
    int rows[2], columns[2];
    nodes_between(&map->y, box.lower.y - rounding, box.upper.y + rounding, rows);
    for (int row = rows[0]; row < rows[1]; row++) {
        const double y = fmin(fmax(map->y.at[row], box.lower.y + rounding), box.upper.y - rounding);
        double x[OUTLINE] = {box.lower.x, box.upper.x};
        const int total = map->y.count > 1 ? crossings(outline, count, y, x) : 2;
        for (int k = 0; k + 1 < total; k += 2) {
            nodes_between(&map->x, x[k] - rounding, x[k + 1] + rounding, columns);
            for (int column = columns[0]; column < columns[1]; column++)
                inside[row * map->x.count + column] = true;
        }
    }
}

void kerf_mark_nodes(const kerf_problem *problem, const kerf_material *material,
                     const kerf_map *map, bool *inside)
{
    kerf_vec2 outline[OUTLINE];
    for (int cell = 0; cell < problem->mesh->cell_count; cell++)
        if (kerf_problem_material(problem, cell) == material)
            mark_cell(map, outline, trace_cell(problem->mesh, cell, outline), inside);
}
