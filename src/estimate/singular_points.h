/* The points at which a problem's solution may be singular: tips, corners, changes of condition or
 * of material, and point loads. */
#ifndef KERF_ESTIMATE_SINGULAR_POINTS_H
#define KERF_ESTIMATE_SINGULAR_POINTS_H

#include "solve/solution.h"

/* The gravest first. A support that ends inside an edge is held up to the next vertex. */
typedef enum { CRACK_TIP, POINT_LOAD, SUPPORT_END, CORNER } focus_kind;

/* A focus as one coarse cell sees it. */
typedef struct {
    mesh_place place;
    int focus;
    focus_kind kind;
} focus_site;

typedef struct {
    focus_site *sites; /* by coarse cell */
    int *first_site;   /* for each coarse cell, and one past the last */
    int site_count, count;
} foci;

bool kerf_find_foci(const kerf_solution *solution, kerf_pool *pool, foci *found, kerf_error *error);

/* The number of foci in a cell or on its border; `site` gets the gravest. */
int kerf_foci_in(const foci *found, cell_address address, const focus_site **site);

#endif
