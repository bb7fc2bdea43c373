/* Finds points and grids in the refinement trees. Halving a coordinate is exact, so depth costs no
 * digits. */
#include "space/space.h"

mesh_place kerf_space_locate(const kerf_space *space, mesh_place coarse)
{
    mesh_place place = coarse;
    while (space->tree[place.cell] >= 0) {
        const bool high_s = place.s > 0.5, high_t = place.t > 0.5;
        place = (mesh_place){space->tree[place.cell] + kerf_corner_of(high_s, high_t),
                             2 * place.s - high_s, 2 * place.t - high_t};
    }
    place.cell = -1 - space->tree[place.cell];
    return place;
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

static void descend(const kerf_space *space, int index, grid_part *part,
                    void (*visit)(void *context, const grid_part *part), void *context)
{
    if (space->tree[index] < 0) {
        part->cell = -1 - space->tree[index];
        visit(context, part);
        return;
    }
    for (int corner = 0; corner < 4; corner++) {
        grid_part quarter;
        keep_half(part, 0, kerf_corner_at[corner][0], &quarter);
        keep_half(part, 1, kerf_corner_at[corner][1], &quarter);
        if (quarter.count[0] > 0 && quarter.count[1] > 0)
            descend(space, space->tree[index] + corner, &quarter, visit, context);
    }
}

void kerf_space_visit_grid(const kerf_space *space, cell_address address, const double *points,
                           int count, void (*visit)(void *context, const grid_part *part),
                           void *context)
{
    int index = address.root;
    unsigned depth = (unsigned)address.level;
    while (depth > 0 && space->tree[index] >= 0) {
        depth--;
        index =
            space->tree[index] + kerf_corner_of(address.i >> depth & 1U, address.j >> depth & 1U);
    }
    const uint64_t across = UINT64_C(1) << depth;
    grid_part part = {.count = {count, count}};
    for (int k = 0; k < count; k++) {
        part.at[0][k] = ((double)(address.i % across) + points[k]) / (double)across;
        part.at[1][k] = ((double)(address.j % across) + points[k]) / (double)across;
    }
    descend(space, index, &part, visit, context);
}
