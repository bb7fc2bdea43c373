/* Prescribed displacements on a space, and the numbering of what is left unknown. */
#include "base/vec2.h"
#include "solve/discrete.h"

/* Two directions closer than this, in radians, are one: files round their coordinates. */
static const double same_direction = 1e-4;

/* One component along a border, as coefficients of the shapes. */
typedef struct {
    kerf_vec2 direction;
    double value[MAX_SHAPES];
    int condition;
} demand;

/* The worst disagreement between two demands on one node. */
typedef struct {
    discrete *on;
    double largest_value, mismatch;
    int conditions[2];
    kerf_vec2 position;
} audit;

static void meet(audit *log, support *held, const demand *wanted, int first, int count,
                 kerf_vec2 position)
{
    const kerf_vec2 d = wanted->direction, across = vec2_left(held->direction);
    const bool adds = held->rank == 1 && fabs(vec2_dot(across, d)) > same_direction;
    for (int k = 0; k < count; k++) {
        const double lack = wanted->value[first + k] - vec2_dot(held->value[k], d);
        log->largest_value = fmax(log->largest_value, fabs(wanted->value[first + k]));
        if (held->rank == 0)
            held->value[k] = vec2_scale(lack, d);
        else if (adds)
            held->value[k] = vec2_step(held->value[k], lack / vec2_dot(across, d), across);
        else if (fabs(lack) > log->mismatch)
            *log = (audit){log->on,
                           log->largest_value,
                           fabs(lack),
                           {held->condition, wanted->condition},
                           position};
    }
    if (held->rank == 0) {
        held->direction = d;
        held->condition = wanted->condition;
    }
    held->rank += held->rank == 0 || adds;
}

static support *support_for(discrete *on, int node)
{
    if (!on->support_of[node]) {
        on->supports[on->support_count] = (support){0};
        on->support_of[node] = ++on->support_count;
    }
    return &on->supports[on->support_of[node] - 1];
}

/* Where a function is asked for its value at fit point q. */
static kerf_vec2 asking_position(const discrete *on, const border *side, const mesh_frame *frames,
                                 int q, int count)
{
    const kerf_mesh *mesh = on->space->mesh;
    const kerf_vec2 inwards = vec2_scale(-1, vec2_unit(kerf_side_normal(&frames[q], side->side)));
    const double share = side->shares[q > 0];
    const bool at_vertex = (q == 0 || q == count - 1) && (share == 0 || share == 1);
    if (at_vertex && !on->problem->on_face[mesh->edges[side->edge].vertex[share == 1]])
        return frames[q].position;
    if (mesh->edges[side->edge].on_crack)
        return kerf_off_face(mesh, frames[q].position, inwards);
    if (!at_vertex)
        return frames[q].position;
    /* At a crack's mouth, the way off the other face leads along this side. */
    const kerf_vec2 along = side->side % 2 ? frames[q].along_t : frames[q].along_s;
    return kerf_off_face(mesh, frames[q].position, vec2_scale(q ? -4 : 4, vec2_unit(along)));
}

static bool hold_border(audit *log, border *side, int condition, kerf_quantity quantity,
                        kerf_error *error)
{
    discrete *on = log->on;
    const space_cell *cell = &on->space->cells[side->cell];
    const kerf_field *field = &on->problem->statement.conditions[condition].value[quantity];
    const int size = cell->shape.side_degree[side->side] + SURPLUS + 1, count = size + 5;
    double shares[MAX_GRID];
    mesh_frame frames[MAX_GRID];
    kerf_vec2 samples[MAX_GRID] = {{0}}, fitted[MAX_SHAPES], normal = {0, 0};
    kerf_fit_points(count, shares);
    kerf_space_side_frames(on->space, side->cell, side->side, shares, count, frames);
    for (int q = 0; q < count; q++) {
        normal = vec2_unit(kerf_side_normal(&frames[q], side->side));
        if (!kerf_field_value(field, asking_position(on, side, frames, q, count), normal,
                              &samples[q].x, error))
            return false;
    }
    kerf_basis_fit(samples, 1, count, size, fitted);
    const kerf_vec2 directions[] = {{1, 0}, {0, 1}, normal, vec2_left(normal)};
    demand wanted = {.direction = directions[quantity], .condition = condition};
    for (int k = 0; k < size; k++)
        wanted.value[k] = fitted[k].x;

    if (!KERF_RESERVE(&on->object.pool, on->supports, on->support_count + 3))
        return kerf_out_of_memory(error);
    for (int end = 0; end < 2; end++)
        meet(log, support_for(on, cell->node[kerf_side_ends[side->side][end]]), &wanted, end, 1,
             frames[end ? count - 1 : 0].position);
    support *edge = support_for(on, cell->node[4 + side->side]);
    meet(log, edge, &wanted, 2, size - 2, frames[count / 2].position);
    const kerf_vec2 d = edge->direction;
    side->held =
        edge->rank == 2 ? (kerf_tensor){1, 1, 0} : (kerf_tensor){d.x * d.x, d.y * d.y, d.x * d.y};
    return true;
}

/* A side that a support covers only in part is held whole; refinement then closes in on the end. */
static bool hold_patches(audit *log, border *side, kerf_error *error)
{
    const kerf_problem *problem = log->on->problem;
    for (int k = problem->first_patch[side->edge]; k < problem->first_patch[side->edge + 1]; k++) {
        const problem_patch *patch = &problem->patches[k];
        double range[2];
        for (kerf_quantity quantity = KERF_UX; quantity <= KERF_UT; quantity++)
            if (kerf_patch_condition(problem, patch)->given[quantity] &&
                kerf_border_overlap(side, patch, range) &&
                !hold_border(log, side, patch->condition, quantity, error))
                return false;
    }
    return true;
}

bool kerf_find_supports(discrete *on, kerf_error *error)
{
    const kerf_space *space = on->space;
    audit log = {.on = on};
    for (int k = 0; k < on->border_count; k++)
        if (!hold_patches(&log, &on->borders[k], error))
            return false;
    if (log.mismatch > 1e-6 * log.largest_value + 1e-13 * space->mesh->size)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the displacements given on %s and on %s differ by %.3g at (%.6g, %.6g), "
                         "which would tear the body",
                         kerf_condition_label(on->problem, log.conditions[0]).text,
                         kerf_condition_label(on->problem, log.conditions[1]).text, log.mismatch,
                         log.position.x, log.position.y);
    for (int node = 0; node < space->node_count; node++) {
        kerf_vec2 directions[2];
        const int modes = space->first_mode[node + 1] - space->first_mode[node];
        on->first_unknown[node + 1] =
            on->first_unknown[node] + modes * kerf_free_directions(on, node, directions);
    }
    return true;
}

int kerf_free_directions(const discrete *on, int node, kerf_vec2 directions[2])
{
    const support *held = kerf_support_of(on, node);
    directions[0] = held ? vec2_left(held->direction) : (kerf_vec2){1, 0};
    directions[1] = (kerf_vec2){0, 1};
    return held ? 2 - held->rank : 2;
}

void kerf_impose_supports(const discrete *on, kerf_vec2 *coefficients)
{
    const int *first_mode = on->space->first_mode;
    for (int node = 0; node < on->space->node_count; node++) {
        const support *held = kerf_support_of(on, node);
        for (int mode = first_mode[node]; held && mode < first_mode[node + 1]; mode++) {
            const kerf_vec2 free = vec2_left(held->direction);
            const double kept = held->rank == 1 ? vec2_dot(coefficients[mode], free) : 0;
            coefficients[mode] = vec2_step(held->value[mode - first_mode[node]], kept, free);
        }
    }
}
