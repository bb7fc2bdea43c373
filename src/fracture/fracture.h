/* The tips of a solution, and what is measured at them. */
#ifndef KERF_FRACTURE_FRACTURE_H
#define KERF_FRACTURE_FRACTURE_H

#include "base/vec2.h"
#include "fracture/outline.h"
#include "kerf/fracture.h"

typedef struct {
    kerf_vec2 stated, ahead;
    kerf_vec2 position; /* on this space, where a support ends only at a vertex */
    int edge;           /* a boundary edge that holds `position`, */
    double fraction;    /* and where */
    int span[2];        /* that arrive and leave; walk k leads away through the ends k of spans */
    int face; /* the walk that runs along a face: 0, unless that is the line of symmetry */
    bool mirrored;
    double wedge; /* the angle between the faces; for a blunt slit, its width over its length */
    double blunt; /* of a half model's slit: how far its blunt end reaches from the tip, or 0 */
    int next;     /* one more than the number of another tip on `edge`, or 0 */
} crack_tip;

/* Rounding in a file may bend a straight boundary by this many radians. */
#define STRAIGHT_TURN 1e-4

static inline bool on_blunt_end(const crack_tip *tip, kerf_vec2 position)
{
    return vec2_distance(position, tip->stated) < tip->blunt * (1 + 1e-6);
}

typedef struct {
    int body;
    kerf_vec2 point, along;
} symmetry_line;

/* Whether a span is a line of symmetry with a tip at this end. If so, fills in all of the tip but
 * its place on the space. `last` is zeroed before the first call. */
bool kerf_find_half_tip(const outline *boundary, int span, int end, symmetry_line *last,
                        crack_tip *tip);

/* Whether the face of a half model's crack goes on beyond one of its spans. */
bool kerf_half_face_goes_on(const outline *boundary, const crack_tip *tip, int span);

/* What all tips share. With it, a tip costs only as much as the cells near it. */
typedef struct {
    kerf_pool pool;
    const kerf_solution *solution;
    const discretisation *discrete;
    outline boundary;
    crack_tip *tips;
    int tip_count;
    int *first_tip;               /* by edge: one more than the number of a tip on it, or 0 */
    int *first_cell, *root_cells; /* the space's cells, by coarse cell */
    const double *cell_errors;    /* squared, in the energy norm; the caller's to set, */
    double error_sum;             /* as is their sum */
    const double *misplaced;      /* by cell, the quadrature's error in energy; or NULL */
    bool with_kink; /* and whether J2 and the kink are wanted, which may cost more than J */
    struct tip_scratch *scratch; /* made for the first tip that is measured */
} crack_survey;

/* Fails if there is no tip. The caller frees the pool, also after a failure. */
bool kerf_survey_cracks(const kerf_solution *solution, crack_survey *survey, kerf_error *error);

/* The distance from a tip to the nearest obstacle that the mesh and the boundary data show. */
bool kerf_find_room(crack_survey *survey, const crack_tip *tip, double *room, kerf_error *error);

bool kerf_measure_tip(crack_survey *survey, const crack_tip *tip, double radius,
                      kerf_fracture *values, kerf_error *error);

bool kerf_measure_opening(const crack_survey *survey, const crack_tip *tip, int count,
                          kerf_opening *points, kerf_error *error);

/* `energy_error` is the solution's error in the energy norm. */
bool kerf_measure_overlap(const crack_survey *survey, const crack_tip *tip, double energy_error,
                          kerf_opening *deepest, kerf_error *error);

#endif
