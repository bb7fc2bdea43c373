/* A problem on a space. Every function of the user's that does not depend on the strain has been
 * called here, once for each point, so the loops over cells can run on any thread. */
#ifndef KERF_ASSEMBLY_DISCRETE_H
#define KERF_ASSEMBLY_DISCRETE_H

#include "problem/problem.h"
#include "space/space.h"

/* A cell's side on an edge that has conditions. Such a side never hangs and is never reversed. */
typedef struct {
    int cell, side, edge;
    double fractions[2];        /* of the mesh's edge, at the side's two ends */
    kerf_vec2 load[MAX_SHAPES]; /* against each shape along the side, the surplus too */
    kerf_tensor held;           /* the projector onto the directions that are prescribed */
    double unmet;               /* the most by which a support had to give way to another */
    double fine_load;           /* the mean square of the load beyond the surplus, per share */
} boundary_side;

/* What is prescribed for a node's modes: both components, or only that along `direction`. */
typedef struct {
    int rank, condition;
    kerf_vec2 direction;
    kerf_vec2 value[MAX_SHAPES]; /* an edge's go on into the surplus */
} dirichlet_node;

/* A force at a point, or a spring that holds one component there. A spring's force is corrected
 * after each step until the displacement is met. A gauge is a spring that only takes away a free
 * rigid motion, and so carries nothing. */
typedef enum { POINT_FORCE, PIN, GAUGE } point_kind;

typedef struct {
    point_kind kind;
    mesh_place place; /* in a cell of the space */
    kerf_vec2 position, direction;
    double value; /* the force, or the displacement */
    double stiffness;
    int condition;
    bool redundant;
} point_action;

/* A translation, and a rotation about the middle of the mesh that is 1 at the mesh's size. */
typedef struct {
    double part[3];
} rigid_motion;

/* Orthonormal rigid motions of one body. */
typedef struct {
    rigid_motion motion[3];
    int count;
} motion_basis;

typedef struct {
    kerf_object object;
    const kerf_problem *problem; /* not counted: the solution that owns this holds both */
    const kerf_space *space;
    law_constants *constants; /* for each Gauss point, if a material is graded */
    kerf_vec2 *body_forces;   /* for each Gauss point, if it is a function */
    boundary_side *sides;
    int *first_side; /* for each cell, and one past the last */
    dirichlet_node *dirichlet;
    int *dirichlet_of;  /* for each node: one more than its support's number, or 0 */
    int *first_unknown; /* for each node, and one past the last */
    point_action *actions;
    bool *has_actions;          /* for each cell */
    motion_basis *free_motions; /* for each body */
    int side_count, dirichlet_count, action_count;
} discretisation;

discretisation *kerf_discretise(const kerf_problem *problem, const kerf_space *space,
                                kerf_error *error);

/* The steps of that. */
bool kerf_find_dirichlet(discretisation *discrete, kerf_error *error);
bool kerf_find_neumann(discretisation *discrete, kerf_error *error);
bool kerf_hold_bodies(discretisation *discrete, kerf_error *error);
bool kerf_check_balance(const discretisation *discrete, kerf_error *error);
bool kerf_add_action(discretisation *discrete, point_action action, mesh_place coarse,
                     kerf_error *error);

/* The part of a border that a patch covers, as fractions of the border; false if there is none. */
bool kerf_side_overlap(const boundary_side *side, const problem_patch *patch, double range[2]);

static inline const dirichlet_node *kerf_dirichlet_at(const discretisation *discrete, int node)
{
    return discrete->dirichlet_of[node] ? &discrete->dirichlet[discrete->dirichlet_of[node] - 1]
                                        : NULL;
}

/* The projector onto no direction, one, or both. */
kerf_tensor kerf_projector(int rank, kerf_vec2 direction);

/* The directions in which a node's modes are unknown, and their number. */
int kerf_free_directions(const discretisation *discrete, int node, kerf_vec2 directions[2]);

/* Sets the prescribed components of a field. */
void kerf_impose_dirichlet(const discretisation *discrete, kerf_vec2 *coefficients);

static inline law_site kerf_law_site(const discretisation *discrete, int cell, int q,
                                     kerf_vec2 position)
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_material *material = kerf_problem_material(discrete->problem, leaf->address.root);
    return (law_site){material,
                      discrete->constants ? &discrete->constants[leaf->first_point + (size_t)q]
                                          : &material->constants,
                      position};
}

kerf_vec2 kerf_rigid_displacement(const kerf_mesh *mesh, const rigid_motion *motion,
                                  kerf_vec2 position);

/* The work of a force at a position in each of the three unit rigid motions. */
rigid_motion kerf_rigid_work(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 force);

/* For each body, the free rigid motion that brings a field nearest to rest. */
bool kerf_find_drifts(const discretisation *discrete, const kerf_vec2 *coefficients,
                      rigid_motion *drifts, kerf_error *error);

static inline int kerf_body_of(const kerf_space *space, int cell)
{
    return space->mesh->cells[space->cells[cell].address.root].body;
}

#endif
