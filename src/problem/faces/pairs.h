/* Which parts of the boundary face each other under a face law. */
#ifndef KERF_PROBLEM_FACES_PAIRS_H
#define KERF_PROBLEM_FACES_PAIRS_H

#include "material/faces/law.h"
#include "problem/problem.h"

/* Two boundary segments whose points answer to each other at an even pace. The first leads: its
 * parameter rises, and pairs follow each other along it. A half model's face is paired with its
 * mirror image, and has no second edge. */
typedef struct face_pair {
    int edge[2];            /* the second is -1 for a mirror image */
    double parameter[2][2]; /* for each edge, at the pair's start and at its end */
    const kerf_face_law *law;
    int condition;
    double least_stiffness; /* see face_model */
    bool gapped;            /* the faces were drawn apart */
    bool continues;         /* the pair before it, smoothly and under the same law */
    kerf_vec2 mirror_point, mirror_normal;
} face_pair;

/* Checks the face laws, and sets the problem's `pairs`. It needs the segments by edge. */
bool kerf_pair_faces(kerf_problem *problem, kerf_error *error);

/* The geometry of a pair of whole edges, as far as they overlap. False if they do not. */
bool kerf_match_edges(const kerf_mesh *mesh, int edge, int other, face_pair *pair);

/* The same for an edge along a line of symmetry, if there is one. */
bool kerf_match_mirror(const kerf_problem *problem, int edge, face_pair *pair);

static inline double pair_parameter(const face_pair *pair, int face, double fraction)
{
    return (1 - fraction) * pair->parameter[face][0] + fraction * pair->parameter[face][1];
}

static inline double pair_fraction(const face_pair *pair, int face, double parameter)
{
    const double *ends = pair->parameter[face];
    return (parameter - ends[0]) / (ends[1] - ends[0]);
}

/* A pair at a fraction of its length. The normal leads from the first face to the second. */
typedef struct {
    kerf_vec2 position, normal;
    double gap;
    double misfit; /* the distance along the faces between the two points */
} pair_point;

pair_point kerf_pair_point(const kerf_mesh *mesh, const face_pair *pair, double fraction);

#endif
