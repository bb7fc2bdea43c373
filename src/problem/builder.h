/* The steps of making a problem, in their order. */
#ifndef KERF_PROBLEM_BUILDER_H
#define KERF_PROBLEM_BUILDER_H

#include "problem/problem.h"

/* No patch of this fraction of a side lies between two samples. */
#define KERF_NARROWEST_PATCH 1e-4

typedef struct {
    kerf_problem *problem;
    function_scanner scanner; /* may be zero */
    bool restoring;
    kerf_error *error;
    kerf_pool scratch;
    double *side_length; /* for each boundary edge, that of the side or face which it is part of */
    int *next_edge;      /* and the edge that follows it, with the body on the left */
} problem_builder;

bool kerf_measure_sides(problem_builder *builder);

/* Adds the segments or points of one condition. A test is replaced by the segments it selects. */
bool kerf_attach_condition(problem_builder *builder, kerf_condition *condition);

/* These two need the segments of each condition together, and leave them so. */
bool kerf_spread_bearings(problem_builder *builder);
bool kerf_cut_at_jumps(problem_builder *builder);

bool kerf_sample_body_force(kerf_problem *problem, kerf_error *error);

/* Whether the boundary has a corner or a tip between an edge and the next. */
bool kerf_turns_after(const problem_builder *builder, int edge);

/* The number of samples that a segment needs, to show every patch of a function or a test. */
int kerf_sample_count(const problem_builder *builder, kerf_function function, bool test,
                      kerf_stretch segment);

/* Samples avoid round numbers, at which a function may have no value. */
static inline double sample_parameter(kerf_stretch segment, int sample, int count)
{
    return segment.from + (segment.to - segment.from) * (sample + 0.4813577) / count;
}

typedef struct {
    kerf_pool *pool;
    kerf_stretch *items;
    int count;
} segment_list;

/* It holds where the function of (x, y, nx, ny) is positive. */
typedef struct {
    const kerf_mesh *mesh;
    kerf_function function;
} boundary_test;

/* Appends the parts of a segment on which a test holds. */
bool kerf_find_segments(const boundary_test *test, kerf_stretch within, int samples,
                        segment_list *list, kerf_error *error);

/* The segments of a side, or of all the boundary if that is NULL, that a condition's `where` means.
 */
bool kerf_select_where(problem_builder *builder, const mesh_group *side, int condition,
                       segment_list *list);

/* Warns of a patch that was found, although it is narrower than the samples are apart. */
void kerf_note_narrow_patch(const problem_builder *builder, int condition, kerf_stretch segment);

#endif
