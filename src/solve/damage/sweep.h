/* Alternate minimisation. The energy is convex in the displacement and in the damage, but not in
 * both. A sweep finds the equilibrium of the body for a trial damage, and then the damage that its
 * strains drive. The two fields share the space, and so the Gauss points. */
#ifndef KERF_SOLVE_DAMAGE_SWEEP_H
#define KERF_SOLVE_DAMAGE_SWEEP_H

#include "solve/iterate.h"

/* A system keeps its factors until some tangent has changed by this much. */
static const double stale_change = 0.03;

/* A cell's sums after the strains have moved along a step. */
typedef struct {
    double norm;
    double curvature; /* step . tangent step, before the move */
    double rise;      /* step . change of stress */
    double defect;    /* the squared norm of the stress that the tangent did not foresee */
} move_sums;

/* What a step has done to the damage of a cell. */
typedef struct {
    double longest;
    double miss; /* the most by which a point is off the bound that holds it, or beyond one */
} phase_move;

typedef struct {
    kerf_pool pool;
    const kerf_damage *damage;
    const kerf_space *space;
    iterate body, phase;

    /* For each Gauss point. */
    double *areas, *volumes;
    double *floor;   /* the least damage */
    double *trial;   /* the damage that the body has */
    double *driving; /* W+ */
    double *seeded;  /* what is added to it along the cracks that are there from the start */
    bool *parted;    /* whether it is taken as broken, in the wake of a crack */
    bool *held;      /* whether the damage is at a bound */
    double (*strain_step)[STRAINS];

    /* For each cell. */
    double *sizes;
    kerf_vec2 *normals; /* of a parted band, by the double angle; NULL unless it needs one */
    move_sums *sums;
    phase_move *moves;

    double throttle;        /* the share of W+ that drives the damage */
    double norm, imbalance; /* of the body: its squared norm, and its relative error */
} sweep_state;

/* Linearises the body's laws at a guess, or at rest, and then imposes the supports. */
bool kerf_start_body(sweep_state *work, const kerf_solution *start, kerf_error *error);

/* Newton's steps towards equilibrium with the trial damage. They set `driving`. */
bool kerf_balance_body(sweep_state *work, double tolerance, kerf_error *error);

/* Sets the floor, the first damage, the multipliers, the seeds and the parted points. */
bool kerf_start_history(sweep_state *work, const kerf_solution *before, const kerf_solution *start,
                        kerf_error *error);

/* The last part of that: sets `parted` and `normals`. */
bool kerf_part_wake(sweep_state *work, const kerf_solution *before, kerf_error *error);

/* Newton's steps towards the damage that `driving` gives. `left` is the size of the last, or 0 if
 * that changed no bound. */
bool kerf_drive_damage(sweep_state *work, double tolerance, double *left, kerf_error *error);

/* Factorises anew, if some tangent is stale, and solves for a step. */
bool kerf_find_step(iterate *it, kerf_error *error);

/* The longer of a cell's two extents, which is what a crack must fit. */
static inline double kerf_cell_width(const kerf_space *space, int cell)
{
    const mesh_jacobian frame = kerf_space_mean_jacobian(space, cell);
    return fmax(vec2_length(frame.along_s), vec2_length(frame.along_t));
}

static inline double kerf_bounded_damage(const sweep_state *work, size_t point, double damage)
{
    return damage < work->floor[point] ? work->floor[point] : damage > 1 ? 1 : damage;
}

static inline double kerf_driven_damage(const sweep_state *work, size_t point)
{
    return kerf_bounded_damage(work, point, work->phase.state.points[point].strain[0]);
}

#endif
