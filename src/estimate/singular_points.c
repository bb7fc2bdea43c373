#include "estimate/singular_points.h"

#include "base/vec2.h"

#include <stdlib.h>

/* A boundary that turns by less than this, in radians, is smooth. */
static const double least_turn = 1e-3;

/* What meets at a vertex of the mesh. */
typedef struct {
    int edge[2]; /* one more than the boundary edges that start and end here */
    int interfaces;
    kerf_vec2 interface_sum; /* of the unit tangents that lead away along interfaces */
    int focus;               /* one more than its number */
    focus_kind kind;
} junction;

typedef struct {
    const kerf_problem *problem;
    kerf_pool *pool;
    foci *found;
    junction *junctions;
} search;

static kerf_vec2 leading_away(const kerf_mesh *mesh, int edge, int end)
{
    kerf_vec2 tangent;
    kerf_mesh_edge_point(mesh, edge, end, &tangent);
    return vec2_scale(end ? -1 : 1, vec2_unit(tangent));
}

static void survey_edges(const search *on)
{
    const kerf_mesh *mesh = on->problem->mesh;
    for (int e = 0; e < mesh->edge_count; e++) {
        const mesh_edge *edge = &mesh->edges[e];
        const bool parts =
            edge->cell[1] >= 0 && kerf_problem_material(on->problem, edge->cell[0]) !=
                                      kerf_problem_material(on->problem, edge->cell[1]);
        for (int end = 0; end < 2; end++) {
            junction *at = &on->junctions[edge->vertex[end]];
            if (edge->cell[1] < 0)
                at->edge[end] = e + 1;
            at->interfaces += parts;
            if (parts)
                at->interface_sum = vec2_add(at->interface_sum, leading_away(mesh, e, end));
        }
    }
}

/* A fingerprint of the conditions that reach one end of an edge. */
static double conditions_at(const kerf_problem *problem, int edge, int end)
{
    double print = 0;
    for (int k = problem->first_patch[edge]; k < problem->first_patch[edge + 1]; k++) {
        const problem_patch *patch = &problem->patches[k];
        if (end ? patch->stretch.to == 1 : patch->stretch.from == 0)
            print += sqrt(2 + patch->condition);
    }
    return print;
}

static bool is_irregular(const kerf_problem *problem, const junction *at)
{
    const int out = at->edge[0] - 1, in = at->edge[1] - 1;
    if (out < 0 || in < 0)
        return at->interfaces > 2 || vec2_length(at->interface_sum) > least_turn;
    const kerf_vec2 turn =
        vec2_add(leading_away(problem->mesh, out, 0), leading_away(problem->mesh, in, 1));
    return at->interfaces > 0 || vec2_length(turn) > least_turn ||
           conditions_at(problem, out, 0) != conditions_at(problem, in, 1);
}

static void add_site(const search *on, mesh_place place, int focus, focus_kind kind)
{
    if (KERF_RESERVE(on->pool, on->found->sites, on->found->site_count + 1))
        on->found->sites[on->found->site_count++] = (focus_site){place, focus, kind};
}

static void mark_vertex(const search *on, int vertex, focus_kind kind)
{
    junction *at = &on->junctions[vertex];
    if (!at->focus) {
        at->focus = ++on->found->count;
        at->kind = kind;
    }
}

static void add_position(const search *on, kerf_vec2 position, focus_kind kind)
{
    const kerf_mesh *mesh = on->problem->mesh;
    mesh_place places[4];
    const int count = kerf_mesh_locate(mesh, position, places, 4);
    for (int k = 0; k < 4 * count; k++) {
        const int vertex = mesh->cells[places[k / 4].cell].vertex[k % 4];
        if (vec2_distance(mesh->vertices[vertex], position) <= 1e-12 * mesh->size) {
            mark_vertex(on, vertex, kind);
            return;
        }
    }
    for (int k = 0; k < count; k++)
        add_site(on, places[k], on->found->count, kind);
    on->found->count++;
}

static void add_patch_ends(const search *on)
{
    for (int k = 0; k < 2 * on->problem->patch_count; k++) {
        const problem_patch *patch = &on->problem->patches[k / 2];
        const double share = k % 2 ? patch->stretch.to : patch->stretch.from;
        const bool holds =
            kerf_condition_gives(kerf_patch_condition(on->problem, patch), KERF_UX, KERF_UT);
        kerf_vec2 tangent;
        if (share > 0 && share < 1)
            add_position(
                on, kerf_mesh_edge_point(on->problem->mesh, patch->stretch.edge, share, &tangent),
                holds ? SUPPORT_END : CORNER);
    }
}

static int compare_sites(const void *first, const void *second)
{
    const focus_site *a = first, *b = second;
    return a->place.cell != b->place.cell ? a->place.cell - b->place.cell : a->focus - b->focus;
}

bool kerf_find_foci(const kerf_solution *solution, kerf_pool *pool, foci *found, kerf_error *error)
{
    const kerf_mesh *mesh = solution->problem->mesh;
    const search on = {solution->problem, pool, found,
                       KERF_ARRAY(pool, junction, mesh->vertex_count)};
    *found = (foci){.first_site = KERF_ARRAY(pool, int, mesh->cell_count + 1)};
    if (!kerf_pool_ok(pool, error))
        return false;
    survey_edges(&on);
    for (int tip = 0; tip < mesh->tip_count; tip++)
        mark_vertex(&on, mesh->tips[tip].vertex, CRACK_TIP);
    for (int k = 0; k < solution->point_load_count; k++)
        add_position(&on, solution->point_loads[k].position, POINT_LOAD);
    add_patch_ends(&on);
    for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
        if (is_irregular(on.problem, &on.junctions[vertex]))
            mark_vertex(&on, vertex, CORNER);
    for (int k = 0; k < 4 * mesh->cell_count; k++) {
        const junction *at = &on.junctions[mesh->cells[k / 4].vertex[k % 4]];
        if (at->focus)
            add_site(&on, kerf_mesh_side_place(k / 4, k % 4, 0), at->focus - 1, at->kind);
    }
    if (found->site_count > 0)
        qsort(found->sites, (size_t)found->site_count, sizeof *found->sites, compare_sites);
    for (int k = 0; k < found->site_count; k++)
        found->first_site[found->sites[k].place.cell + 1]++;
    for (int cell = 0; cell < mesh->cell_count; cell++)
        found->first_site[cell + 1] += found->first_site[cell];
    return kerf_pool_ok(pool, error);
}

int kerf_foci_in(const foci *found, cell_address address, const focus_site **site)
{
    int count = 0;
    for (int k = found->first_site[address.root]; k < found->first_site[address.root + 1]; k++)
        if (kerf_address_holds(address, found->sites[k].place) &&
            (count++ == 0 || found->sites[k].kind < (*site)->kind))
            *site = &found->sites[k];
    return count;
}
