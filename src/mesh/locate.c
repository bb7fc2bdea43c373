/* Finding the cells at a position. A tree of boxes serves graded meshes as well as even ones: box i
 * holds a run of `boxed_cells`, and its halves are boxes 2 i and 2 i + 1. */
#include "base/vec2.h"
#include "mesh/build/tiling.h"

#include <float.h>

enum { LEAF_CELLS = 8, BOX_SAMPLES = 32 };

static const mesh_box no_box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static void include(mesh_box *box, kerf_vec2 point)
{
    box->lower.x = point.x < box->lower.x ? point.x : box->lower.x;
    box->lower.y = point.y < box->lower.y ? point.y : box->lower.y;
    box->upper.x = point.x > box->upper.x ? point.x : box->upper.x;
    box->upper.y = point.y > box->upper.y ? point.y : box->upper.y;
}

/* How far from a cell of this box a position may be and still count as in it. */
static double tolerance(const mesh_box *box)
{
    return 1e-11 * vec2_distance(box->lower, box->upper) +
           16 * DBL_EPSILON * (vec2_length(box->lower) + vec2_length(box->upper));
}

/* A box that is sure to hold the cell: mode k moves a point by less than 1 / (k + 2) of itself. */
static mesh_box cell_box(const kerf_mesh *mesh, int cell)
{
    mesh_box box = no_box;
    double margin = 0;
    for (int k = 0; k < 4; k++) {
        include(&box, mesh->vertices[mesh->cells[cell].vertex[k]]);
        if (mesh->cells[cell].affine)
            continue;
        const mesh_modes bend = mesh->edges[mesh->cells[cell].edge[k]].bend;
        for (int i = 0; i < bend.count; i++)
            margin += vec2_length(mesh->store.modes[bend.first + i]) / (i + 2);
    }
    margin += tolerance(&box);
    return (mesh_box){vec2_step(box.lower, -margin, (kerf_vec2){1, 1}),
                      vec2_step(box.upper, margin, (kerf_vec2){1, 1})};
}

typedef struct {
    double at[2];
    int cell;
} marker;

/* Hoare's selection: puts the `half` markers that are least along an axis first. */
static void split_markers(marker *markers, int count, int half, int axis)
{
    for (int low = 0, high = count - 1; low < high;) {
        const double pivot = markers[low + (int)((high - low) * 0.382)].at[axis];
        int i = low, j = high;
        while (i <= j) {
            while (markers[i].at[axis] < pivot)
                i++;
            while (markers[j].at[axis] > pivot)
                j--;
            if (i > j)
                break;
            const marker moved = markers[i];
            markers[i++] = markers[j];
            markers[j--] = moved;
        }
        if (j < half)
            low = i;
        if (half < i)
            high = j;
    }
}

/* A box of the tree with its run of cells. */
typedef struct {
    int box, first, count;
} branch;

/* The tree is walked with a stack, which this many levels cannot fill. */
enum { DEEPEST = 32 };

static int push_halves(branch *stack, int height, branch whole)
{
    const int half = whole.count / 2;
    stack[height++] = (branch){2 * whole.box + 1, whole.first + half, whole.count - half};
    stack[height++] = (branch){2 * whole.box, whole.first, half};
    return height;
}

static void fill_leaf(kerf_mesh *mesh, const marker *markers, branch leaf)
{
    for (int i = leaf.first; i < leaf.first + leaf.count; i++) {
        const mesh_box box = cell_box(mesh, markers[i].cell);
        mesh->boxed_cells[i] = markers[i].cell;
        include(&mesh->boxes[leaf.box], box.lower);
        include(&mesh->boxes[leaf.box], box.upper);
    }
    for (int box = leaf.box / 2; box > 0; box /= 2) {
        include(&mesh->boxes[box], mesh->boxes[leaf.box].lower);
        include(&mesh->boxes[box], mesh->boxes[leaf.box].upper);
    }
}

static void grow_tree(kerf_mesh *mesh, marker *markers)
{
    branch stack[DEEPEST] = {{1, 0, mesh->cell_count}};
    for (int height = 1; height > 0;) {
        const branch next = stack[--height];
        mesh_box spread = mesh->boxes[next.box] = no_box;
        if (next.count <= LEAF_CELLS) {
            fill_leaf(mesh, markers, next);
            continue;
        }
        for (int i = next.first; i < next.first + next.count; i += 1 + next.count / 64)
            include(&spread, (kerf_vec2){markers[i].at[0], markers[i].at[1]});
        const kerf_vec2 extent = vec2_sub(spread.upper, spread.lower);
        split_markers(markers + next.first, next.count, next.count / 2, extent.y > extent.x);
        height = push_halves(stack, height, next);
    }
}

static void measure_extent(kerf_mesh *mesh)
{
    mesh_box box = no_box;
    for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
        include(&box, mesh->vertices[vertex]);
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (!mesh->edges[edge].straight && mesh->edges[edge].cell[1] < 0)
            for (int i = 1; i < BOX_SAMPLES; i++)
                include(&box, kerf_mesh_edge_point(mesh, edge, (double)i / BOX_SAMPLES, NULL));
    mesh->lower = box.lower;
    mesh->upper = box.upper;
    mesh->size = vec2_distance(box.lower, box.upper);
}

bool kerf_mesh_index(kerf_mesh *mesh, kerf_error *error)
{
    int leaves = 1;
    while (leaves * LEAF_CELLS < mesh->cell_count)
        leaves *= 2;
    kerf_pool scratch = {0};
    marker *markers = KERF_ARRAY(&scratch, marker, mesh->cell_count);
    mesh->boxes = KERF_ARRAY(&mesh->object.pool, mesh_box, 2 * leaves);
    mesh->boxed_cells = KERF_ARRAY(&mesh->object.pool, int, mesh->cell_count);
    const bool ok = markers && mesh->boxes && mesh->boxed_cells;
    for (int cell = 0; ok && cell < mesh->cell_count; cell++) {
        const int *vertex = mesh->cells[cell].vertex;
        const kerf_vec2 sum = vec2_add(mesh->vertices[vertex[0]], mesh->vertices[vertex[2]]);
        markers[cell] = (marker){{sum.x, sum.y}, cell};
    }
    if (ok)
        grow_tree(mesh, markers);
    measure_extent(mesh);
    kerf_pool_free(&scratch);
    return ok || kerf_out_of_memory(error);
}

static bool holds(const mesh_box *box, kerf_vec2 point)
{
    return point.x >= box->lower.x && point.x <= box->upper.x && point.y >= box->lower.y &&
           point.y <= box->upper.y;
}

static double clamp(double parameter)
{
    return fmin(fmax(parameter, 0), 1);
}

/* Newton's method, kept inside the cell, where the map is regular. Returns the distance left. */
static double invert(const kerf_mesh *mesh, kerf_vec2 position, mesh_place *place)
{
    for (int step = 0;; step++) {
        const mesh_jacobian jacobian = kerf_mesh_jacobian(mesh, place->cell, place->s, place->t);
        const kerf_vec2 miss = vec2_sub(position, jacobian.position);
        const double determinant = vec2_cross(jacobian.along_s, jacobian.along_t);
        const double s = clamp(place->s + vec2_cross(miss, jacobian.along_t) / determinant);
        const double t = clamp(place->t + vec2_cross(jacobian.along_s, miss) / determinant);
        if (step == 30 || fabs(s - place->s) + fabs(t - place->t) <= DBL_EPSILON * (s + t))
            return vec2_length(miss);
        place->s = s;
        place->t = t;
    }
}

static bool find_in_cell(const kerf_mesh *mesh, int cell, kerf_vec2 position, mesh_place *place)
{
    const mesh_box box = cell_box(mesh, cell);
    if (!holds(&box, position))
        return false;
    for (int corner = 0; corner < 4; corner++) {
        const kerf_vec2 vertex = mesh->vertices[mesh->cells[cell].vertex[corner]];
        *place = kerf_mesh_side_place(cell, corner, 0);
        if (vertex.x == position.x && vertex.y == position.y)
            return true;
    }
    *place = (mesh_place){cell, 0.5, 0.5};
    return invert(mesh, position, place) <= tolerance(&box);
}

int kerf_mesh_locate(const kerf_mesh *mesh, kerf_vec2 position, mesh_place *places, int capacity)
{
    branch stack[DEEPEST] = {{1, 0, mesh->cell_count}};
    int found = 0;
    for (int height = 1; height > 0;) {
        const branch next = stack[--height];
        if (!holds(&mesh->boxes[next.box], position))
            continue;
        if (next.count > LEAF_CELLS) {
            height = push_halves(stack, height, next);
            continue;
        }
        for (int i = next.first; i < next.first + next.count && found < capacity; i++)
            found += find_in_cell(mesh, mesh->boxed_cells[i], position, &places[found]);
    }
    return found;
}

static bool is_near(const mesh_box *box, kerf_vec2 point, double distance)
{
    const kerf_vec2 gap = {fmax(fmax(box->lower.x - point.x, point.x - box->upper.x), 0),
                           fmax(fmax(box->lower.y - point.y, point.y - box->upper.y), 0)};
    return vec2_length(gap) <= distance;
}

int kerf_mesh_cells_near(const kerf_mesh *mesh, kerf_vec2 position, double distance,
                         kerf_pool *pool, int **cells)
{
    branch stack[DEEPEST] = {{1, 0, mesh->cell_count}};
    int found = 0;
    for (int height = 1; height > 0;) {
        const branch next = stack[--height];
        if (!is_near(&mesh->boxes[next.box], position, distance))
            continue;
        if (next.count > LEAF_CELLS)
            height = push_halves(stack, height, next);
        else if (KERF_RESERVE(pool, *cells, found + next.count))
            for (int i = next.first; i < next.first + next.count; i++)
                (*cells)[found++] = mesh->boxed_cells[i];
    }
    return found;
}
