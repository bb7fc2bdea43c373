/* Finds how far from a tip there is nothing but one material and the tip's own faces. */
#include "fracture/domain.h"

/* In radians: the faces are smooth up to the first turn, and kinked from the second. */
static const double least_turn = 1e-3, least_kink = 0.05;

/* A curved face counts until it has turned this far from the line of the tip. */
static const double most_bend = 0.7;

typedef struct {
    const outline *rim;
    const crack_tip *tip;
    tip_clearance *clear;
} search;

static void meet(const search *on, kerf_vec2 position, const char *obstacle)
{
    const double distance = vec2_distance(position, on->tip->position);
    /* Of two obstacles at one point, the first has the better name. */
    if (distance < on->clear->most * (1 - 1e-12)) {
        on->clear->most = distance;
        on->clear->obstacle = obstacle;
        on->clear->where = position;
    }
}

static void meet_stretch(const search *on, kerf_stretch stretch, const char *obstacle)
{
    meet(on, kerf_stretch_nearest(on->rim->problem->mesh, stretch, on->tip->position), obstacle);
}

static bool bends_away(const search *on, int span, int walk)
{
    enum { STATIONS = 16 };
    const double sense = walk == 0 ? 1 : -1;
    for (int k = 1; k <= STATIONS; k++) {
        kerf_vec2 along;
        const double part = (double)(walk ? k : STATIONS - k) / STATIONS;
        const kerf_vec2 position = kerf_span_point(on->rim, span, part, &along);
        if (sense * vec2_dot(along, on->tip->ahead) < cos(most_bend)) {
            meet(on, position, "a bend of the crack");
            return true;
        }
    }
    return false;
}

/* Marks the spans that lead away from the tip as its faces, or as its line of symmetry. */
static void walk_away(const search *on, int walk, bool *own)
{
    const outline *rim = on->rim;
    const mesh_edge *edges = rim->problem->mesh->edges;
    const bool mirrored = on->tip->mirrored;
    const span_hold hold = mirrored && walk != on->tip->face ? MIRRORED : UNHELD;
    for (int span = on->tip->span[walk]; !own[span]; span = rim->spans[span].next[walk]) {
        const outline_span *here = &rim->spans[span], *next = &rim->spans[here->next[walk]];
        if (here->hold != hold) {
            meet_stretch(on, here->stretch,
                         hold == UNHELD ? "a displacement that is prescribed on the crack"
                                        : "the end of the line of symmetry");
            return;
        }
        own[span] = true;
        kerf_vec2 along, onward;
        const kerf_vec2 end = kerf_span_point(rim, span, walk, &along);
        kerf_span_point(rim, here->next[walk], !walk, &onward);
        const double turn = vec2_distance(along, onward);
        const mesh_edge *beyond = &edges[next->stretch.edge];
        if (mirrored ? turn > least_turn / 10 || !beyond->straight : bends_away(on, span, walk))
            return;
        if (turn > least_kink) {
            if (beyond->on_crack)
                meet(on, end, "a kink of the crack");
            return;
        }
        if (turn > least_turn || next->loads != here->loads)
            on->clear->smooth = fmin(on->clear->smooth, vec2_distance(end, on->tip->position));
    }
}

static bool are_alike(const kerf_material *a, const kerf_material *b)
{
    if (a == b || a->kind != b->kind || a->kind == KERF_CUSTOM || a->graded || b->graded)
        return a == b;
    for (int k = 0; k < KERF_MAX_PARAMETERS; k++)
        if (a->parameters[k].value != b->parameters[k].value)
            return false;
    return true;
}

static void meet_interfaces(const search *on)
{
    const kerf_problem *problem = on->rim->problem;
    for (int edge = 0; edge < problem->mesh->edge_count; edge++) {
        const int *cell = problem->mesh->edges[edge].cell;
        if (cell[1] >= 0 && !are_alike(kerf_problem_material(problem, cell[0]),
                                       kerf_problem_material(problem, cell[1])))
            meet_stretch(on, (kerf_stretch){edge, 0, 1}, "a material interface");
    }
}

bool kerf_find_clearance(crack_survey *survey, const crack_tip *tip, tip_clearance *clear,
                         kerf_error *error)
{
    const search on = {&survey->rim, tip, clear};
    const kerf_solution *solution = survey->solution;
    bool *own = KERF_ARRAY(&survey->pool, bool, survey->rim.count);
    if (!own)
        return kerf_out_of_memory(error);
    *clear = (tip_clearance){.most = INFINITY, .smooth = INFINITY};
    for (const crack_tip *other = survey->tips; other < survey->tips + survey->tip_count; other++)
        if (other != tip)
            meet(&on, other->position, "another tip");
    for (int k = 0; k < solution->point_load_count; k++)
        meet(&on, solution->point_loads[k].position, "a point force");
    walk_away(&on, 0, own);
    walk_away(&on, 1, own);
    for (int span = 0; span < survey->rim.count; span++)
        if (!own[span])
            meet_stretch(&on, survey->rim.spans[span].stretch, "the boundary");
    meet_interfaces(&on);

    const int root = solution->problem->mesh->edges[tip->edge].cell[0];
    const double reach = clear->most;
    if (!kerf_find_jump(kerf_problem_material(solution->problem, root), tip, &clear->most,
                        &clear->where, error))
        return false;
    if (clear->most < reach)
        clear->obstacle = "a material interface, where a function of the material's jumps";
    clear->smooth = fmin(clear->smooth, clear->most);
    return true;
}
