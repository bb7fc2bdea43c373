/* Places the tip of a slit: at the foremost point of its end, or the middle of a square one.
 *
 * Coarse edges cut the end of a thin ellipse short, but their nodes still lie on it. So the conic
 *
 *     y^2 + c0 x^2 + c1 x y + c2 x + c3 y + c4 = 0,    x ahead,
 *
 * is fitted to the nodes about the end by least squares. If it is an ellipse through all of them,
 * the tip is its foremost point. */
#include "mesh/cracks/slits.h"

enum { SAMPLES = 32, TERMS = 5, FITTED = 8, LEAST_FITTED = 7 };

/* The most that a node may miss the conic by, with x and y scaled to at most 1. */
static const double fit_tolerance = 1e-3;

/* Points of the end within this fraction of the width from the foremost are level with it. */
static const double level = 0.02;

typedef struct {
    int side;
    double parameter, advance;
} apex;

static int sample_count(const mesh_tiling *tiling, int side)
{
    return side_bend(tiling, side).count > 0 ? SAMPLES : 1;
}

/* `span`, if not NULL, gets the first and last points that advance as far as `least`. */
static apex scan_end(const mesh_tiling *tiling, const int face[2], kerf_vec2 ahead, double least,
                     kerf_vec2 span[2])
{
    const kerf_vec2 origin = side_end(tiling, face[0], 1);
    apex best = {face[0], 1, -INFINITY};
    for (int side = face[0], found = 0;; side = side_beyond(tiling, side, 1)) {
        for (int k = 0, count = sample_count(tiling, side); k < count; k++) {
            const kerf_vec2 point = side_point(tiling, side, (double)k / count);
            const double advance = vec2_dot(vec2_sub(point, origin), ahead);
            if (advance > best.advance)
                best = (apex){side, (double)k / count, advance};
            if (span && advance >= least)
                span[1] = span[found++ > 0] = point;
        }
        if (side == face[1])
            return best;
    }
}

/* The nodes that a side had in the file, but for its last. */
static int node_count(const mesh_tiling *tiling, int side)
{
    const int modes = side_bend(tiling, side).count;
    return modes < 2 ? modes + 1 : 3;
}

/* Up to FITTED consecutive nodes, half of them before the apex. */
static int nodes_about(const mesh_tiling *tiling, apex top, kerf_vec2 nodes[FITTED])
{
    int side = top.side, k = (int)(top.parameter * node_count(tiling, side)), count = 0;
    for (int back = 1; back < FITTED / 2; back++)
        if (--k < 0) {
            side = side_beyond(tiling, side, 0);
            k = node_count(tiling, side) - 1;
        }
    const int first_side = side, first = k;
    do {
        nodes[count++] = side_point(tiling, side, (double)k / node_count(tiling, side));
        if (++k == node_count(tiling, side)) {
            side = side_beyond(tiling, side, 1);
            k = 0;
        }
    } while (count < FITTED && (side != first_side || k != first));
    return count;
}

/* Solves the normal equations by Gauss-Jordan elimination. False if a point is off the conic. */
static bool fit_conic(const kerf_vec2 *points, int count, double c[TERMS])
{
    double rows[FITTED][TERMS + 1], system[TERMS][TERMS + 1] = {{0}};
    for (int k = 0; k < count; k++) {
        const double x = points[k].x, y = points[k].y;
        const double row[TERMS + 1] = {x * x, x * y, x, y, 1, -y * y};
        for (int j = 0; j <= TERMS; j++) {
            rows[k][j] = row[j];
            for (int i = 0; i < TERMS; i++)
                system[i][j] += row[i] * row[j];
        }
    }
    for (int pivot = 0; pivot < TERMS; pivot++) {
        if (!(system[pivot][pivot] > 1e-10))
            return false;
        for (int i = 0; i < TERMS; i++)
            for (int j = TERMS; i != pivot && j >= pivot; j--)
                system[i][j] -= system[i][pivot] / system[pivot][pivot] * system[pivot][j];
    }
    for (int i = 0; i < TERMS; i++)
        c[i] = system[i][TERMS] / system[i][i];
    for (int k = 0; k < count; k++) {
        double miss = -rows[k][TERMS];
        for (int i = 0; i < TERMS; i++)
            miss += c[i] * rows[k][i];
        if (!(fabs(miss) < fit_tolerance))
            return false;
    }
    return true;
}

/* Moves the tip to the end of the ellipse on which the nodes lie, if there is one. */
static bool move_to_ellipse(const mesh_tiling *tiling, apex top, slit_end *end)
{
    kerf_vec2 nodes[FITTED], scale = {0, 0};
    const int count = nodes_about(tiling, top, nodes);
    for (int k = 0; k < count; k++) {
        const kerf_vec2 offset = vec2_sub(nodes[k], end->tip);
        nodes[k] = (kerf_vec2){vec2_dot(end->ahead, offset), vec2_cross(end->ahead, offset)};
        scale = (kerf_vec2){fmax(scale.x, fabs(nodes[k].x)), fmax(scale.y, fabs(nodes[k].y))};
    }
    for (int k = 0; k < count; k++)
        nodes[k] = (kerf_vec2){nodes[k].x / scale.x, nodes[k].y / scale.y};
    double c[TERMS];
    if (count < LEAST_FITTED || !fit_conic(nodes, count, c))
        return false;
    /* The two roots y meet where a x^2 + 2 b x + d = 0. */
    const double a = 4 * c[0] - c[1] * c[1], b = 2 * c[2] - c[1] * c[3], d = 4 * c[4] - c[3] * c[3];
    const double x = (sqrt(b * b - a * d) - b) / a, y = -(c[1] * x + c[3]) / 2;
    if (!(a > 10 * fit_tolerance && fabs(x) < 0.5))
        return false;
    end->tip =
        vec2_step(vec2_step(end->tip, x * scale.x, end->ahead), y * scale.y, vec2_left(end->ahead));
    return true;
}

void kerf_place_slit_tip(const mesh_tiling *tiling, const int face[2], slit_end *end)
{
    const apex top = scan_end(tiling, face, end->ahead, 0, NULL);
    const kerf_vec2 foremost = side_point(tiling, top.side, top.parameter);
    kerf_vec2 span[2] = {foremost, foremost};
    scan_end(tiling, face, end->ahead, top.advance - level * end->width, span);
    const kerf_vec2 middle = vec2_scale(0.5, vec2_add(span[0], span[1]));
    const kerf_vec2 drawn =
        vec2_step(middle, vec2_dot(vec2_sub(foremost, middle), end->ahead), end->ahead);
    end->node = side_node(tiling, top.side, top.parameter > 0.5);
    end->tip = drawn;
    const double depth = vec2_dot(vec2_sub(drawn, tiling->nodes[end->node]), end->ahead);
    if (!move_to_ellipse(tiling, top, end))
        end->uncertainty = depth > end->width ? depth / 3 : 0;
    else if (side_bend(tiling, top.side).count == 0)
        end->moved = vec2_distance(drawn, end->tip);
}
