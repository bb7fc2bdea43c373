/* A localised energy norm about each small arc of the boundary or of an interface. A small hole
 * holds next to none of the body's energy, so the global error says nothing of the stress there.
 * For an arc of radius r and length l, with eta_K the error of a cell at a distance d_K,
 *
 *     error^2 = pointwise^2 sum (r/(r + d_K))^falloff eta_K^2 / (w r l),
 *
 * where w is the mean of stress . strain under the same weight. Each cell counts for one arc. */
#include "estimate/concentration.h"

#include "base/vec2.h"
#include "estimate/calibration.h"

/* The arc of an edge, with the radius of its sharpest part. */
static concentration arc_of(const kerf_mesh *mesh, int edge)
{
    enum { PARTS = 8 };
    concentration arc = {kerf_mesh_edge_point(mesh, edge, 0.5, NULL), INFINITY, 0, 0};
    kerf_vec2 before, after;
    kerf_mesh_edge_point(mesh, edge, 0, &before);
    for (int part = 1; part <= PARTS; part++, before = after) {
        kerf_mesh_edge_point(mesh, edge, (double)part / PARTS, &after);
        const double length = (vec2_length(before) + vec2_length(after)) / (2 * PARTS);
        const double turn = fabs(atan2(vec2_cross(before, after), vec2_dot(before, after)));
        arc.length += length;
        if (turn > 0)
            arc.radius = fmin(arc.radius, length / turn);
    }
    return arc;
}

static bool bounds_a_material(const kerf_problem *problem, const mesh_edge *edge)
{
    return edge->cell[1] < 0 ? !edge->on_crack
                             : kerf_problem_material(problem, edge->cell[0]) !=
                                   kerf_problem_material(problem, edge->cell[1]);
}

static double weight_at(const concentration *arc, kerf_vec2 position)
{
    const double distance = fmax(0, vec2_distance(position, arc->position) - arc->length / 2);
    return pow(arc->radius / (arc->radius + distance), calibration.concentration.falloff);
}

/* A breadth-first search that gives each coarse cell the arc on which its error weighs most. */
typedef struct {
    const kerf_mesh *mesh;
    const concentrations *found;
    int *arc;          /* for each coarse cell: one more than its number */
    double *influence; /* for each coarse cell */
    bool *waiting;
    int *queue, head, length; /* a ring */
} search;

static void offer(search *walk, int cell, int arc)
{
    if (cell < 0)
        return;
    const concentration *source = &walk->found->arcs[arc];
    const double distance =
        vec2_distance(kerf_mesh_jacobian(walk->mesh, cell, 0.5, 0.5).position, source->position);
    const double influence =
        pow(source->radius / (source->radius + distance), calibration.concentration.falloff) /
        (source->radius * source->radius);
    if (influence <= walk->influence[cell])
        return;
    walk->influence[cell] = influence;
    walk->arc[cell] = arc + 1;
    if (!walk->waiting[cell])
        walk->queue[(walk->head + walk->length++) % walk->mesh->cell_count] = cell;
    walk->waiting[cell] = true;
}

static void list_arcs(const kerf_problem *problem, kerf_pool *pool, concentrations *found,
                      search *walk)
{
    const kerf_mesh *mesh = problem->mesh;
    for (int e = 0; e < mesh->edge_count; e++) {
        if (mesh->edges[e].straight || !bounds_a_material(problem, &mesh->edges[e]))
            continue;
        const concentration arc = arc_of(mesh, e);
        if (arc.radius > calibration.concentration.greatest_radius * mesh->size ||
            !KERF_RESERVE(pool, found->arcs, found->count + 1))
            continue;
        found->arcs[found->count] = arc;
        offer(walk, mesh->edges[e].cell[0], found->count);
        offer(walk, mesh->edges[e].cell[1], found->count++);
    }
}

static void spread(search *walk)
{
    const kerf_mesh *mesh = walk->mesh;
    while (walk->length > 0) {
        const int cell = walk->queue[walk->head];
        walk->head = (walk->head + 1) % mesh->cell_count;
        walk->length--;
        walk->waiting[cell] = false;
        for (int side = 0; side < 4; side++) {
            const mesh_edge *edge = &mesh->edges[mesh->cells[cell].edge[side]];
            offer(walk, edge->cell[edge->cell[0] == cell], walk->arc[cell] - 1);
        }
    }
}

/* The weighted integrals of stress . strain, and of 1. */
typedef struct {
    double norm, area;
} surroundings;

/* A cell's error may lie at its nearest corner, while its energy is spread over it. */
static void weigh_cell(const kerf_solution *solution, int cell, const concentrations *found,
                       surroundings *around)
{
    const int arc = found->nearest[cell];
    const mesh_jacobian middle = kerf_space_mean_jacobian(solution->space, cell);
    const double weight = weight_at(&found->arcs[arc], middle.position);
    around[arc].norm += weight * fabs(solution->state.cell_norms[cell]);
    around[arc].area += weight * vec2_cross(middle.along_s, middle.along_t);
    for (int k = 0; k < 4; k++) {
        const kerf_vec2 corner =
            kerf_space_position(solution->space, cell, kerf_corner_at[k][0], kerf_corner_at[k][1]);
        found->weights[cell] = fmax(found->weights[cell], weight_at(&found->arcs[arc], corner));
    }
}

static void sum_errors(const kerf_solution *solution, const double *errors, double norm,
                       const surroundings *around, const concentrations *found)
{
    const double least =
        calibration.concentration.least_density * norm / solution->space->mesh->area;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        const int k = found->nearest[cell];
        if (k < 0)
            continue;
        concentration *arc = &found->arcs[k];
        const double density = fmax(around[k].norm / around[k].area, least);
        found->weights[cell] *= pow(calibration.concentration.pointwise, 2) * norm /
                                (density * arc->radius * arc->length);
        arc->error = hypot(arc->error, sqrt(found->weights[cell]) * errors[cell]);
    }
}

static bool weigh_cells(const kerf_solution *solution, const double *errors, double norm,
                        const int *coarse_arcs, kerf_pool *pool, concentrations *found)
{
    const kerf_space *space = solution->space;
    surroundings *around = KERF_ARRAY(pool, surroundings, found->count);
    found->nearest = KERF_ARRAY(pool, int, space->cell_count);
    found->weights = KERF_ARRAY(pool, double, space->cell_count);
    if (!around || !found->nearest || !found->weights)
        return false;
    for (int cell = 0; cell < space->cell_count; cell++) {
        found->nearest[cell] = norm > 0 ? coarse_arcs[space->cells[cell].address.root] - 1 : -1;
        if (found->nearest[cell] >= 0)
            weigh_cell(solution, cell, found, around);
    }
    sum_errors(solution, errors, norm, around, found);
    return true;
}

bool kerf_find_concentrations(const kerf_solution *solution, const double *errors, double norm,
                              kerf_pool *pool, concentrations *found, kerf_error *error)
{
    const kerf_mesh *mesh = solution->problem->mesh;
    kerf_pool scratch = {0};
    search walk = {.mesh = mesh,
                   .found = found,
                   .arc = KERF_ARRAY(&scratch, int, mesh->cell_count),
                   .influence = KERF_ARRAY(&scratch, double, mesh->cell_count),
                   .waiting = KERF_ARRAY(&scratch, bool, mesh->cell_count),
                   .queue = KERF_ARRAY(&scratch, int, mesh->cell_count)};
    *found = (concentrations){0};
    bool ok = kerf_pool_ok(&scratch, error);
    if (ok) {
        list_arcs(solution->problem, pool, found, &walk);
        spread(&walk);
    }
    if (ok && found->count > 0)
        ok =
            weigh_cells(solution, errors, norm, walk.arc, pool, found) || kerf_out_of_memory(error);
    kerf_pool_free(&scratch);
    return ok && kerf_pool_ok(pool, error);
}
