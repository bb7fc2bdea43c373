/* Finds the singular points from the problem alone. A vertex is one if the boundary or an interface
 * turns there, or the conditions change; so is each tip, point load and end of a condition. */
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
    int point;               /* one more than its number */
    singularity kind;
} junction;

typedef struct {
    const kerf_problem *problem;
    kerf_pool *pool;
    singular_points *points;
    junction *junctions;
} search;

static kerf_vec2 leading_away(const kerf_mesh *mesh, int edge, int end)
{
    kerf_vec2 tangent;
    kerf_mesh_edge_point(mesh, edge, end, &tangent);
    return vec2_scale(end ? -1 : 1, vec2_unit(tangent));
}

static void survey_edges(const search *scan)
{
    const kerf_mesh *mesh = scan->problem->mesh;
    for (int e = 0; e < mesh->edge_count; e++) {
        const mesh_edge *edge = &mesh->edges[e];
        const bool parts =
            edge->cell[1] >= 0 && kerf_problem_material(scan->problem, edge->cell[0]) !=
                                      kerf_problem_material(scan->problem, edge->cell[1]);
        for (int end = 0; end < 2; end++) {
            junction *at = &scan->junctions[edge->vertex[end]];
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
    for (int k = problem->first_segment[edge]; k < problem->first_segment[edge + 1]; k++) {
        const boundary_segment *segment = &problem->segments[k];
        if (end ? segment->extent.to == 1 : segment->extent.from == 0)
            print += sqrt(2 + segment->condition);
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

static wedge_kind wedge_at(const kerf_problem *problem, const junction *at)
{
    const int out = at->edge[0] - 1, in = at->edge[1] - 1;
    if (out < 0 || in < 0 || at->interfaces > 0)
        return UNBOUNDED;
    return kerf_wedge_kind(problem, in, 1, out, 0);
}

/* A coordinate that is a vertex's, after a few halvings, but for rounding. */
static double snapped(double coordinate)
{
    const double nearest = round(coordinate * 1024) / 1024;
    return fabs(nearest - coordinate) < 1e-12 ? nearest : coordinate;
}

static void add_site(const search *scan, singular_site site)
{
    if (KERF_RESERVE(scan->pool, scan->points->sites, scan->points->site_count + 1))
        scan->points->sites[scan->points->site_count++] = site;
}

static void mark_vertex(const search *scan, int vertex, singularity kind)
{
    junction *at = &scan->junctions[vertex];
    if (!at->point) {
        at->point = ++scan->points->count;
        at->kind = kind;
    }
}

static void add_position(const search *scan, kerf_vec2 position, singularity kind, wedge_kind wedge)
{
    const kerf_mesh *mesh = scan->problem->mesh;
    mesh_place places[4];
    const int count = kerf_mesh_locate(mesh, position, places, 4);
    for (int k = 0; k < 4 * count; k++) {
        const int vertex = mesh->cells[places[k / 4].cell].vertex[k % 4];
        if (vec2_distance(mesh->vertices[vertex], position) <= 1e-12 * mesh->size) {
            mark_vertex(scan, vertex, kind);
            return;
        }
    }
    for (int k = 0; k < count; k++)
        add_site(scan, (singular_site){{places[k].cell, snapped(places[k].s), snapped(places[k].t)},
                                       scan->points->count,
                                       kind,
                                       wedge});
    scan->points->count++;
}

static void add_segment_ends(const search *scan)
{
    for (int k = 0; k < 2 * scan->problem->segment_count; k++) {
        const boundary_segment *segment = &scan->problem->segments[k / 2];
        const double parameter = k % 2 ? segment->extent.to : segment->extent.from;
        const bool holds =
            kerf_condition_gives(kerf_segment_condition(scan->problem, segment), KERF_UX, KERF_UT);
        kerf_vec2 tangent;
        if ((parameter > 0 && parameter < 1) || (k % 2 == 0 && segment->after_jump))
            add_position(scan,
                         kerf_mesh_edge_point(scan->problem->mesh, segment->extent.edge, parameter,
                                              &tangent),
                         holds ? SUPPORT_END : CORNER,
                         kerf_wedge_kind(scan->problem, segment->extent.edge, parameter,
                                         segment->extent.edge, parameter));
    }
}

static int compare_sites(const void *first, const void *second)
{
    const singular_site *a = first, *b = second;
    return a->place.cell != b->place.cell ? a->place.cell - b->place.cell : a->point - b->point;
}

bool kerf_find_singular_points(const kerf_solution *solution, kerf_pool *pool,
                               singular_points *points, kerf_error *error)
{
    const kerf_mesh *mesh = solution->problem->mesh;
    const search scan = {solution->problem, pool, points,
                         KERF_ARRAY(pool, junction, mesh->vertex_count)};
    *points = (singular_points){.first_site = KERF_ARRAY(pool, int, mesh->cell_count + 1)};
    if (!kerf_pool_ok(pool, error))
        return false;
    survey_edges(&scan);
    for (int tip = 0; tip < mesh->tip_count; tip++)
        mark_vertex(&scan, mesh->tips[tip].vertex, CRACK_TIP);
    for (int k = 0; k < solution->point_load_count; k++)
        add_position(&scan, solution->point_loads[k].position, POINT_LOAD, UNBOUNDED);
    add_segment_ends(&scan);
    for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
        if (is_irregular(scan.problem, &scan.junctions[vertex]))
            mark_vertex(&scan, vertex, CORNER);
    for (int k = 0; k < 4 * mesh->cell_count; k++) {
        const junction *at = &scan.junctions[mesh->cells[k / 4].vertex[k % 4]];
        if (at->point)
            add_site(&scan, (singular_site){kerf_mesh_side_place(k / 4, k % 4, 0), at->point - 1,
                                            at->kind, wedge_at(scan.problem, at)});
    }
    if (points->site_count > 0)
        qsort(points->sites, (size_t)points->site_count, sizeof *points->sites, compare_sites);
    for (int k = 0; k < points->site_count; k++)
        points->first_site[points->sites[k].place.cell + 1]++;
    for (int cell = 0; cell < mesh->cell_count; cell++)
        points->first_site[cell + 1] += points->first_site[cell];
    return kerf_pool_ok(pool, error);
}

static bool is_convex(const singular_site *site)
{
    return site->kind == CORNER && site->wedge >= BOUNDED;
}

int kerf_singular_points_in(const singular_points *points, cell_address address,
                            const singular_site **site)
{
    int counts[2] = {0, 0};
    for (int k = points->first_site[address.root]; k < points->first_site[address.root + 1]; k++) {
        const singular_site *found = &points->sites[k];
        const bool convex = is_convex(found);
        if (!kerf_address_holds(address, found->place) || (convex && found->wedge == UNLOADED))
            continue;
        if (counts[convex]++ == 0 ? !convex || counts[0] == 0 : found->kind < (*site)->kind)
            *site = found;
    }
    return counts[0] ? counts[0] : counts[1];
}

double kerf_support_overhang(const singular_points *points, const kerf_space *space,
                             kerf_vec2 *position)
{
    double largest = 0;
    for (int k = 0; k < points->site_count; k++) {
        if (points->sites[k].kind != SUPPORT_END)
            continue;
        const mesh_place place = kerf_space_locate(space, points->sites[k].place);
        const mesh_jacobian jacobian = kerf_space_jacobian(space, place.cell, place.s, place.t);
        const double size = place.s * (1 - place.s) * vec2_length(jacobian.along_s) +
                            place.t * (1 - place.t) * vec2_length(jacobian.along_t);
        if (size > largest) {
            largest = size;
            *position = jacobian.position;
        }
    }
    return largest;
}
