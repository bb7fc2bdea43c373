/* The maps among a problem's parameters and loads. */
#ifndef KERF_PROBLEM_MAPS_H
#define KERF_PROBLEM_MAPS_H

#include "kerf/map.h"
#include "problem/problem.h"

/* Requires that each map covers the cells or the segments where it is used. */
bool kerf_check_coverage(const kerf_problem *problem, kerf_error *error);

/* Keeps a reference to the map, if it is one, for as long as a problem that is being made lives. */
void kerf_keep_map(kerf_problem *problem, const kerf_map *map);

/* Keeps the maps of its loads; the pool remembers a lack of memory. */
void kerf_keep_maps(kerf_problem *problem);

/* Marks, in zeroed `inside`, the nodes of a map that lie in the cells of a material. */
void kerf_mark_nodes(const kerf_problem *problem, const kerf_material *material,
                     const kerf_map *map, bool *inside);

/* The problem with each map of a material averaged that `max_dofs` unknowns cannot resolve to the
 * tolerance; or a new reference to the same problem, if there is none. */
kerf_problem *kerf_problem_averaged(const kerf_problem *problem, double tolerance, int max_dofs,
                                    kerf_error *error);

/* What averaging has left out of a material at a position. */
typedef struct {
    double variance, width;
    double deviation, pixel; /* as from kerf_map_deviation */
    const char *parameter;   /* the one with the greatest variance; NULL if none is averaged */
} averaging_loss;

averaging_loss kerf_averaging_loss(const kerf_material *material, kerf_vec2 position);

#endif
