/* Chooses among the cells that hold a position. */
#include "base/vec2.h"
#include "problem/problem.h"
#include "space/space.h"

enum { MOST_PLACES = 32 };

static bool on_side(mesh_place place, int side)
{
    const double across = side % 2 ? place.s : place.t;
    return (kerf_side_is_far(side) ? 1 - across : across) < 1e-9;
}

/* How squarely a direction enters a cell from a place on its border: 1 at best, negative if not. */
static double entry(const kerf_mesh *mesh, mesh_place place, kerf_vec2 direction)
{
    const mesh_jacobian jacobian = kerf_mesh_jacobian(mesh, place.cell, place.s, place.t);
    double least = 1;
    for (int side = 0; side < 4; side++)
        if (on_side(place, side))
            least = fmin(least, -vec2_dot(direction, vec2_unit(kerf_side_normal(&jacobian, side))));
    return least;
}

static bool are_joined(const kerf_mesh *mesh, mesh_place a, mesh_place b)
{
    for (int side = 0; side < 4; side++) {
        const mesh_edge *edge = &mesh->edges[mesh->cells[a.cell].edge[side]];
        if (on_side(a, side) && (edge->cell[0] == b.cell || edge->cell[1] == b.cell))
            return true;
    }
    return false;
}

/* Gives places the same label if material joins them, and says whether a crack parts any. */
static bool label_faces(const kerf_mesh *mesh, const mesh_place *places, int count, int *labels)
{
    bool parted = false;
    for (int k = 0; k < count; k++)
        labels[k] = k;
    for (int sweep = 1; sweep < count; sweep++)
        for (int a = 0; a < count; a++)
            for (int b = 0; b < count; b++)
                if (labels[b] < labels[a] && are_joined(mesh, places[a], places[b]))
                    labels[a] = labels[b];
    for (int k = 0; k < count; k++)
        parted |= labels[k] != 0;
    return parted;
}

bool kerf_place_of(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 from, const char *way_out,
                   mesh_place *place, kerf_error *error)
{
    mesh_place places[MOST_PLACES];
    int labels[MOST_PLACES], best = 0;
    double entries[MOST_PLACES];
    int count = kerf_mesh_locate(mesh, position, places, MOST_PLACES);
    if (count == 0) /* the midline of a crack drawn as a wedge stands for both faces */
        count = kerf_mesh_locate_in_gap(mesh, position, places);
    if (count == 0)
        return kerf_fail(error, KERF_BAD_INPUT, "the point (%.10g, %.10g) lies outside the mesh",
                         position.x, position.y);
    const double largest = fmax(fabs(from.x), fabs(from.y));
    if (largest > 0)
        from = vec2_unit((kerf_vec2){from.x / largest, from.y / largest});
    for (int k = 0; k < count && count > 1; k++) {
        entries[k] = largest > 0 ? entry(mesh, places[k], from) : 0;
        best = entries[k] > entries[best] ? k : best;
    }
    if (count > 1 && label_faces(mesh, places, count, labels))
        for (int k = 0; k < count; k++)
            if (labels[k] != labels[best] && entries[k] > entries[best] - 1e-9)
                return kerf_fail(
                    error, KERF_BAD_INPUT,
                    "the point (%.10g, %.10g) lies on a crack, which has two faces; %s", position.x,
                    position.y, way_out);
    *place = places[best];
    return true;
}
