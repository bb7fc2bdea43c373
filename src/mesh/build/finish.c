/* Makes the mesh from a tiling of quadrilaterals: edges, bodies, and the check of each cell. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "mesh/cracks/cracks.h"

#include <float.h>

/* Products of a few lengths must stay within the range of a double. */
static const double farthest = 1e30, shortest = 1e-30;

enum { CURVED_SAMPLES = 9 };

static void add_side(kerf_mesh *mesh, const mesh_tiling *tiling, int cell, int side)
{
    const mesh_tile *tile = &tiling->tiles[cell];
    const int twin = tile->twin[side];
    mesh->cells[cell].vertex[side] = tile->node[side];
    if (twin >= 0 && twin < 4 * cell + side) {
        mesh->cells[cell].edge[side] = mesh->cells[twin / 4].edge[twin % 4];
        return;
    }
    mesh->cells[cell].edge[side] = mesh->edge_count;
    mesh->edges[mesh->edge_count++] = (mesh_edge){
        .vertex = {tile->node[side], tile->node[(side + 1) % 4]},
        .cell = {cell, twin < 0 ? -1 : twin / 4},
        .side = {side, twin < 0 ? -1 : twin % 4},
        .straight = tile->bend[side].count == 0,
        .across = -1,
        .bend = kerf_copy_modes(&mesh->store, &tiling->store, tile->bend[side]),
    };
}

static bool copy_cells(kerf_mesh *mesh, const mesh_tiling *tiling)
{
    kerf_pool *pool = &mesh->object.pool;
    int edges = 0;
    for (int side = 0; side < 4 * tiling->tile_count; side++)
        edges += tiling->tiles[side / 4].twin[side % 4] < side;
    mesh->store.pool = pool;
    mesh->vertex_count = tiling->node_count;
    mesh->cell_count = tiling->tile_count;
    mesh->vertices =
        kerf_pool_copy(pool, tiling->nodes, (size_t)tiling->node_count, sizeof(kerf_vec2));
    mesh->cells = KERF_ARRAY(pool, mesh_cell, mesh->cell_count);
    mesh->edges = KERF_ARRAY(pool, mesh_edge, edges);
    for (int cell = 0; !pool->failed && cell < mesh->cell_count; cell++) {
        for (int side = 0; side < 4; side++)
            add_side(mesh, tiling, cell, side);
        mesh->cells[cell].bulge =
            kerf_copy_modes(&mesh->store, &tiling->store, tiling->tiles[cell].bulge);
        mesh->cells[cell].body = -1;
    }
    return kerf_pool_ok(pool, tiling->error);
}

/* What is wrong with the map at a point, or NULL. */
static const char *jacobian_fault(const mesh_jacobian *jacobian, bool curved)
{
    const double distance = vec2_length(jacobian->position);
    const double along_s = vec2_length(jacobian->along_s), along_t = vec2_length(jacobian->along_t);
    const double sine = vec2_cross(jacobian->along_s, jacobian->along_t) / (along_s * along_t);
    if (!(distance < farthest && along_s < farthest && along_t < farthest))
        return "lies too far out: coordinates must be finite and below 1e30";
    if (fmin(along_s, along_t) < fmax(shortest, 64 * DBL_EPSILON * distance))
        return "is degenerate: a side is too short to tell its ends apart";
    if (sine < -1e-10)
        return curved ? "is tangled: its curved sides fold it over; use smaller cells there"
                      : "is tangled: its sides cross, or it is not convex";
    return sine > 1e-10 ? NULL : "is degenerate: it is flat";
}

/* The Jacobian of a straight cell is least at a corner; that of a curved one is sampled. */
static const char *cell_fault(const kerf_mesh *mesh, int cell, bool curved)
{
    const int count = curved ? CURVED_SAMPLES : 2;
    double grid[CURVED_SAMPLES];
    mesh_jacobian jacobians[CURVED_SAMPLES * CURVED_SAMPLES];
    for (int i = 0; i < count; i++)
        grid[i] = i / (count - 1.0);
    kerf_mesh_jacobians(mesh, cell, grid, count, grid, count, jacobians);
    const char *fault = NULL;
    for (int i = 0; !fault && i < count * count; i++)
        fault = jacobian_fault(&jacobians[i], curved);
    return fault;
}

/* That of the straight cell, and what bends on the boundary add: inner ones cancel in the sum. */
static double cell_area(const kerf_mesh *mesh, int cell)
{
    const mesh_cell *current = &mesh->cells[cell];
    const kerf_vec2 *at = mesh->vertices;
    double area = 0.5 * vec2_cross(vec2_sub(at[current->vertex[2]], at[current->vertex[0]]),
                                   vec2_sub(at[current->vertex[3]], at[current->vertex[1]]));
    for (int side = 0; side < 4; side++) {
        const mesh_edge *edge = &mesh->edges[current->edge[side]];
        if (edge->straight || edge->cell[1] >= 0)
            continue;
        const kerf_gauss_rule *rule = kerf_gauss(edge->bend.count + 2);
        const kerf_vec2 chord = vec2_sub(at[edge->vertex[1]], at[edge->vertex[0]]);
        for (int i = 0; i < rule->count; i++) {
            kerf_vec2 derivative;
            const kerf_vec2 offset =
                kerf_bend_at(&mesh->store, edge->bend, rule->point[i], &derivative);
            area += rule->weight[i] * vec2_cross(offset, vec2_step(chord, 0.5, derivative));
        }
    }
    return area;
}

static bool is_parallelogram(const kerf_mesh *mesh, const mesh_cell *cell)
{
    const kerf_vec2 *at = mesh->vertices;
    const kerf_vec2 bottom = vec2_sub(at[cell->vertex[1]], at[cell->vertex[0]]);
    const kerf_vec2 top = vec2_sub(at[cell->vertex[2]], at[cell->vertex[3]]);
    const double height = vec2_distance(at[cell->vertex[3]], at[cell->vertex[0]]);
    return vec2_distance(top, bottom) <= 16 * DBL_EPSILON * fmin(vec2_length(bottom), height);
}

static bool measure_cells(kerf_mesh *mesh, mesh_tiling *tiling)
{
    long double area = 0;
    for (int cell = 0; cell < mesh->cell_count; cell++) {
        mesh_cell *current = &mesh->cells[cell];
        bool curved = current->bulge.count > 0;
        for (int side = 0; side < 4; side++)
            curved = curved || !mesh->edges[current->edge[side]].straight;
        current->affine = !curved && is_parallelogram(mesh, current);
        const char *fault = cell_fault(mesh, cell, curved);
        if (fault)
            return kerf_tile_fail(tiling, &tiling->tiles[cell], fault);
        area += cell_area(mesh, cell);
    }
    mesh->area = (double)area;
    mesh->filled = tiling->filled;
    return true;
}

static bool number_bodies(kerf_mesh *mesh, mesh_tiling *tiling)
{
    int *waiting = KERF_ARRAY(&tiling->pool, int, mesh->cell_count);
    if (!waiting)
        return kerf_out_of_memory(tiling->error);
    for (int seed = 0; seed < mesh->cell_count; seed++) {
        if (mesh->cells[seed].body >= 0)
            continue;
        mesh->cells[seed].body = mesh->body_count;
        waiting[0] = seed;
        for (int count = 1; count > 0;) {
            const mesh_tile *tile = &tiling->tiles[waiting[--count]];
            for (int side = 0; side < 4; side++)
                if (tile->twin[side] >= 0 && mesh->cells[tile->twin[side] / 4].body < 0) {
                    mesh->cells[tile->twin[side] / 4].body = mesh->body_count;
                    waiting[count++] = tile->twin[side] / 4;
                }
        }
        mesh->body_count++;
    }
    return true;
}

kerf_mesh *kerf_tiling_finish(mesh_tiling *tiling)
{
    kerf_mesh *mesh = kerf_object_new(sizeof *mesh, NULL, tiling->error);
    return kerf_object_or_null(
        mesh, mesh && copy_cells(mesh, tiling) && measure_cells(mesh, tiling) &&
                  number_bodies(mesh, tiling) && kerf_mesh_index(mesh, tiling->error) &&
                  kerf_mesh_find_tips(mesh, tiling) && kerf_mesh_find_faces(mesh, tiling) &&
                  kerf_mesh_take_groups(mesh, tiling));
}
