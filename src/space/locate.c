/* Finds points and grids in the refinement trees. Halving a coordinate is exact, so depth costs no
 * digits. */
#include "base/vec2.h"
#include "space/space.h"

#include <string.h>

typedef void grid_visitor(void *context, const grid_part *part);

/* From a place in a cell of the forest, whose number is its index in the tree. */
static mesh_place find_place(const kerf_space *space, mesh_place place)
{
    while (space->tree[place.cell] >= 0) {
        const bool high_s = place.s > 0.5, high_t = place.t > 0.5;
        place = (mesh_place){space->tree[place.cell] + kerf_corner_of(high_s, high_t),
                             2 * place.s - high_s, 2 * place.t - high_t};
    }
    const int first = -1 - space->tree[place.cell];
    cell_map map = space->cells[first].map;
    const kerf_vec2 at = kerf_map_kind(map)->from_leaf(&map, (kerf_vec2){place.s, place.t});
    return (mesh_place){first + map.part, at.x, at.y};
}

mesh_place kerf_space_locate(const kerf_space *space, mesh_place coarse)
{
    return find_place(space, coarse);
}

/* Keeps, of one direction of a grid, the points in one half of the cell. */
static void keep_half(const grid_part *whole, int axis, int high, grid_part *half)
{
    int low_count = 0;
    while (low_count < whole->count[axis] && whole->at[axis][low_count] <= 0.5)
        low_count++;
    const int skipped = high ? low_count : 0;
    half->first[axis] = whole->first[axis] + skipped;
    half->count[axis] = high ? whole->count[axis] - low_count : low_count;
    for (int k = 0; k < half->count[axis]; k++)
        half->at[axis][k] = 2 * whole->at[axis][skipped + k] - high;
}

/* Point (i, j) of a grid, at a place in a cell of the forest. */
static void visit_point(const kerf_space *space, mesh_place place, int i, int j,
                        grid_visitor *visit, void *context)
{
    place = find_place(space, place);
    visit(context, &(grid_part){place.cell, {i, j}, {1, 1}, {{place.s}, {place.t}}});
}

static void descend(const kerf_space *space, int index, grid_part *part, grid_visitor *visit,
                    void *context)
{
    part->cell = -1 - space->tree[index];
    if (part->cell >= 0 && !space->cells[part->cell].map.power) {
        visit(context, part);
        return;
    }
    for (int j = 0; part->cell >= 0 && j < part->count[1]; j++)
        for (int i = 0; i < part->count[0]; i++)
            visit_point(space, (mesh_place){index, part->at[0][i], part->at[1][j]},
                        part->first[0] + i, part->first[1] + j, visit, context);
    for (int corner = 0; part->cell < 0 && corner < 4; corner++) {
        grid_part quarter;
        keep_half(part, 0, kerf_corner_at[corner][0], &quarter);
        keep_half(part, 1, kerf_corner_at[corner][1], &quarter);
        if (quarter.count[0] > 0 && quarter.count[1] > 0)
            descend(space, space->tree[index] + corner, &quarter, visit, context);
    }
}

/* A leaf of another space as a square within the deepest cell of this forest that holds it. */
typedef struct {
    int index;
    kerf_vec2 corner;
    double width;
} inner_square;

static inner_square find_square(const kerf_space *space, cell_address address)
{
    int index = address.root;
    unsigned depth = (unsigned)address.level;
    while (depth > 0 && space->tree[index] >= 0) {
        depth--;
        index =
            space->tree[index] + kerf_corner_of(address.i >> depth & 1U, address.j >> depth & 1U);
    }
    const uint64_t across = UINT64_C(1) << depth;
    const double width = 1 / (double)across;
    return (inner_square){
        index, {(double)(address.i % across) * width, (double)(address.j % across) * width}, width};
}

/* The cell that has the same rays as a collapsed one of another space, or -1. */
static int cell_with_rays(const kerf_space *space, inner_square square, cell_map map)
{
    const int first = -1 - space->tree[square.index], *at = kerf_corner_at[map.corner];
    const bool same = first >= 0 && space->cells[first].map.power &&
                      space->cells[first].map.corner == map.corner &&
                      square.corner.x == at[0] * (1 - square.width) &&
                      square.corner.y == at[1] * (1 - square.width);
    return same ? first + map.part : -1;
}

static void visit_collapsed(const kerf_space *space, inner_square square, cell_map map,
                            const double *points, int count, grid_visitor *visit, void *context)
{
    grid_part part = {.cell = cell_with_rays(space, square, map), .count = {count, count}};
    if (part.cell >= 0) {
        memcpy(part.at[1], points, (size_t)count * sizeof *points);
        for (int k = 0; k < count; k++)
            part.at[0][k] = pow(square.width * pow(points[k], map.power),
                                1.0 / space->cells[part.cell].map.power);
        visit(context, &part);
        return;
    }
    for (int j = 0; j < count; j++)
        for (int i = 0; i < count; i++) {
            const leaf_point point = kerf_map_kind(map)->to_leaf(map, points[i], points[j]);
            const kerf_vec2 at =
                vec2_step(square.corner, square.width, vec2_add(point.origin, point.offset));
            visit_point(space, (mesh_place){square.index, at.x, at.y}, i, j, visit, context);
        }
}

void kerf_space_visit_cell(const kerf_space *space, const space_cell *cell, const double *points,
                           int count, grid_visitor *visit, void *context)
{
    const inner_square square = find_square(space, cell->address);
    if (cell->map.power) {
        visit_collapsed(space, square, cell->map, points, count, visit, context);
        return;
    }
    grid_part part = {.count = {count, count}};
    for (int k = 0; k < count; k++) {
        part.at[0][k] = square.corner.x + square.width * points[k];
        part.at[1][k] = square.corner.y + square.width * points[k];
    }
    descend(space, square.index, &part, visit, context);
}
