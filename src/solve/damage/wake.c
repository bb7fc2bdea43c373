/* A true crack bears no tension behind its tip. Polynomials would, since they cannot open across a
 * line alone. So in the wake, and along a first crack, the points within about half a cell of the
 * ridge are parted.
 *
 * Under the volumetric split such a band would be a fluid, and be squeezed out. A true crack of
 * that split is frictionless contact, so the band is given the normal along which it resists. */
#include "problem/damage/phase.h"
#include "solve/damage/fronts.h"
#include "solve/damage/sweep.h"

static const double parted_width = 0.6; /* on either side of the ridge, in cells */
static const double least_parted = 0.55;
static const double flank_reach = 1.5; /* in lengths */

/* A cell's integral of grad d twice, as the cosine and sine of the double angle. */
typedef struct {
    kerf_vec2 center, direction;
} flank;

static flank flank_of(const kerf_solution *damage, int cell)
{
    const law_state *states = damage->state.points + damage->space->cells[cell].first_point;
    cell_point points[MAX_POINTS];
    flank sum = {.center = kerf_space_position(damage->space, cell, 0.5, 0.5)};
    for (int q = kerf_space_gauss_points(damage->space, cell, points) - 1; q >= 0; q--) {
        const double x = states[q].strain[1], y = states[q].strain[2];
        sum.direction =
            vec2_step(sum.direction, points[q].weight, (kerf_vec2){x * x - y * y, 2 * x * y});
    }
    return sum;
}

static kerf_vec2 normal_at(const flank *flanks, int count, kerf_vec2 position, double reach)
{
    kerf_vec2 sum = {0, 0};
    for (const flank *near = flanks; near < flanks + count; near++) {
        const kerf_vec2 away = vec2_sub(near->center, position);
        sum = vec2_step(sum, fmax(1 - vec2_dot(away, away) / (reach * reach), 0), near->direction);
    }
    return vec2_length(sum) > 0 ? vec2_scale(1 / vec2_length(sum), sum) : sum;
}

/* Returns whether any point is parted. */
static bool part_cell(sweep_state *work, const crack_fronts *found, int cell)
{
    const double least = fmax(exp(-parted_width * work->sizes[cell] / found->length), least_parted);
    const size_t first = work->space->cells[cell].first_point;
    cell_point points[MAX_POINTS];
    bool any = false;
    for (int q = kerf_space_gauss_points(work->space, cell, points) - 1; q >= 0; q--) {
        const double floor = work->floor[first + (size_t)q];
        any |= work->parted[first + (size_t)q] =
            floor > least && (kerf_first_crack_distance(work->damage, points[q].position) <
                                  parted_width * work->sizes[cell] ||
                              kerf_is_wake(found, points[q].position, floor));
    }
    return any;
}

bool kerf_part_wake(sweep_state *work, const kerf_solution *before, kerf_error *error)
{
    const bool touches = work->damage->split == KERF_VOLUMETRIC_SPLIT &&
                         work->body.discrete->kinematics->components == 2;
    crack_fronts found;
    flank *flanks = KERF_ARRAY(&work->pool, flank, before->space->cell_count);
    int count = 0;
    if (touches)
        work->normals = KERF_ARRAY(&work->pool, kerf_vec2, work->space->cell_count);
    if (!kerf_pool_ok(&work->pool, error) || !kerf_find_fronts(before, &work->pool, &found, error))
        return false;
    for (int cell = 0; touches && cell < before->space->cell_count; cell++)
        if (kerf_cell_damage(before, cell) > least_parted / 2)
            flanks[count++] = flank_of(before->damage, cell);
    for (int cell = 0; cell < work->space->cell_count; cell++)
        if (part_cell(work, &found, cell) && touches)
            work->normals[cell] =
                normal_at(flanks, count, kerf_space_position(work->space, cell, 0.5, 0.5),
                          flank_reach * found.length + work->sizes[cell]);
    return true;
}
