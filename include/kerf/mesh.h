/* A mesh: the coarse quadrilaterals of a body, with its named sides, regions, points and cracks. */
#ifndef KERF_MESH_H
#define KERF_MESH_H

#include "kerf/base.h"

typedef struct kerf_mesh kerf_mesh;

typedef enum { KERF_SIDE, KERF_REGION, KERF_POINT } kerf_group_kind;

typedef struct {
    kerf_vec2 from, to;
    const char *name; /* of its two faces; NULL means "crack" */
} kerf_straight_crack;

typedef struct {
    double x[2], y[2];
    int cells[2]; /* zero leaves the choice to Kerf */
    const kerf_straight_crack *cracks;
    int crack_count;
} kerf_rectangle;

typedef struct {
    kerf_vec2 position;
    kerf_vec2 ahead; /* the unit vector in which the crack would run straight on */
    int crack;       /* its crack's place among those given, or -1 if the crack was found */
    int end;         /* 0 where that crack starts and 1 where it ends */
} kerf_tip;

/* The sides are "left", "right", "bottom" and "top". Cracks are parallel to the axes. */
kerf_mesh *kerf_mesh_rectangle(const kerf_rectangle *rectangle, kerf_error *error);

typedef struct {
    /* The physical curves, or a deck's sets, along which to cut the body. With NULL, those called
     * "crack" are cut, in any case of letters. */
    const char *const *cracks;
    int crack_count;
    const char *origin; /* for messages: the file that Gmsh made this one from, if any */
} kerf_read_options;

/* Reads Gmsh's MSH format, version 2.2 or 4.1, text or binary, or the mesh of an Abaqus deck, of
 * which kerf_warning tells what was left out. `options` may be NULL. */
kerf_mesh *kerf_mesh_read(const char *path, const kerf_read_options *options, kerf_error *error);

double kerf_mesh_area(const kerf_mesh *mesh);
int kerf_mesh_cell_count(const kerf_mesh *mesh);

int kerf_mesh_tip_count(const kerf_mesh *mesh);
kerf_tip kerf_mesh_tip(const kerf_mesh *mesh, int tip);

/* Sides, regions and points are each numbered from 0. */
int kerf_mesh_group_count(const kerf_mesh *mesh, kerf_group_kind kind);
const char *kerf_mesh_group_name(const kerf_mesh *mesh, kerf_group_kind kind, int group);

/* Returns the group's number, or -1 with an error that lists the names there are. */
int kerf_mesh_find_group(const kerf_mesh *mesh, kerf_group_kind kind, const char *name,
                         kerf_error *error);

#endif
