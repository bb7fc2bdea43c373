/* A crack that is a field d, from 0 where the body is whole to 1 where it is broken:
 *
 *     energy = integral of (1 - d)^2 W+ + W- + (Gc/c) (w(d)/length + length |grad d|^2)
 *
 * A C program can state a problem with damage, but only Lua's kerf.evolve solves it:
 * kerf_newton_solve and kerf_newton_advance refuse it. kerf_solution_load reads what such a run has
 * saved, and that solution can be probed, integrated and written, with d in kerf_point. */
#ifndef KERF_DAMAGE_H
#define KERF_DAMAGE_H

#include "kerf/base.h"

typedef enum {
    KERF_AT2, /* w = d^2 and c = 2 */
    KERF_AT1, /* w = d and c = 8/3 */
} kerf_damage_model;

/* The part W- of the stored energy that damage leaves alone. */
typedef enum {
    KERF_NO_SPLIT,
    KERF_VOLUMETRIC_SPLIT, /* that of a loss of volume */
    KERF_SPECTRAL_SPLIT,   /* that of the negative principal strains, for Hooke's law */
} kerf_split;

typedef struct {
    const char *region; /* NULL for all cells that no other entry names */
    kerf_field Gc;
} kerf_toughness;

/* A straight line that is broken from the start. */
typedef struct {
    kerf_vec2 from, to;
} kerf_broken_line;

typedef struct {
    const kerf_toughness *toughness;
    int toughness_count; /* 0 in a problem without damage */
    double length;
    kerf_damage_model model;
    kerf_split split;
    const kerf_broken_line *cracks;
    int crack_count;
} kerf_damage;

#endif
