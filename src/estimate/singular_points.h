/* The points at which a problem's solution may be singular: tips, corners, changes of condition or
 * of material, and point loads. */
#ifndef KERF_ESTIMATE_SINGULAR_POINTS_H
#define KERF_ESTIMATE_SINGULAR_POINTS_H

#include "estimate/wedge.h"
#include "solve/solution.h"

/* The gravest first. A support that ends inside an edge is held up to the next vertex. */
typedef enum { CRACK_TIP, POINT_LOAD, SUPPORT_END, CORNER } singularity;

/* A singular point as one coarse cell sees it. */
typedef struct {
    mesh_place place;
    int point;
    singularity kind;
    wedge_kind wedge;
} singular_site;

typedef struct {
    singular_site *sites; /* by coarse cell */
    int *first_site;      /* for each coarse cell, and one past the last */
    int site_count, count;
} singular_points;

bool kerf_find_singular_points(const kerf_solution *solution, kerf_pool *pool,
                               singular_points *points, kerf_error *error);

/* The number of singular points in a cell or on its boundary; `site` gets the gravest. Convex
 * corners are not counted beside others, nor at all if they are unloaded. */
int kerf_singular_points_in(const singular_points *points, cell_address address,
                            const singular_site **site);

/* About the greatest distance from the end of a support to a vertex, and that end; or zero. */
double kerf_support_overhang(const singular_points *points, const kerf_space *space,
                             kerf_vec2 *position);

#endif
