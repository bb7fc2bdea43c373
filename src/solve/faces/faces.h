/* Newton's method for problems whose faces have a law. */
#ifndef KERF_SOLVE_FACES_FACES_H
#define KERF_SOLVE_FACES_FACES_H

#include "assembly/faces/mortar.h"
#include "solve/iterate.h"

/* Squared energy norms of the faces after a step. */
typedef struct {
    double defect;   /* by which the laws are missed */
    double drift;    /* of the step, in the weak springs between loose parts */
    int worst, free; /* the points with the most of each */
    double carried;  /* the tractions, as an energy like the defect */
} face_measure;

/* Takes the tractions from a solution on any space of the mesh, or leaves them at rest. */
bool kerf_start_faces(iterate *it, const kerf_solution *start, kerf_error *error);

/* Gives the points the history that a solution leaves behind. */
void kerf_inherit_history(iterate *it, const kerf_solution *before);

/* In the next three, the laws see `scale` times the state's tractions and jumps.
 *
 * Sets each point's tangent, and its traction for a step of zero. A `cautious` tangent has no
 * softening. `changed` gets whether any tangent differs from the last. */
bool kerf_linearise_faces(iterate *it, double scale, bool cautious, bool *changed,
                          kerf_error *error);

/* Moves the points by the system's step, along their tangents. The second also asks the laws. */
void kerf_move_faces(iterate *it, face_measure *measure);
bool kerf_advance_faces(iterate *it, double scale, face_measure *measure, kerf_error *error);

/* Ends the iteration: no face pulls, nor passes its bound of friction. */
bool kerf_settle_faces(iterate *it, double scale, kerf_error *error);

/* Gutierrez's control of a path: the loads are scaled so that the step dissipates a given
 * energy. */
typedef struct {
    const kerf_solution *before;
    double dissipation;
    double scale; /* the result */
    bool met;     /* by the last step */
} path_control;

/* Chooses the next scale, and adds its effect to the linearised tractions. */
bool kerf_control_step(iterate *it, path_control *control, const face_state *last,
                       const face_state *before, kerf_error *error);

/* Solves from the iterate's state; `control` may be NULL. */
bool kerf_solve_faces(iterate *it, kerf_newton_options options, path_control *control,
                      kerf_error *error);

/* A solution's state of the faces at one of another space's points; zero where it has no law. */
face_state kerf_carried_state(const kerf_solution *from, const mortar_point *point);

/* One step of a history. */
typedef struct {
    const kerf_solution *before; /* the end of the last step, or NULL for rest */
    const kerf_solution *start;  /* a guess, or NULL */
    double tolerance;            /* of Newton's method */
    int max_steps;               /* of the same; 0 for few, since a shorter step costs less */
    bool unstable;               /* an equilibrium counts although it is not stable */
    /* If positive, the loads are scaled to dissipate this. The result is then only a guess for the
     * problem with `scale` times the loads. */
    double dissipation, scale;
} history_step;

kerf_solution *kerf_solve_step(const kerf_problem *problem, const kerf_space *space,
                               history_step *step, kerf_error *error);

#endif
