/* The greatest value of a field: each cell is sampled on a grid finer than its degree, and where it
 * may hold the maximum, a grid closes in on its best point. */
#include "estimate/goals/peak.h"

#include <string.h>

/* Each zoom divides the window by three, and a smooth peak's error by nine. */
enum { ZOOM_POINTS = 7, ZOOMS = 14 };

/* The most that a grid misses of a peak, as a fraction of the field's range in the cell. */
static const double most_missed = 0.2;

typedef struct {
    double low[2], high[2]; /* in s and in t; a side's is flat */
} window;

typedef struct {
    const kerf_solution *solution;
    int field;
    bool *cells, *edges; /* of the mesh: those that are searched; or NULL */
    kerf_point points[MAX_GRID * MAX_GRID];
} search;

int kerf_find_field(const kerf_solution *solution, const char *name, kerf_error *error)
{
    int fields[KERF_MAX_FIELDS];
    const char *names[KERF_MAX_FIELDS];
    const int count = kerf_solution_fields(solution, fields);
    for (int k = 0; k < count; k++) {
        names[k] = kerf_field_name(fields[k]);
        if (strcmp(names[k], name) == 0)
            return fields[k];
    }
    kerf_set_error(error, KERF_BAD_INPUT, "in %s there is no field \"%.40s\"",
                   solution->problem->kinematics->title, name);
    kerf_suggest(error, name, names, count);
    return -1;
}

static void note(peak *top, double value, mesh_place place, kerf_vec2 position)
{
    top->least = fmin(top->least, value);
    if ((place.s == 0 || place.s == 1) && (place.t == 0 || place.t == 1))
        top->corners[kerf_corner_of(place.s == 1, place.t == 1)] = value;
    if (value <= top->value)
        return;
    top->value = value;
    top->place = place;
    top->position = position;
}

static bool scan(search *work, int cell, window part, int count, peak *top, kerf_error *error)
{
    grid_part grid = {.cell = cell};
    for (int axis = 0; axis < 2; axis++) {
        grid.count[axis] = part.low[axis] < part.high[axis] ? count : 1;
        for (int k = 0; k < grid.count[axis]; k++)
            grid.at[axis][k] =
                part.low[axis] + (part.high[axis] - part.low[axis]) * k / (count - 1);
    }
    if (!kerf_solution_sample(work->solution, cell, grid.at[0], grid.count[0], grid.at[1],
                              grid.count[1], work->points, error))
        return false;
    for (int k = 0; k < grid.count[0] * grid.count[1]; k++) {
        const double value = kerf_point_field(&work->points[k], work->field);
        const mesh_place place = {cell, grid.at[0][k % grid.count[0]],
                                  grid.at[1][k / grid.count[0]]};
        if (isfinite(value))
            note(top, value, place, work->points[k].position);
    }
    return true;
}

static bool zoom(search *work, window whole, double reach, peak *top, kerf_error *error)
{
    for (int k = 0; k < ZOOMS; k++) {
        const double at[] = {top->place.s, top->place.t};
        window part;
        for (int axis = 0; axis < 2; axis++) {
            part.low[axis] = fmax(whole.low[axis], at[axis] - reach);
            part.high[axis] = fmin(whole.high[axis], at[axis] + reach);
        }
        if (!scan(work, top->place.cell, part, ZOOM_POINTS, top, error))
            return false;
        reach /= 3;
    }
    return true;
}

/* A peak that cannot pass `record` is left as the grid finds it. */
static bool search_part(search *work, int cell, window part, double record, peak *top,
                        kerf_error *error)
{
    const int wanted = 2 * work->solution->space->cells[cell].shape.top_degree + 3;
    const int count = wanted < MAX_GRID ? wanted : MAX_GRID;
    peak found = *top;
    found.value = -INFINITY;
    if (!scan(work, cell, part, count, &found, error))
        return false;
    const double missed = most_missed * (found.value - found.least);
    if (found.value + missed > record && missed > 1e-14 * fabs(found.value) &&
        !zoom(work, part, 1.0 / (count - 1), &found, error))
        return false;
    if (isfinite(top->value))
        note(&found, top->value, top->place, top->position);
    *top = found;
    return true;
}

static bool search_cell(search *work, int cell, double record, peak *top, kerf_error *error)
{
    static const window sides[] = {
        {{0, 0}, {1, 0}}, {{1, 0}, {1, 1}}, {{0, 1}, {1, 1}}, {{0, 0}, {0, 1}}};
    const kerf_space *space = work->solution->space;
    *top = (peak){.value = -INFINITY, .least = INFINITY};
    if (!work->edges)
        return (work->cells && !work->cells[space->cells[cell].address.root]) ||
               search_part(work, cell, (window){{0, 0}, {1, 1}}, record, top, error);
    for (int side = 0; side < 4; side++) {
        double fractions[2];
        const int edge = kerf_space_coarse_edge(space, cell, side, fractions);
        if (edge >= 0 && work->edges[edge] &&
            !search_part(work, cell, sides[side], record, top, error))
            return false;
    }
    return true;
}

/* A name that is no region's is reported as a side's. */
static bool select_group(search *work, const char *name, kerf_pool *pool, kerf_error *error)
{
    const kerf_mesh *mesh = work->solution->space->mesh;
    const int region = kerf_mesh_find_group(mesh, KERF_REGION, name, error);
    const int side = kerf_mesh_find_group(mesh, KERF_SIDE, name, error);
    if (side < 0 && region < 0)
        return false;
    const mesh_group *group =
        side >= 0 ? &mesh->groups[KERF_SIDE][side] : &mesh->groups[KERF_REGION][region];
    bool *chosen = KERF_ARRAY(pool, bool, side >= 0 ? mesh->edge_count : mesh->cell_count);
    for (int k = 0; chosen && k < group->count; k++)
        chosen[group->members[k]] = true;
    *(side >= 0 ? &work->edges : &work->cells) = chosen;
    return kerf_pool_ok(pool, error);
}

static const peak *search_cells(search *work, peak *peaks, kerf_error *error)
{
    const peak *top = peaks;
    for (int cell = 0; cell < work->solution->space->cell_count; cell++) {
        if (!kerf_may_continue(error) ||
            !search_cell(work, cell, cell > 0 ? top->value : -INFINITY, &peaks[cell], error))
            return NULL;
        top = peaks[cell].value > top->value ? &peaks[cell] : top;
    }
    if (isfinite(top->value))
        return top;
    kerf_set_error(error, KERF_BAD_INPUT, "%s has no value there", kerf_field_name(work->field));
    return NULL;
}

const peak *kerf_find_peaks(const kerf_solution *solution, int field, const char *name, peak *peaks,
                            kerf_error *error)
{
    kerf_pool pool = {0};
    search *work = KERF_ARRAY(&pool, search, 1);
    const peak *top = NULL;
    if (kerf_pool_ok(&pool, error) && work) {
        work->solution = solution;
        work->field = field;
        if (!name || select_group(work, name, &pool, error))
            top = search_cells(work, peaks, error);
    }
    kerf_pool_free(&pool);
    return top;
}

/* A polynomial that follows a pole peaks at it or close by. */
pole kerf_pole_of_peak(const kerf_solution *solution, const estimate *known, int field,
                       const peak *top)
{
    const kerf_space *space = solution->space;
    const kerf_vec2 middle = kerf_space_position(space, top->place.cell, 0.5, 0.5);
    return kerf_pole_near(solution, known, field, top->place.cell, top->position,
                          vec2_distance(middle, top->position) / 2);
}

bool kerf_solution_maximum(const kerf_solution *solution, const char *field, const char *name,
                           peak *top, pole *cause, kerf_error *error)
{
    const int number = kerf_find_field(solution, field, error);
    kerf_pool pool = {0};
    peak *peaks = KERF_ARRAY(&pool, peak, solution->space->cell_count);
    const peak *found = number >= 0 && kerf_pool_ok(&pool, error)
                            ? kerf_find_peaks(solution, number, name, peaks, error)
                            : NULL;
    const estimate *known = found ? kerf_estimate(solution, error) : NULL;
    if (known) {
        *top = *found;
        *cause = kerf_pole_of_peak(solution, known, number, found);
    }
    kerf_pool_free(&pool);
    return known != NULL;
}
