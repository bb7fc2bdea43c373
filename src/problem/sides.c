/* The sides of a body, by whose lengths functions are sampled. A side is a chain of boundary edges
 * that ends at a corner, at a tip, or where the names change. So each face of a crack is one. */
#include "base/vec2.h"
#include "problem/builder.h"

#include <assert.h>

enum { LEAST_SAMPLES = 64 }; /* of an edge */

/* The cosine of the greatest turn that is no corner. */
static const double smooth_turn = 0.9;

bool kerf_turns_after(const problem_builder *builder, int edge)
{
    kerf_vec2 before, after;
    kerf_boundary_point(builder->problem->mesh, edge, 1, &before);
    kerf_boundary_point(builder->problem->mesh, builder->next_edge[edge], 0, &after);
    return !(vec2_dot(before, after) >= smooth_turn);
}

static void link_edges(problem_builder *builder, int *leaving)
{
    const kerf_mesh *mesh = builder->problem->mesh;
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].cell[1] < 0)
            leaving[mesh->edges[edge].vertex[0]] = edge;
    for (int edge = 0; edge < mesh->edge_count; edge++)
        builder->next_edge[edge] =
            mesh->edges[edge].cell[1] < 0 ? leaving[mesh->edges[edge].vertex[1]] : -1;
}

/* `names` is zeroed, and gets a fingerprint of each edge's names. */
static void mark_starts(const problem_builder *builder, double *names, bool *starts)
{
    const kerf_mesh *mesh = builder->problem->mesh;
    for (int side = 0; side < mesh->group_count[KERF_SIDE]; side++)
        for (int k = 0; k < mesh->groups[KERF_SIDE][side].count; k++)
            names[mesh->groups[KERF_SIDE][side].members[k]] += sqrt(M_PI + side);
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        const int next = builder->next_edge[edge];
        if (next >= 0)
            starts[next] = names[edge] != names[next] || kerf_turns_after(builder, edge);
    }
}

static void measure_side(problem_builder *builder, const bool *starts, int first)
{
    double length = 0;
    int count = 0;
    for (int edge = first; count == 0 || !(starts[edge] || edge == first); count++) {
        assert(count < builder->problem->mesh->edge_count); /* the boundary is closed */
        length += kerf_segment_length(builder->problem->mesh, (kerf_stretch){edge, 0, 1}, NULL);
        edge = builder->next_edge[edge];
    }
    for (int edge = first; count > 0; count--, edge = builder->next_edge[edge])
        builder->side_length[edge] = length;
}

bool kerf_measure_sides(problem_builder *builder)
{
    const kerf_mesh *mesh = builder->problem->mesh;
    kerf_pool *pool = &builder->scratch;
    builder->side_length = KERF_ARRAY(pool, double, mesh->edge_count);
    builder->next_edge = KERF_ARRAY(pool, int, mesh->edge_count);
    int *leaving = KERF_ARRAY(pool, int, mesh->vertex_count);
    double *names = KERF_ARRAY(pool, double, mesh->edge_count);
    bool *starts = KERF_ARRAY(pool, bool, mesh->edge_count);
    if (!kerf_pool_ok(pool, builder->error))
        return false;
    link_edges(builder, leaving);
    mark_starts(builder, names, starts);
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (starts[edge])
            measure_side(builder, starts, edge);
    for (int edge = 0; edge < mesh->edge_count; edge++) /* smooth loops, which have no start */
        if (builder->next_edge[edge] >= 0 && builder->side_length[edge] == 0)
            measure_side(builder, starts, edge);
    return true;
}

static bool is_plain(const problem_builder *builder, kerf_function function, bool test,
                     kerf_stretch segment, int count)
{
    const kerf_mesh *mesh = builder->problem->mesh;
    sample_line line = {.count = count};
    const kerf_vec2 from = kerf_boundary_point(mesh, segment.edge, segment.from, &line.normal);
    const kerf_vec2 to = kerf_mesh_edge_point(mesh, segment.edge, segment.to, NULL);
    line.step = vec2_scale(1.0 / count, vec2_sub(to, from));
    line.start = vec2_step(from, 0.5, line.step);
    if (!test && mesh->edges[segment.edge].on_crack)
        line.start = kerf_off_face(mesh, line.start, vec2_scale(-1, line.normal));
    return builder->scanner.is_plain(builder->scanner.context, function, test, &line);
}

int kerf_sample_count(const problem_builder *builder, kerf_function function, bool test,
                      kerf_stretch segment)
{
    double speed = 0; /* the greatest length per parameter */
    for (int k = 0; k <= 4; k++) {
        kerf_vec2 tangent;
        kerf_mesh_edge_point(builder->problem->mesh, segment.edge, k / 4.0, &tangent);
        speed = fmax(speed, vec2_length(tangent));
    }
    const double spacing = 0.97 * KERF_NARROWEST_PATCH * builder->side_length[segment.edge];
    const int count = (int)ceil((segment.to - segment.from) * speed / spacing);
    const bool scanned =
        builder->scanner.is_plain && builder->problem->mesh->edges[segment.edge].straight;
    return count <= LEAST_SAMPLES || (scanned && is_plain(builder, function, test, segment, count))
               ? LEAST_SAMPLES
               : count;
}

void kerf_note_narrow_patch(const problem_builder *builder, int condition, kerf_stretch segment)
{
    kerf_problem *problem = builder->problem;
    const kerf_vec2 at = kerf_mesh_edge_point(problem->mesh, segment.edge, segment.from, NULL);
    kerf_warn(&problem->object.warnings, &problem->object.pool,
              "in %s, the patch at (%.6g, %.6g) is narrower than 1e-4 of its side, so others like "
              "it may have been missed; draw each as a side of its own, or give a force `at` a "
              "point",
              kerf_condition_label(problem, condition).text, at.x, at.y);
}
