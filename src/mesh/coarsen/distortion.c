/* How far a cell is from a square. With a and b the columns of its map's Jacobian at a point,
 *
 *     distortion = stretch (c^2 - 1) + skew cot^2(angle from a to b),
 *
 * where c = (|a|^2 + |b|^2) / (2 a x b) is the condition number. Both terms are zero for a square,
 * and grow without bound as the cell folds. A cell's is the mean over its corners, and over the
 * middles of an arc and of the side that faces it.
 *
 * A cell is also charged for each edge that is longer than wanted: by the user, or for its distance
 * from a pole of the solution, since that ratio sets the rate of convergence in the degree. */
#include "base/vec2.h"
#include "mesh/coarsen/quads.h"

static const double stretch = 0.4, skew = 0.4, near_pole = 8, over_longest = 100;

/* The least 1/c that is allowed, and the sine of half the widest arc, of 100 degrees. */
static const double flattest = 1e-4, widest_arc = 0.766;

/* That of a folded cell still falls as it unfolds, which leads the smoothing. */
static inline double at_point(kerf_vec2 a, kerf_vec2 b)
{
    const double mean = (vec2_dot(a, a) + vec2_dot(b, b)) / 2, area = vec2_cross(a, b);
    if (!(area > flattest * mean))
        return 4 * FORBIDDEN * (mean > 0 ? 2 - area / mean : 3);
    const double dot = vec2_dot(a, b);
    return (stretch * mean * mean + skew * dot * dot) / (area * area) - stretch;
}

/* A side's derivatives at its ends, and how far its middle is from its chord's. */
typedef struct {
    kerf_vec2 start, end, sagitta;
} side_shape;

static bool bend(const coarse_curve *arc, kerf_vec2 from, kerf_vec2 chord, side_shape *side)
{
    const double sine = vec2_length(chord) / (2 * arc->radius);
    if (sine > widest_arc)
        return false;
    const double cosine = sqrt(1 - sine * sine), lengthening = 1 + sine * sine / 5;
    const bool turns_left = vec2_cross(chord, vec2_sub(arc->origin, from)) > 0;
    const kerf_vec2 along = vec2_scale(lengthening * cosine, chord);
    const kerf_vec2 outward = vec2_scale(turns_left ? -sine : sine, vec2_left(chord));
    *side = (side_shape){vec2_step(along, lengthening, outward),
                         vec2_step(along, -lengthening, outward),
                         vec2_scale(0.5 / (1 + cosine), outward)};
    return true;
}

static double of_curved(const quad_mesh *mesh, const quad_cell *cell, const kerf_vec2 chord[4])
{
    side_shape side[4];
    double radius[4];
    for (int k = 0; k < 4; k++) {
        const quad_node *from = &mesh->nodes[cell->node[k]];
        const int curve = from->on_arc ? quad_curve(from, cell->node[(k + 1) % 4]) : -1;
        side[k] = (side_shape){.start = chord[k], .end = chord[k]};
        radius[k] = curve < 0 ? 0 : mesh->curves[curve].radius;
        if (radius[k] > 0 && !bend(&mesh->curves[curve], from->at, chord[k], &side[k]))
            return 16 * FORBIDDEN * vec2_length(chord[k]) / radius[k];
    }
    double sum = 0;
    int count = 4;
    for (int k = 0; k < 4; k++) {
        const int next = (k + 1) % 4, facing = (k + 2) % 4, before = (k + 3) % 4;
        sum += at_point(side[k].start, vec2_scale(-1, side[before].end));
        if (radius[k] == 0 && radius[facing] == 0)
            continue;
        const kerf_vec2 across = vec2_scale(0.5, vec2_sub(side[next].start, side[before].end));
        const kerf_vec2 narrowing = vec2_sub(side[facing].sagitta, side[k].sagitta);
        sum += at_point(chord[k], vec2_add(across, narrowing));
        count++;
    }
    return sum < FORBIDDEN ? sum / count : sum;
}

/* The square of the fraction by which a length is too long, from the squares of both. */
static inline double excess(double square, double allowed)
{
    if (square <= allowed)
        return 0;
    const double fraction = sqrt(square / allowed) - 1;
    return fraction * fraction;
}

static inline double oversize(const quad_mesh *mesh, int from, int to, kerf_vec2 chord)
{
    const quad_node *start = &mesh->nodes[from];
    const kerf_vec2 middle = vec2_step(start->at, 0.5, chord);
    const int poles[2] = {start->pole, mesh->nodes[to].pole};
    double allowed = INFINITY;
    for (int end = 0; end < 1 + (poles[0] != poles[1]); end++) {
        const coarse_pole *pole = poles[end] < 0 ? NULL : &mesh->poles[poles[end]];
        if (!pole || (pole->radius == 0 && (pole->node == from || pole->node == to)))
            continue;
        const double square = quad_allowed_square(pole, middle);
        allowed = square < allowed ? square : allowed;
    }
    const double square = vec2_dot(chord, chord);
    return near_pole * excess(square, allowed) +
           over_longest * excess(square, mesh->longest * mesh->longest);
}

double kerf_quads_distortion(const quad_mesh *mesh, const quad_cell *cell)
{
    kerf_vec2 chord[4];
    double weight = 1, charge = 0, sum = 0;
    int singular = 0, on_arcs = 0;
    for (int k = 0; k < 4; k++) {
        const quad_node *node = &mesh->nodes[cell->node[k]];
        chord[k] = vec2_sub(mesh->nodes[cell->node[(k + 1) % 4]].at, node->at);
        on_arcs += node->on_arc;
        if (node->weight > 0) {
            weight = node->weight;
            singular++;
        }
        charge += oversize(mesh, cell->node[k], cell->node[(k + 1) % 4], chord[k]);
    }
    if (on_arcs > 1)
        sum = 4 * of_curved(mesh, cell, chord);
    else
        for (int k = 0; k < 4; k++)
            sum += at_point(chord[k], vec2_scale(-1, chord[(k + 3) % 4]));
    return weight * sum / 4 + charge + (singular > 1 ? FORBIDDEN : 0);
}

kerf_vec2 kerf_quads_project(const coarse_curve *curve, kerf_vec2 point)
{
    const kerf_vec2 offset = vec2_sub(point, curve->origin);
    if (curve->radius > 0)
        return vec2_step(curve->origin, curve->radius, vec2_unit(offset));
    return vec2_step(curve->origin, vec2_dot(offset, curve->direction), curve->direction);
}
