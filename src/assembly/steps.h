/* The steps of kerf_discretise, in order, and what each offers afterwards. */
#ifndef KERF_ASSEMBLY_STEPS_H
#define KERF_ASSEMBLY_STEPS_H

#include "assembly/discrete.h"

bool kerf_find_dirichlet(discretisation *discrete, kerf_error *error);

/* Sets the prescribed components of a field, apart from those that are tied to grips. */
void kerf_impose_dirichlet(const discretisation *discrete, kerf_vec2 *coefficients);

bool kerf_hold_axis(discretisation *discrete, kerf_error *error);

bool kerf_find_grips(discretisation *discrete, kerf_error *error);

/* The motion that a grip may make which is nearest to a field. */
rigid_motion kerf_grip_motion(const rigid_grip *grip, const kerf_vec2 *coefficients);

/* Mode k of a node that is tied to a grip, when that makes a motion. */
kerf_vec2 kerf_tied_mode(const discretisation *discrete, int node, int k,
                         const rigid_motion *motion);

/* Makes a field follow the grips. */
void kerf_impose_grips(const discretisation *discrete, kerf_vec2 *coefficients);

/* A force and a moment in a grip's frame, as they are in the bodies' frame. */
rigid_motion kerf_grip_work(const discretisation *discrete, const rigid_grip *grip,
                            const rigid_motion *load);

bool kerf_find_neumann(discretisation *discrete, kerf_error *error);

bool kerf_find_actions(discretisation *discrete, kerf_error *error);
bool kerf_add_action(discretisation *discrete, point_action action, mesh_place coarse,
                     kerf_error *error);

bool kerf_hold_bodies(discretisation *discrete, kerf_error *error);

/* For each body, the free rigid motion that brings a field nearest to rest. */
bool kerf_find_drifts(const discretisation *discrete, const kerf_vec2 *coefficients,
                      rigid_motion *drifts, kerf_error *error);

bool kerf_check_balance(const discretisation *discrete, kerf_error *error);

#endif
