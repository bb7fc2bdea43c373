/* Boundary segments: their geometry, and those on which a test holds, by sampling and bisection. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "problem/builder.h"

enum { BISECTIONS = 50 };

kerf_vec2 kerf_boundary_point(const kerf_mesh *mesh, int edge, double parameter, kerf_vec2 *normal)
{
    kerf_vec2 tangent;
    const kerf_vec2 position = kerf_mesh_edge_point(mesh, edge, parameter, &tangent);
    *normal = vec2_scale(-1, vec2_left(vec2_unit(tangent)));
    return position;
}

double kerf_segment_length(const kerf_mesh *mesh, kerf_stretch segment, kerf_tensor *normals)
{
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_GAUSS);
    const double span = segment.to - segment.from;
    double length = 0;
    for (int q = 0; q < rule->count; q++) {
        kerf_vec2 tangent;
        kerf_mesh_edge_point(mesh, segment.edge, segment.from + span * rule->point[q], &tangent);
        const double weight = span * rule->weight[q] * vec2_length(tangent);
        const kerf_vec2 n = vec2_left(vec2_unit(tangent));
        length += weight;
        if (normals)
            *normals =
                (kerf_tensor){normals->xx + weight * n.x * n.x, normals->yy + weight * n.y * n.y,
                              normals->xy + weight * n.x * n.y};
    }
    return length;
}

static bool holds_at(const boundary_test *test, int edge, double parameter, bool *holds,
                     kerf_error *error)
{
    kerf_vec2 normal;
    const kerf_vec2 position = kerf_boundary_point(test->mesh, edge, parameter, &normal);
    const double in[] = {position.x, position.y, normal.x, normal.y};
    double answer = 0;
    const bool ok = test->function.call(test->function.context, in, &answer, error);
    *holds = answer > 0;
    return ok;
}

static bool find_change(const boundary_test *test, int edge, double inside, double outside,
                        double *parameter, kerf_error *error)
{
    for (int k = 0; k < BISECTIONS; k++) {
        const double middle = (inside + outside) / 2;
        bool holds;
        if (!holds_at(test, edge, middle, &holds, error))
            return false;
        *(holds ? &inside : &outside) = middle;
    }
    *parameter = inside;
    return true;
}

bool kerf_find_segments(const boundary_test *test, kerf_stretch within, int samples,
                        segment_list *list, kerf_error *error)
{
    bool held = false;
    double last = within.from;
    for (int k = -1; k <= samples; k++) {
        const double at = k < 0          ? within.from
                          : k == samples ? within.to
                                         : sample_parameter(within, k, samples);
        bool holds;
        if (!holds_at(test, within.edge, at, &holds, error))
            return false;
        if (holds && !held) {
            if (!KERF_RESERVE(list->pool, list->items, list->count + 1))
                return kerf_out_of_memory(error);
            kerf_stretch *found = &list->items[list->count++];
            *found = within;
            if (k >= 0 && !find_change(test, within.edge, at, last, &found->from, error))
                return false;
        }
        if (held && !holds &&
            !find_change(test, within.edge, last, at, &list->items[list->count - 1].to, error))
            return false;
        held = holds;
        last = at;
    }
    return true;
}
