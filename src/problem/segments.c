/* Finds the parts of the boundary on which a test holds. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "problem/problem.h"

enum { SAMPLES = 128, BISECTIONS = 50 };

/* A test such as x < 0.5 + 1e-9 is meant to end at the vertex: this share of the body is slack. */
static const double slack = 2e-6;

/* A test such as y > 0.99 spills round a corner; up to this share of all it selects is dropped. */
static const double spill = 0.025;

typedef struct {
    const kerf_mesh *mesh;
    int edge;
    stretch_test *test;
    const void *context;
} probe;

static bool holds_at(const probe *on, double share, bool *holds, kerf_error *error)
{
    kerf_vec2 tangent;
    const kerf_vec2 position = kerf_mesh_edge_point(on->mesh, on->edge, share, &tangent);
    return on->test(on->context, position, vec2_scale(-1, vec2_left(vec2_unit(tangent))), holds,
                    error);
}

static bool find_change(const probe *on, double inside, double outside, double *share,
                        kerf_error *error)
{
    for (int k = 0; k < BISECTIONS; k++) {
        const double middle = (inside + outside) / 2;
        bool holds;
        if (!holds_at(on, middle, &holds, error))
            return false;
        *(holds ? &inside : &outside) = middle;
    }
    *share = inside;
    return true;
}

bool kerf_find_stretches(const kerf_mesh *mesh, kerf_stretch within, stretch_test *test,
                         const void *context, stretch_list *list, kerf_error *error)
{
    const probe on = {mesh, within.edge, test, context};
    const double step = (within.to - within.from) / SAMPLES;
    bool held = false;
    for (int k = 0; k <= SAMPLES; k++) {
        const double share = within.from + k * step;
        bool holds;
        if (!holds_at(&on, share, &holds, error))
            return false;
        if (holds && !held) {
            if (!KERF_RESERVE(list->pool, list->items, list->count + 1))
                return kerf_out_of_memory(error);
            kerf_stretch *found = &list->items[list->count++];
            *found = within;
            if (k > 0 && !find_change(&on, share, share - step, &found->from, error))
                return false;
        }
        if (held && !holds &&
            !find_change(&on, share - step, share, &list->items[list->count - 1].to, error))
            return false;
        held = holds;
    }
    return true;
}

double kerf_stretch_length(const kerf_mesh *mesh, kerf_stretch stretch, kerf_tensor *normals)
{
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_GAUSS);
    const double span = stretch.to - stretch.from;
    double length = 0;
    for (int q = 0; q < rule->count; q++) {
        kerf_vec2 tangent;
        kerf_mesh_edge_point(mesh, stretch.edge, stretch.from + span * rule->point[q], &tangent);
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

static bool ask_where(const void *context, kerf_vec2 position, kerf_vec2 normal, bool *holds,
                      kerf_error *error)
{
    const kerf_function *where = context;
    const double in[] = {position.x, position.y, normal.x, normal.y};
    double answer = 0;
    const bool ok = where->call(where->context, in, &answer, error);
    *holds = answer > 0;
    return ok;
}

/* Snaps a stretch's ends to the vertices, and says whether anything is left of it. */
static bool snap(const kerf_mesh *mesh, kerf_stretch *stretch)
{
    const double whole = kerf_stretch_length(mesh, (kerf_stretch){stretch->edge, 0, 1}, NULL);
    const double near = fmin(slack * mesh->size / whole, 0.01);
    stretch->from = stretch->from < near ? 0 : stretch->from;
    stretch->to = stretch->to > 1 - near ? 1 : stretch->to;
    return stretch->to - stretch->from > near;
}

/* Whether a stretch is a sliver at a corner, beyond which a much longer one comes up. */
static bool is_spill(const kerf_mesh *mesh, const stretch_list *list, kerf_stretch own,
                     double total)
{
    const int end = own.to == 1;
    const double length = kerf_stretch_length(mesh, own, NULL);
    if ((own.from == 0) == end || length > spill * total)
        return false;
    for (const kerf_stretch *other = list->items; other < list->items + list->count; other++) {
        kerf_vec2 here, there;
        if (mesh->edges[other->edge].vertex[!end] != mesh->edges[own.edge].vertex[end] ||
            (end ? other->from > 0 : other->to < 1))
            continue;
        kerf_mesh_edge_point(mesh, own.edge, end, &here);
        kerf_mesh_edge_point(mesh, other->edge, !end, &there);
        return fabs(vec2_dot(vec2_unit(here), vec2_unit(there))) < 0.9 &&
               kerf_stretch_length(mesh, *other, NULL) > 2 * length;
    }
    return false;
}

bool kerf_select_where(const kerf_mesh *mesh, const mesh_group *side, const kerf_function *where,
                       stretch_list *list, kerf_error *error)
{
    for (int k = 0; k < (side ? side->count : mesh->edge_count); k++) {
        const kerf_stretch whole = {side ? side->members[k] : k, 0, 1};
        if (mesh->edges[whole.edge].cell[1] < 0 &&
            !kerf_find_stretches(mesh, whole, ask_where, where, list, error))
            return false;
    }
    double total = 0;
    int kept = 0;
    for (int k = 0; k < list->count; k++)
        if (snap(mesh, &list->items[k])) {
            total += kerf_stretch_length(mesh, list->items[k], NULL);
            list->items[kept++] = list->items[k];
        }
    list->count = kept;
    for (int k = list->count - 1; k >= 0; k--)
        if (is_spill(mesh, list, list->items[k], total))
            list->items[k] = list->items[--list->count];
    return true;
}
