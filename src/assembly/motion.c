#include "assembly/motion.h"

#include "base/vec2.h"

/* A motion that adds less than this to a basis adds nothing. */
static const double independent = 1e-6;

motion_frame kerf_body_frame(const kerf_mesh *mesh)
{
    return (motion_frame){vec2_scale(0.5, vec2_add(mesh->lower, mesh->upper)), mesh->size};
}

static kerf_vec2 lever(motion_frame frame, kerf_vec2 position)
{
    return vec2_scale(1 / frame.radius, vec2_left(vec2_sub(position, frame.center)));
}

kerf_vec2 kerf_rigid_displacement(motion_frame frame, const rigid_motion *motion,
                                  kerf_vec2 position)
{
    return vec2_step((kerf_vec2){motion->part[0], motion->part[1]}, motion->part[2],
                     lever(frame, position));
}

rigid_motion kerf_rigid_work(motion_frame frame, kerf_vec2 position, kerf_vec2 force)
{
    return (rigid_motion){{force.x, force.y, vec2_dot(force, lever(frame, position))}};
}

double kerf_motion_dot(const rigid_motion *a, const rigid_motion *b)
{
    return a->part[0] * b->part[0] + a->part[1] * b->part[1] + a->part[2] * b->part[2];
}

void kerf_motion_add(rigid_motion *sum, double factor, const rigid_motion *motion)
{
    for (int k = 0; k < RIGID_MODES; k++)
        sum->part[k] += factor * motion->part[k];
}

motion_basis kerf_straining_motions(const kinematics *plane)
{
    motion_basis basis = {0};
    for (int k = 0; k < RIGID_MODES; k++)
        if (!plane->rigid[k])
            basis.motion[basis.count++].part[k] = 1;
    return basis;
}

/* Twice over, which leaves no rounding along the basis. */
double kerf_motion_orthogonalise(const motion_basis *basis, rigid_motion *motion)
{
    for (int k = 0; k < 2 * basis->count; k++) {
        const rigid_motion *unit = &basis->motion[k % basis->count];
        kerf_motion_add(motion, -kerf_motion_dot(unit, motion), unit);
    }
    return sqrt(kerf_motion_dot(motion, motion));
}

bool kerf_motion_extend(motion_basis *basis, rigid_motion motion)
{
    const double length = kerf_motion_orthogonalise(basis, &motion);
    if (basis->count == RIGID_MODES || length < independent)
        return false;
    basis->motion[basis->count] = (rigid_motion){{0}};
    kerf_motion_add(&basis->motion[basis->count++], 1 / length, &motion);
    return true;
}

void kerf_motion_fit_add(motion_fit *fit, double weight, kerf_vec2 position, kerf_vec2 displacement)
{
    kerf_vec2 columns[RIGID_MODES + 1] = {[RIGID_MODES] = displacement};
    for (int k = 0; k < fit->basis->count; k++)
        columns[k] = kerf_rigid_displacement(fit->frame, &fit->basis->motion[k], position);
    for (int i = 0; i < fit->basis->count; i++)
        for (int k = 0; k <= RIGID_MODES; k++)
            fit->equations[i][k] += weight * vec2_dot(columns[i], columns[k]);
}

/* Gauss and Jordan's elimination of the normal equations. */
rigid_motion kerf_motion_fit_solve(motion_fit *fit)
{
    double(*row)[RIGID_MODES + 1] = fit->equations;
    rigid_motion nearest = {{0}};
    for (int pivot = 0; pivot < fit->basis->count; pivot++)
        for (int i = 0; i < fit->basis->count; i++) {
            const double factor = row[i][pivot] / row[pivot][pivot];
            for (int k = 0; k <= RIGID_MODES && i != pivot; k++)
                row[i][k] -= factor * row[pivot][k];
        }
    for (int i = 0; i < fit->basis->count; i++)
        kerf_motion_add(&nearest, row[i][RIGID_MODES] / row[i][i], &fit->basis->motion[i]);
    return nearest;
}
