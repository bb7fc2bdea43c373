/* Where cracks are still being made. A front is a point that is well damaged and still stores
 * energy; the flanks of a wake store none. A tip is the end of a ridge beside a front. */
#ifndef KERF_SOLVE_DAMAGE_FRONTS_H
#define KERF_SOLVE_DAMAGE_FRONTS_H

#include "solve/solution.h"

/* Above this damage a point is on a crack's ridge. */
static const double ridge_damage = 0.9;

typedef struct {
    kerf_vec2 position;
    kerf_vec2 heading; /* away from its ridge; zero if that is too short to tell */
} damage_tip;

typedef struct {
    kerf_vec2 *fronts;
    damage_tip *tips;
    int front_count, tip_count;
    double length;
} crack_fronts;

bool kerf_find_fronts(const kerf_solution *solution, kerf_pool *pool, crack_fronts *found,
                      kerf_error *error);

/* Infinite if there is none. */
double kerf_front_distance(const crack_fronts *found, kerf_vec2 position);

/* Whether a place with this damage lies well behind every front. */
bool kerf_is_wake(const crack_fronts *found, kerf_vec2 position, double damage);

/* The greatest damage at a cell's Gauss points. */
double kerf_cell_damage(const kerf_solution *solution, int cell);

/* The driving energy that a Gauss point stores, over about Gc/length. */
double kerf_stored_drive(const kerf_solution *solution, size_t point);

#endif
