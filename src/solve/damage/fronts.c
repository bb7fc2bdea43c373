#include "solve/damage/fronts.h"

/* A bar that softens has a stored drive of 0.1 to 0.2. */
static const double front_damage = 0.3, front_drive = 0.04;

/* A larger cell of the ridge strains the edge of a small one. So below this area, in squared
 * lengths, a cell is a front only if this share of it is driven. */
static const double small_cell = 0.35, driven_share = 0.4;

/* In lengths: how near two of them may stand, how far a tip may lie from its front, and how much
 * of the ridge gives it a heading. */
static const double spacing = 0.5, tip_reach = 1.5, heading_reach = 2;

static const double wake_distance = 1.5; /* from any front, in lengths */

typedef struct {
    kerf_vec2 position;
    double area;
} ridge_point;

typedef struct {
    kerf_pool *pool;
    crack_fronts *found;
    ridge_point *ridge;
    int ridge_count;
    double length;
} survey;

double kerf_stored_drive(const kerf_solution *solution, size_t point)
{
    const double length = solution->problem->statement.damage.length;
    return solution->state.points[point].dual * length * length /
           solution->damage->state.points[point].response.tangent[1][1];
}

double kerf_cell_damage(const kerf_solution *solution, int cell)
{
    const space_cell *leaf = &solution->space->cells[cell];
    const law_state *states = solution->damage->state.points + leaf->first_point;
    double most = 0;
    for (int q = 0; q < kerf_element_points(&leaf->shape); q++)
        most = states[q].strain[0] > most ? states[q].strain[0] : most;
    return most;
}

double kerf_front_distance(const crack_fronts *found, kerf_vec2 position)
{
    double least = INFINITY;
    for (int k = 0; k < found->front_count; k++) {
        const kerf_vec2 away = vec2_sub(found->fronts[k], position);
        least = vec2_dot(away, away) < least ? vec2_dot(away, away) : least;
    }
    return sqrt(least);
}

bool kerf_is_wake(const crack_fronts *found, kerf_vec2 position, double damage)
{
    return damage > front_damage &&
           kerf_front_distance(found, position) > wake_distance * found->length;
}

/* A cell on the ridge is no front, since it stores what its polynomials cannot shed. */
static bool survey_cell(survey *work, const kerf_solution *solution, int cell)
{
    const size_t first = solution->space->cells[cell].first_point;
    const double most = kerf_cell_damage(solution, cell);
    crack_fronts *found = work->found;
    cell_point points[MAX_POINTS];
    const int count =
        most > front_damage ? kerf_space_gauss_points(solution->space, cell, points) : 0;
    if (count > 0 && !(KERF_RESERVE(work->pool, work->ridge, work->ridge_count + count) &&
                       KERF_RESERVE(work->pool, found->fronts, found->front_count + count)))
        return false;
    bool driven[MAX_POINTS];
    double area = 0, driven_area = 0;
    for (int q = 0; q < count; q++) {
        const double d = solution->damage->state.points[first + (size_t)q].strain[0];
        if (d > ridge_damage)
            work->ridge[work->ridge_count++] = (ridge_point){points[q].position, points[q].weight};
        driven[q] = most <= ridge_damage && d > front_damage &&
                    kerf_stored_drive(solution, first + (size_t)q) > front_drive;
        area += points[q].weight;
        driven_area += driven[q] * points[q].weight;
    }
    if (area < small_cell * work->length * work->length && driven_area < driven_share * area)
        return true;
    for (int q = 0; q < count; q++)
        if (driven[q] && kerf_front_distance(found, points[q].position) > spacing * work->length)
            found->fronts[found->front_count++] = points[q].position;
    return true;
}

/* The point of the ridge within reach of a place that lies furthest along a heading or, without
 * one, nearest. NULL if there is none. */
static const ridge_point *ridge_end(const survey *work, damage_tip near)
{
    const ridge_point *best = NULL;
    double most = -INFINITY;
    for (const ridge_point *point = work->ridge; point < work->ridge + work->ridge_count; point++) {
        const kerf_vec2 away = vec2_sub(point->position, near.position);
        const double square = vec2_dot(away, away) / (work->length * work->length);
        const double score = vec2_dot(away, near.heading) / work->length - 1e-3 * square;
        if (square < tip_reach * tip_reach && score > most) {
            most = score;
            best = point;
        }
    }
    return best;
}

static kerf_vec2 heading_at(const survey *work, kerf_vec2 end)
{
    const double reach = heading_reach * work->length;
    kerf_vec2 sum = {0, 0};
    double area = 0;
    for (const ridge_point *point = work->ridge; point < work->ridge + work->ridge_count; point++) {
        const kerf_vec2 away = vec2_sub(end, point->position);
        const double weight = vec2_dot(away, away) < reach * reach ? point->area : 0;
        sum = vec2_step(sum, weight, away);
        area += weight;
    }
    return vec2_scale(vec2_length(sum) > 0.15 * reach * area ? 1 / vec2_length(sum) : 0, sum);
}

static bool add_tip(survey *work, kerf_vec2 front)
{
    crack_fronts *found = work->found;
    damage_tip tip = {.position = front};
    for (int round = 0; round < 3; round++) {
        const ridge_point *end = ridge_end(work, tip);
        if (!end)
            return true;
        tip = (damage_tip){end->position, heading_at(work, end->position)};
    }
    for (int k = 0; k < found->tip_count; k++)
        if (vec2_distance(found->tips[k].position, tip.position) < spacing * work->length)
            return true;
    if (!KERF_RESERVE(work->pool, found->tips, found->tip_count + 1))
        return false;
    found->tips[found->tip_count++] = tip;
    return true;
}

bool kerf_find_fronts(const kerf_solution *solution, kerf_pool *pool, crack_fronts *found,
                      kerf_error *error)
{
    survey work = {pool, found, .length = solution->problem->statement.damage.length};
    bool ok = true;
    *found = (crack_fronts){.length = work.length};
    for (int cell = 0; ok && cell < solution->space->cell_count; cell++)
        ok = survey_cell(&work, solution, cell);
    for (int k = 0; ok && k < found->front_count; k++)
        ok = add_tip(&work, found->fronts[k]);
    return ok || kerf_out_of_memory(error);
}
