/* The state of the search for jumps in a problem's functions. */
#ifndef KERF_PROBLEM_CUTTER_H
#define KERF_PROBLEM_CUTTER_H

#include "problem/partition.h"

/* What is known of one function. */
typedef struct {
    bool stopped; /* it failed, or was too rough */
    bool jumps;
    double largest;
} findings;

typedef struct {
    problem_builder *builder;
    kerf_problem *problem;
    partition parts;
    double scale[2];     /* of the displacements and of the loads */
    findings *functions; /* for each condition and quantity */
    bool *narrow;        /* for each condition: it has been warned of */
    parameter_list cuts; /* of the segment in hand */
    boundary_segment *segments;
    int segment_count;
} cutter;

static inline const kerf_field *function_of(const kerf_problem *problem, int condition,
                                            kerf_quantity quantity)
{
    const kerf_condition *entry = &problem->statement.conditions[condition];
    return entry->given[quantity] && entry->value[quantity].function.call ? &entry->value[quantity]
                                                                          : NULL;
}

static inline findings *findings_of(const cutter *work, int condition, kerf_quantity quantity)
{
    return &work->functions[condition * KERF_QUANTITY_COUNT + (int)quantity];
}

/* Differences below this are rounding. */
static inline double noise_of(const cutter *work, kerf_quantity quantity)
{
    return 1e-11 * work->scale[quantity >= KERF_TX];
}

/* Sets `after_jump` of the cut segments, and warns of displacements that jump. */
void kerf_mark_jumps(const cutter *work);

#endif
