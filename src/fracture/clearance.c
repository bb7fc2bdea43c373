/* Finds how far from a tip there is nothing but the tip's own faces, and one material or the
 * two of its own interface. */
#include "fracture/domain.h"

/* In radians: the faces are smooth up to the first turn, and kinked from the second. */
static const double least_turn = 1e-3, least_kink = 0.05;

/* A curved face counts until it has turned this far from the line of the tip. */
static const double most_bend = 0.7;

typedef struct {
    const crack_survey *survey;
    const outline *boundary;
    const crack_tip *tip;
    tip_clearance *clear;
} search;

static void meet(const search *finder, kerf_vec2 position, const char *obstacle)
{
    const double distance = vec2_distance(position, finder->tip->position);
    /* Of two obstacles at one point, the first has the better name. */
    if (distance < finder->clear->most * (1 - 1e-12)) {
        finder->clear->most = distance;
        finder->clear->obstacle = obstacle;
        finder->clear->where = position;
    }
}

static void meet_stretch(const search *finder, kerf_stretch stretch, const char *obstacle)
{
    meet(finder,
         kerf_segment_nearest(finder->boundary->problem->mesh, stretch, finder->tip->position),
         obstacle);
}

static bool bends_away(const search *finder, int span, int walk)
{
    enum { STATIONS = 16 };
    const double sense = walk == 0 ? 1 : -1;
    for (int k = 1; k <= STATIONS; k++) {
        kerf_vec2 along;
        const double part = (double)(walk ? k : STATIONS - k) / STATIONS;
        const kerf_vec2 position = kerf_span_point(finder->boundary, span, part, &along);
        if (sense * vec2_dot(along, finder->tip->ahead) < cos(most_bend) &&
            !on_blunt_end(finder->tip, position)) {
            meet(finder, position, "a bend of the crack");
            return true;
        }
    }
    return false;
}

/* Marks the spans that lead away from the tip as its faces, or as its line of symmetry. */
static void walk_away(const search *finder, int walk)
{
    const outline *boundary = finder->boundary;
    const mesh_edge *edges = boundary->problem->mesh->edges;
    const crack_tip *tip = finder->tip;
    const span_hold hold = tip->mirrored && walk != tip->face ? MIRRORED : UNHELD;
    const bool on_line = hold == MIRRORED || (tip->mirrored && tip->wedge == 0);
    int *walked = finder->survey->scratch->walked;
    const int mark = finder->survey->scratch->walk_count;
    for (int span = tip->span[walk]; walked[span] != mark;
         span = boundary->spans[span].next[walk]) {
        const outline_span *here = &boundary->spans[span],
                           *next = &boundary->spans[here->next[walk]];
        if (here->hold != hold) {
            meet_stretch(finder, here->extent,
                         hold == UNHELD ? "a displacement that is prescribed on the crack"
                                        : "the end of the line of symmetry");
            return;
        }
        walked[span] = mark;
        kerf_vec2 along, onward;
        const kerf_vec2 end = kerf_span_point(boundary, span, walk, &along);
        kerf_span_point(boundary, here->next[walk], !walk, &onward);
        const double turn = vec2_distance(along, onward);
        const mesh_edge *beyond = &edges[next->extent.edge];
        if (hold == UNHELD && on_blunt_end(tip, end))
            continue;
        if (on_line ? turn > STRAIGHT_TURN || !beyond->straight : bends_away(finder, span, walk))
            return;
        if (turn > least_kink) {
            if (beyond->on_crack)
                meet(finder, end, "a kink of the crack");
            return;
        }
        if ((turn > least_turn && tip->blunt == 0) || next->loads != here->loads ||
            (walk ? next : here)->after_jump)
            finder->clear->smooth =
                fmin(finder->clear->smooth, vec2_distance(end, finder->tip->position));
    }
}

static void meet_tips(const search *finder, int edge)
{
    const crack_tip *tips = finder->survey->tips;
    for (int k = finder->survey->first_tip[edge] - 1; k >= 0; k = tips[k].next - 1)
        if (&tips[k] != finder->tip)
            meet(finder, tips[k].position, "another tip");
}

static void meet_boundary(const search *finder, int edge)
{
    const tip_scratch *scratch = finder->survey->scratch;
    for (int span = finder->boundary->first_span[edge];
         span < finder->boundary->first_span[edge + 1]; span++)
        if (scratch->walked[span] != scratch->walk_count)
            meet_stretch(finder, finder->boundary->spans[span].extent, "the boundary");
}

static void meet_interface(const search *finder, int edge)
{
    const tip_scratch *scratch = finder->survey->scratch;
    if (scratch->bonded[edge] != scratch->walk_count &&
        kerf_is_interface(finder->boundary->problem, edge))
        meet_stretch(finder, (kerf_stretch){edge, 0, 1}, "a material interface");
}

static void meet_near_edges(const search *finder, int cell_count,
                            void (*meet_edge)(const search *finder, int edge))
{
    const mesh_cell *cells = finder->boundary->problem->mesh->cells;
    for (int k = 0; k < 4 * cell_count; k++)
        meet_edge(finder, cells[finder->survey->scratch->near[k / 4]].edge[k % 4]);
}

/* Meets what the walks along the faces found, and all else in the coarse cells that are near. */
static void meet_obstacles(const search *finder, int cell_count, const tip_clearance *faces)
{
    const kerf_solution *solution = finder->survey->solution;
    *finder->clear =
        (tip_clearance){.most = INFINITY, .smooth = faces->smooth, .bond = faces->bond};
    meet_near_edges(finder, cell_count, meet_tips);
    for (int k = 0; k < solution->point_load_count; k++)
        meet(finder, solution->point_loads[k].position, "a point force");
    if (faces->obstacle)
        meet(finder, faces->where, faces->obstacle);
    meet_near_edges(finder, cell_count, meet_boundary);
    meet_near_edges(finder, cell_count, meet_interface);
}

/* Searches ever wider discs, until one holds the nearest obstacle. */
static void find_nearest_obstacle(crack_survey *survey, const crack_tip *tip, tip_clearance *clear)
{
    const kerf_mesh *mesh = survey->boundary.problem->mesh;
    tip_clearance faces = {.most = INFINITY, .smooth = INFINITY};
    survey->scratch->walk_count++;
    for (int walk = 0; walk < 2; walk++)
        walk_away(&(search){survey, &survey->boundary, tip, &faces}, walk);
    faces.bond = kerf_follow_bond(survey, tip);
    if (faces.bond.bends)
        meet(&(search){survey, &survey->boundary, tip, &faces}, faces.bond.bend,
             "a bend of the interface");
    double reach = kerf_mesh_chord_length(mesh, tip->edge) / 2;
    do {
        reach *= 2;
        const int count =
            kerf_mesh_cells_near(mesh, tip->position, reach, &survey->pool, &survey->scratch->near);
        meet_obstacles(&(search){survey, &survey->boundary, tip, clear}, count, &faces);
    } while (clear->most > reach && reach < mesh->size);
}

bool kerf_find_room(crack_survey *survey, const crack_tip *tip, double *room, kerf_error *error)
{
    tip_clearance clear;
    if (!kerf_prepare_scratch(survey, error))
        return false;
    find_nearest_obstacle(survey, tip, &clear);
    *room = fmin(clear.smooth, clear.most);
    return kerf_pool_ok(&survey->pool, error);
}

bool kerf_find_clearance(crack_survey *survey, const crack_tip *tip, tip_clearance *clear,
                         kerf_error *error)
{
    const kerf_solution *solution = survey->solution;
    find_nearest_obstacle(survey, tip, clear);
    if (!kerf_pool_ok(&survey->pool, error))
        return false;
    const int root = solution->problem->mesh->edges[tip->edge].cell[0];
    const double reach = clear->most;
    /* Each material of an interface is searched on its own side, as a half model's is. */
    const kerf_material *right = clear->bond.right;
    crack_tip sides[] = {*tip, kerf_tip_from_right(survey, tip)};
    sides[0].mirrored = sides[1].mirrored = tip->mirrored || right;
    if (!kerf_find_jump(kerf_problem_material(solution->problem, root), &sides[0], &clear->most,
                        &clear->where, error) ||
        (right && !kerf_find_jump(right, &sides[1], &clear->most, &clear->where, error)))
        return false;
    if (clear->most < reach)
        clear->obstacle = "a material interface, where a function of the material's jumps";
    const double unbroken = clear->most;
    for (int k = 0; k < (right ? 2 : 1); k++)
        if (!kerf_find_eigenstrain_jump(solution->problem, &sides[k], &clear->most, &clear->where,
                                        error))
            return false;
    if (clear->most < unbroken)
        clear->obstacle = "a jump of the temperature, the eigenstrain or the residual stress";
    clear->smooth = fmin(clear->smooth, clear->most);
    return true;
}
