/* A problem on a space. Every function of the user's that does not depend on the strain has been
 * called, once for each point, so the loops over cells can run on any thread. */
#ifndef KERF_ASSEMBLY_DISCRETE_H
#define KERF_ASSEMBLY_DISCRETE_H

#include "assembly/motion.h"
#include "problem/problem.h"
#include "space/space.h"

/* A cell's side on an edge that has conditions. Such a side never hangs and is never reversed. */
typedef struct {
    const kerf_space *space;
    int cell, side, edge;
    double fractions[2]; /* of the mesh's edge, at the side's two ends; see kerf_side_parameter */
    kerf_vec2 load[MAX_SHAPES];   /* Neumann data against each shape along it, the surplus too */
    kerf_tensor held;             /* the projector onto the directions with Dirichlet data */
    double unmet;                 /* the most by which such data had to give way to other data */
    double fine_load;             /* the mean square of the load beyond the surplus */
    const struct side_film *film; /* or NULL */
} boundary_side;

/* The Dirichlet data of a node's modes: both components, or only that along `direction`. An edge's
 * values go on into the surplus. A node that is tied to a grip has instead, as its values, the
 * grip's unit rotation. */
typedef struct {
    int rank, condition;
    int grip; /* one more than its number, or 0 */
    kerf_vec2 direction;
    kerf_vec2 value[MAX_SHAPES];
} dirichlet_node;

/* A force at a point, or a spring that holds one component there: an augmented Lagrangian, whose
 * multiplier is updated before each step until the displacement is met. A gauge is a spring that
 * only takes away a free rigid motion, and so carries nothing. */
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

/* A rigid body to which a side is tied. It moves by `prescribed` plus any of the `free` motions. */
typedef struct {
    int condition, body;
    motion_frame frame;
    motion_basis held, free;
    rigid_motion prescribed, load;
    int *vertices, vertex_count; /* the nodes at which its motion can be read */
    kerf_vec2 *positions;
} rigid_grip;

/* The strain that causes no stress; all zero if there is none. */
typedef struct {
    double (*at)[STRAINS]; /* for each Gauss point, less the problem's dilatation */
    double *least_norms;   /* for each cell */
    double energy;         /* what a linear problem stores beyond half of its squared norm */
    double greatest;       /* its square */
} discrete_eigenstrains;

/* The skeleton's unknowns belong to nodes: the space's, and then one for each grip. */
typedef struct {
    kerf_object object;
    const kerf_problem *problem; /* not counted: whoever owns this holds both */
    const kerf_space *space;
    const kinematics *kinematics;
    double *constants; /* `constant_count` for each Gauss point, if a material is graded */
    size_t constant_count;
    kerf_vec2 *body_forces; /* for each Gauss point, if it is a function */
    discrete_eigenstrains eigenstrains;
    boundary_side *sides;
    int *first_side; /* for each cell, and one past the last */
    dirichlet_node *dirichlet;
    int *dirichlet_of;  /* for each of the space's nodes: one more than its data's number, or 0 */
    int *first_unknown; /* for each node, and one past the last */
    point_action *actions;
    bool *has_actions;                 /* for each cell */
    const struct face_coupling *faces; /* NULL if they have no law */
    rigid_grip *grips;
    int *joined_body;           /* for each body, the first of those joined to it */
    motion_basis *free_motions; /* for each of those */
    int side_count, dirichlet_count, action_count, grip_count, node_count;
} discretisation;

discretisation *kerf_discretise(const kerf_problem *problem, const kerf_space *space,
                                kerf_error *error);

/* The number of free unknowns before condensation. */
int kerf_discrete_dofs(const discretisation *discrete);

/* Makes two bodies, and those joined to them, move as one. */
void kerf_join_bodies(discretisation *discrete, int first, int second);

/* A cell's side without its data. Its `edge` is -1 if it lies on none of the mesh's. */
boundary_side kerf_boundary_side(const kerf_space *space, int cell, int side);

/* The parameter of the mesh's edge at a fraction of a side, and the inverse. They are not linear
 * along the ray of a collapsed cell. */
static inline double kerf_side_parameter(const boundary_side *side, double fraction)
{
    return kerf_space_side_parameter(side->space, side->cell, side->side, fraction);
}

static inline double kerf_side_fraction(const boundary_side *side, double parameter)
{
    return kerf_space_side_fraction(side->space, side->cell, side->side, parameter);
}

/* The part of a side that a segment covers, as fractions of the side; false if there is none. */
bool kerf_side_overlap(const boundary_side *side, const boundary_segment *segment, double range[2]);

static inline const dirichlet_node *kerf_dirichlet_at(const discretisation *discrete, int node)
{
    const int number = discrete->dirichlet_of[node];
    return number ? &discrete->dirichlet[number - 1] : NULL;
}

/* The projector onto no direction, one, or both. */
kerf_tensor kerf_projector(int rank, kerf_vec2 direction);

/* The directions in which the modes of one of the space's nodes are unknown, and their number. */
int kerf_free_directions(const discretisation *discrete, int node, kerf_vec2 directions[2]);

static inline law_site kerf_law_site(const discretisation *discrete, int cell, int q,
                                     kerf_vec2 position)
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_material *material = kerf_problem_material(discrete->problem, leaf->address.root);
    const size_t first = (leaf->first_point + (size_t)q) * discrete->constant_count;
    return (law_site){material,
                      discrete->constants ? discrete->constants + first : material->constants.at,
                      position};
}

static inline int kerf_body_of(const kerf_space *space, int cell)
{
    return space->mesh->cells[space->cells[cell].address.root].body;
}

static inline int kerf_joined_body_of(const discretisation *discrete, int cell)
{
    return discrete->joined_body[kerf_body_of(discrete->space, cell)];
}

#endif
