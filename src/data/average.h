/* Averaging a map over pixels that are too many to resolve. */
#ifndef KERF_DATA_AVERAGE_H
#define KERF_DATA_AVERAGE_H

#include "data/map.h"

/* A map as one parameter of a body. */
typedef struct {
    const kerf_map *map;
    const bool *inside; /* for each node; those of a modulus are positive */
    bool is_modulus;
    bool is_scalar; /* the field has one component, as in anti-plane shear */
} map_use;

/* What a solver can afford. */
typedef struct {
    double tolerance; /* of the energy norm */
    double details;   /* how many of the map's details it can resolve */
    kerf_vec2 size;   /* of the body */
} averaging_budget;

/* Gives the width to average over, or 0 if the map can be resolved or averaging would not help. */
bool kerf_averaging_width(map_use use, averaging_budget budget, double *width, kerf_error *error);

/* The average, with the variance that it leaves out. */
kerf_map *kerf_map_averaged(map_use use, double width, kerf_error *error);

/* How far, relatively, the pixels next to a position are from an average; and their size. */
double kerf_map_deviation(const kerf_map *averaged, bool is_modulus, kerf_vec2 position,
                          double *pixel);

/* The greatest size of a value in the body: what a change of any but a modulus is relative to. */
double kerf_map_scale(map_use use);

#endif
