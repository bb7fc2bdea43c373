/* The inside of a problem.
 *
 * Its conditions lie on boundary segments and at points. No function jumps inside a segment, and
 * between two breakpoints of an edge each function is close to a polynomial. */
#ifndef KERF_PROBLEM_PROBLEM_H
#define KERF_PROBLEM_PROBLEM_H

#include "kerf/problem.h"
#include "material/law.h"
#include "mesh/mesh.h"

/* A condition on a boundary segment. */
typedef struct {
    kerf_stretch extent;
    int condition;
    kerf_vec2 even;    /* the traction that spreads a total force evenly */
    kerf_vec2 bearing; /* v, for a pin's traction of min(n . v, 0) n */
    bool after_jump;   /* a function of the condition jumps where the segment starts */
} boundary_segment;

/* A condition at a point. */
typedef struct {
    mesh_place place;
    kerf_vec2 position;
    int condition;
} point_condition;

/* A point inside a boundary edge, by the edge's parameter. */
typedef struct {
    int edge;
    double parameter;
} edge_point;

/* How a body force function was sampled in a coarse cell. */
typedef struct {
    int level[2];      /* on a grid of 2^level points along s and along t */
    mesh_place *rough; /* the samples at which it is not smooth on that grid */
    int rough_count;
} body_force_grid;

struct kerf_problem {
    kerf_object object;
    const kerf_mesh *mesh;
    kerf_problem_statement statement;
    const kinematics *kinematics;
    int *filling; /* for each coarse cell, its entry among the statement's materials */
    boundary_segment *segments; /* by edge */
    int *first_segment;         /* for each edge, and one past the last */
    point_condition *points;
    int segment_count, point_count;
    edge_point *breakpoints; /* ascending */
    int breakpoint_count;
    const struct kerf_map **maps; /* those that it keeps alive; materials keep their own */
    int map_count;
    body_force_grid *force_grids; /* for each coarse cell, if the body force is a function */
    bool *on_face;                /* for each vertex: it lies on a crack, and is no tip */
    double dilation; /* the uniform strain that is kept apart from the space; see eigenstrain.h */
    struct face_pair *pairs; /* the faces that have a law */
    int pair_count;
    const kerf_problem *phase; /* that of its damage, or NULL; see damage/phase.h */
    bool unsymmetric_faces;
    bool linear, graded, has_potential, calls_back;
};

/* Evenly spaced points on a line. */
typedef struct {
    kerf_vec2 start, step, normal;
    int count;
} sample_line;

/* A caller's faster way to tell that a function has nothing to find on a line: a test gives one
 * answer, or the third differences of the values are negligible. When in doubt it says false. */
typedef struct {
    bool (*is_plain)(void *context, kerf_function function, bool test, const sample_line *line);
    void *context;
} function_scanner;

kerf_problem *kerf_problem_scanned(const kerf_problem_statement *statement,
                                   function_scanner scanner, kerf_error *error);

/* As kerf_problem_new, for a statement that was stored with its solution. Earlier releases took a
 * named point on two faces for both, so here that is a warning and no error. */
kerf_problem *kerf_problem_restore(const kerf_problem_statement *statement, kerf_error *error);

static inline const kerf_material *kerf_problem_material(const kerf_problem *problem, int root)
{
    return problem->statement.materials[problem->filling[root]].material;
}

static inline const kerf_condition *kerf_segment_condition(const kerf_problem *problem,
                                                           const boundary_segment *segment)
{
    return &problem->statement.conditions[segment->condition];
}

/* Whether any quantity from `first` to `last` is given. */
bool kerf_condition_gives(const kerf_condition *condition, kerf_quantity first, kerf_quantity last);

/* Words for a condition in a message. */
typedef struct {
    char text[96];
} condition_label;
condition_label kerf_condition_label(const kerf_problem *problem, int condition);

/* A segment's length and, if `normals` is not NULL, its integral of n n added to that. */
double kerf_segment_length(const kerf_mesh *mesh, kerf_stretch segment, kerf_tensor *normals);

/* The position at a parameter of a boundary edge, and the outward unit normal there. */
kerf_vec2 kerf_boundary_point(const kerf_mesh *mesh, int edge, double parameter, kerf_vec2 *normal);

/* The first breakpoint of an edge on the way from `from` to `to`, or else `to`. Quadrature that
 * goes from each to the next misses no narrow load. */
double kerf_next_breakpoint(const kerf_problem *problem, int edge, double from, double to);

/* Finds the cell of a position. Where several hold it, `from` points into the one to take; it may
 * be zero except on a crack, where the error ends with `way_out`. */
bool kerf_place_of(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 from, const char *way_out,
                   mesh_place *place, kerf_error *error);

/* Two directions closer than this, in radians, are one: files round their coordinates. */
#define KERF_SAME_DIRECTION 1e-4

/* The direction of a prescribed displacement. */
kerf_vec2 kerf_held_direction(kerf_quantity quantity, kerf_vec2 normal);

bool kerf_field_value(const kerf_field *field, kerf_vec2 position, kerf_vec2 normal, double *value,
                      kerf_error *error);

/* Moves a position on a crack's face into the body by a few roundings, so that a function of the
 * position alone, such as an angle about the tip, can tell the faces apart. */
kerf_vec2 kerf_off_face(const kerf_mesh *mesh, kerf_vec2 position, kerf_vec2 inwards);

/* A field at a parameter of a boundary edge; on a crack, on that edge's face. */
bool kerf_boundary_value(const kerf_mesh *mesh, const kerf_field *field, int edge, double parameter,
                         double *value, kerf_error *error);

/* The values of a quantity along x and of the next, along y; zero where not given. */
kerf_vec2 kerf_given_pair(const kerf_condition *condition, kerf_quantity x);

/* The traction that a segment puts on the body where the outward unit normal is `normal`. */
bool kerf_segment_traction(const kerf_problem *problem, const boundary_segment *segment,
                           kerf_vec2 position, kerf_vec2 normal, kerf_vec2 *traction,
                           kerf_error *error);

static inline bool kerf_has_body_force(const kerf_problem *problem)
{
    const kerf_problem_statement *given = &problem->statement;
    return given->body_force_function.call || given->body_force.x != 0 || given->body_force.y != 0;
}

bool kerf_body_force(const kerf_problem *problem, kerf_vec2 position, kerf_vec2 *force,
                     kerf_error *error);

#endif
