/* A problem's boundary as closed chains of spans, on each of which the conditions do not change. */
#ifndef KERF_FRACTURE_OUTLINE_H
#define KERF_FRACTURE_OUTLINE_H

#include "solve/solution.h"

typedef enum {
    UNHELD,
    MIRRORED, /* only the normal displacement, or uz, is given, and it is zero */
    HELD,
} span_hold;

/* The ends of a span are 0 and 1; the body is on the left of the way from 0 to 1. */
typedef struct {
    kerf_stretch extent;
    span_hold hold;
    int holder;      /* the condition that holds it, if any does */
    double loads;    /* a fingerprint of the conditions that load it */
    int next[2];     /* the spans beyond its ends */
    bool after_jump; /* the data jump or peak where it starts */
} outline_span;

typedef struct {
    const kerf_problem *problem;
    outline_span *spans;
    int *first_span; /* for each edge, and one past the last */
    int count;
} outline;

bool kerf_trace_outline(const kerf_problem *problem, kerf_pool *pool, outline *boundary,
                        kerf_error *error);

/* The fraction of its edge at `part` of the way along a span. */
static inline double span_parameter(const outline_span *span, double part)
{
    return (1 - part) * span->extent.from + part * span->extent.to;
}

/* The position at `part` of the way along a span; `along`, if not NULL, gets the unit tangent. */
kerf_vec2 kerf_span_point(const outline *boundary, int span, double part, kerf_vec2 *along);

/* Whether a segment on a span's edge covers the span. */
bool kerf_segment_covers(const boundary_segment *segment, const outline_span *span);

/* The point of a stretch that is nearest to a position; on a curve, to a part in a thousand. */
kerf_vec2 kerf_segment_nearest(const kerf_mesh *mesh, kerf_stretch stretch, kerf_vec2 position);

/* The fields at a fraction of a boundary edge. */
bool kerf_sample_edge(const kerf_solution *solution, int edge, double fraction, kerf_point *point,
                      kerf_error *error);

#endif
