/* Rigid motions, as vectors of three numbers. */
#ifndef KERF_ASSEMBLY_MOTION_H
#define KERF_ASSEMBLY_MOTION_H

#include "kinematics/kinematics.h"
#include "mesh/mesh.h"

/* A rotation is taken about `center`, and is 1 where it moves a point at `radius` by 1. */
typedef struct {
    kerf_vec2 center;
    double radius;
} motion_frame;

/* A translation and a rotation or, dually, a force and a moment. */
typedef struct {
    double part[RIGID_MODES];
} rigid_motion;

/* Orthonormal rigid motions. */
typedef struct {
    rigid_motion motion[RIGID_MODES];
    int count;
} motion_basis;

/* The frame of the bodies' motions: the middle of the mesh's bounding box, and its diagonal. */
motion_frame kerf_body_frame(const kerf_mesh *mesh);

kerf_vec2 kerf_rigid_displacement(motion_frame frame, const rigid_motion *motion,
                                  kerf_vec2 position);

/* The work of a force at a position in each of the three unit motions. */
rigid_motion kerf_rigid_work(motion_frame frame, kerf_vec2 position, kerf_vec2 force);

double kerf_motion_dot(const rigid_motion *a, const rigid_motion *b);
void kerf_motion_add(rigid_motion *sum, double factor, const rigid_motion *motion);

/* The motions that would strain a body of these kinematics, and so need no restraint. */
motion_basis kerf_straining_motions(const kinematics *plane);

/* Gram and Schmidt's method. The first takes the basis out of a motion, and returns the length of
 * what is left. The second adds that to the basis, unless it is next to nothing. */
double kerf_motion_orthogonalise(const motion_basis *basis, rigid_motion *motion);
bool kerf_motion_extend(motion_basis *basis, rigid_motion motion);

/* The motion in the span of `basis` that is nearest to some displacements, by least squares. */
typedef struct {
    motion_frame frame;
    const motion_basis *basis;
    double equations[RIGID_MODES][RIGID_MODES + 1]; /* zero at first */
} motion_fit;

void kerf_motion_fit_add(motion_fit *fit, double weight, kerf_vec2 position,
                         kerf_vec2 displacement);
rigid_motion kerf_motion_fit_solve(motion_fit *fit);

#endif
