/* Finds the parts of the boundary on which a test holds. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "solve/problem.h"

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

/* Whether the boundary turns by more than 25 degrees at one end of an edge. */
static bool turns_at(const kerf_mesh *mesh, int edge, int end)
{
    kerf_vec2 own, other;
    kerf_mesh_edge_point(mesh, edge, end, &own);
    for (int next = 0; next < mesh->edge_count; next++)
        if (mesh->edges[next].cell[1] < 0 &&
            mesh->edges[next].vertex[!end] == mesh->edges[edge].vertex[end]) {
            kerf_mesh_edge_point(mesh, next, !end, &other);
            return vec2_dot(vec2_unit(own), vec2_unit(other)) < 0.9;
        }
    return false;
}

/* Snaps a stretch's ends to the vertices, and says whether it is meant. */
static bool tidy(const kerf_mesh *mesh, kerf_stretch *stretch, double total)
{
    const double whole = kerf_stretch_length(mesh, (kerf_stretch){stretch->edge, 0, 1}, NULL);
    const double near = fmin(slack * mesh->size / whole, 0.01);
    stretch->from = stretch->from < near ? 0 : stretch->from;
    stretch->to = stretch->to > 1 - near ? 1 : stretch->to;
    const double span = stretch->to - stretch->from;
    if (span <= near)
        return false;
    const bool partial_from_end = (stretch->from == 0) != (stretch->to == 1);
    return !(partial_from_end && span * whole < spill * total &&
             turns_at(mesh, stretch->edge, stretch->to == 1));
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
        total += kerf_stretch_length(mesh, list->items[k], NULL);
    for (int k = 0; k < list->count; k++)
        if (tidy(mesh, &list->items[k], total))
            list->items[kept++] = list->items[k];
    list->count = kept;
    return true;
}
