/* The cell map: how a cell's unit square covers a leaf of the refinement trees, which is a square
 * in a coarse cell. A regular cell is its leaf. A leaf with a singular point at a corner may
 * instead be two collapsed cells. All else about a cell's geometry follows from its map. */
#ifndef KERF_SPACE_CELL_MAP_H
#define KERF_SPACE_CELL_MAP_H

#include "kerf/base.h"

#include <stdint.h>

/* A linear crack's field is a series in r^(1/2). Other exponents are met by a higher power. */
enum { TIP_POWER = 2, CORNER_POWER = 3, MAX_POWER = 6 };

/* All zero for a regular cell. There is no padding, so maps compare as bytes. */
typedef struct {
    uint8_t power;  /* the distance from the singular point goes as s to this power */
    uint8_t corner; /* of the leaf, at that point */
    uint8_t part;   /* which of the leaf's cells this is */
} cell_map;

/* A point of the leaf's unit square, as origin + offset, with its derivatives by s and by t. The
 * origin is a corner, so the offset keeps its digits however near to a singular point it is. */
typedef struct {
    kerf_vec2 origin, offset, along_s, along_t;
} leaf_point;

/* A cell's side lies on a side of its leaf, of which it is the whole, or else it has `side` -1. The
 * fraction f of the one is the fraction f^power of the other, from its far end if `reversed`. */
typedef struct {
    int side, power;
    bool reversed;
} leaf_side;

typedef struct {
    int parts; /* the cells of one leaf */
    leaf_point (*to_leaf)(cell_map map, double s, double t);
    /* Gives (s, t), and sets the part that holds the point. */
    kerf_vec2 (*from_leaf)(cell_map *map, kerf_vec2 point);
    leaf_side (*side)(cell_map map, int side);
    int (*corner)(cell_map map, int corner); /* the leaf's corner at one of the cell's */
} map_kind;

extern const map_kind kerf_regular_map, kerf_collapsed_map;

static inline const map_kind *kerf_map_kind(cell_map map)
{
    return map.power ? &kerf_collapsed_map : &kerf_regular_map;
}

/* The side s = 0 of a collapsed cell is the singular point. It has no modes, and no surplus. */
enum { COLLAPSED_SIDE = 3 };

static inline bool kerf_side_is_point(cell_map map, int side)
{
    return map.power && side == COLLAPSED_SIDE;
}

#endif
