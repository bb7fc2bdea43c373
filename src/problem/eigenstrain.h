/* The strain that causes no stress. A law sees the mechanical strain, eps - eps_0, with
 *
 *     eps_0 = expansion temperature I + eigenstrain - (the strain that gives the residual stress).
 *
 * A curved cell holds no linear field exactly. So the mean dilatation of eps_0 is kept apart from
 * the space, as rigid motions are: the displacement is the space's field plus that dilatation. */
#ifndef KERF_PROBLEM_EIGENSTRAIN_H
#define KERF_PROBLEM_EIGENSTRAIN_H

#include "base/vec2.h"
#include "problem/problem.h"
#include "space/space.h"

/* A temperature that is a field of a space, in the x of each coefficient. */
struct kerf_temperature {
    kerf_object object;
    const kerf_space *space;
    kerf_vec2 *coefficients;
    double error;      /* the L2 norm of the error of its gradient, which is a temperature */
    bool axisymmetric; /* that heat flow was */
    double *expanded;  /* each cell's coefficients of products of shapes, for quick probes */
    size_t *first_expanded;
};

/* A field of zeros, which must be expanded once its coefficients are set. */
kerf_temperature *kerf_temperature_blank(const kerf_space *space, kerf_error *error);
bool kerf_temperature_expand(kerf_temperature *field, kerf_error *error);

/* A point of the body. The place in its coarse cell tells the faces of a crack apart. */
typedef struct {
    mesh_place coarse;
    kerf_vec2 position;
} body_point;

/* The point (s, t) of a cell. One on the cell's border is moved inside by a few roundings, so that
 * a function which jumps there gives this cell's value. */
body_point kerf_body_point(const kerf_space *space, int cell, double s, double t,
                           kerf_vec2 position);

static inline bool kerf_has_temperature(const kerf_problem_statement *given)
{
    return given->solved_temperature || given->temperature.function.call ||
           given->temperature.value != 0;
}

static inline bool kerf_has_eigenstrain(const kerf_problem *problem)
{
    const kerf_problem_statement *given = &problem->statement;
    return kerf_has_temperature(given) || given->eigenstrain.call || given->residual_stress.call;
}

/* The numbers that the functions for an eigenstrain and a residual stress give. */
static inline int kerf_tensor_outputs(const kinematics *plane)
{
    return plane->components == 1 ? 2 : 4;
}

bool kerf_temperature_at(const kerf_problem *problem, body_point point, double *temperature,
                         kerf_error *error);

/* eps_0 at a site that has a temperature. */
bool kerf_eigenstrain_for(const kerf_problem *problem, const law_site *site, double temperature,
                          double strain[STRAINS], kerf_error *error);

/* eps_0 at a point. If it is `reduced`, it goes through kerf_reduce_to_plane, which sets
 * `across`. */
typedef struct {
    double strain[STRAINS], across;
} eigenstrain_sample;

bool kerf_eigenstrain_at(const kerf_problem *problem, body_point point, bool reduced,
                         eigenstrain_sample *sample, kerf_error *error);

/* Checks what a statement says of eps_0, and finds the problem's dilatation. */
bool kerf_state_eigenstrain(kerf_problem *problem, bool restoring, kerf_error *error);

/* The displacement of the problem's dilatation. */
static inline kerf_vec2 kerf_dilation_at(const kerf_problem *problem, kerf_vec2 position)
{
    const kerf_vec2 corner = problem->mesh->lower;
    const kerf_vec2 fixed = {problem->kinematics->by_value ? 0 : corner.x, corner.y};
    return vec2_scale(problem->dilation, vec2_sub(position, fixed));
}

static inline void kerf_add_dilation(const kerf_problem *problem, field_sample *sample)
{
    if (problem->dilation == 0)
        return;
    sample->value = vec2_add(sample->value, kerf_dilation_at(problem, sample->position));
    sample->by_x.x += problem->dilation;
    sample->by_y.y += problem->dilation;
}

/* Takes the strain of that dilatation from another. */
static inline void kerf_remove_dilation(const kerf_problem *problem, double strain[STRAINS])
{
    const double e = problem->dilation, hoop = problem->kinematics->by_value ? e : 0;
    strain[0] -= 2 * e + hoop;
    strain[3] -= hoop;
}

#endif
