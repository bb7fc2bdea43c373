/* How large a cell may be beside a crack that is a field.
 *
 * Polynomials can open only across a band of broken Gauss points, which the true field does not
 * have. Its energy makes a crack tougher, in proportion to the cells' width over the length. But
 * only the band that forms at the tip resists the advance, so the cells are fine only there. */
#ifndef KERF_ADAPT_DAMAGE_SIZES_H
#define KERF_ADAPT_DAMAGE_SIZES_H

#include "solve/damage/fronts.h"

/* All sizes are in lengths. */
typedef struct {
    double band;       /* the width of cells in which a crack may run */
    double band_reach; /* how far from a front they are kept ready */
    double onset;      /* the width of cells that are about to soften; 0 for any */
    double tip;        /* the width on the ridge at a tip */
    double trail;      /* how far behind the tip that holds; 0 for no finer cells at all */
    double lead;       /* how far ahead of a tip they are kept ready */
    int degree, tip_degree;
} size_rule;

typedef struct {
    const size_rule *rule;
    const kerf_damage *damage;
    crack_fronts found;
} size_field;

/* A square of a refinement tree, with the range of the damage in it. */
typedef struct {
    cell_address address;
    kerf_vec2 center;
    double width, radius; /* in lengths */
    double least, most;
    double drive; /* the greatest stored drive */
} patch;

/* Without its damage. */
patch kerf_patch_at(const kerf_mesh *mesh, cell_address address, double length);

/* Infinite where the rule asks for nothing. */
double kerf_wanted_width(const size_field *field, const patch *part);

int kerf_wanted_degree(const size_rule *rule, const patch *part);

#endif
