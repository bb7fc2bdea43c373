/* The inside of a problem. */
#ifndef KERF_PROBLEM_PROBLEM_H
#define KERF_PROBLEM_PROBLEM_H

#include "kerf/problem.h"
#include "material/law.h"
#include "mesh/mesh.h"

/* A condition on a stretch of the boundary. */
typedef struct {
    kerf_stretch stretch;
    int condition;
    kerf_vec2 even;    /* the traction that spreads a total force evenly */
    kerf_vec2 bearing; /* v, for a pin's traction of (n . v) n */
} problem_patch;

/* A condition at a point. */
typedef struct {
    mesh_place place;
    kerf_vec2 position;
    int condition;
} problem_spot;

struct kerf_problem {
    kerf_object object;
    const kerf_mesh *mesh;
    kerf_problem_statement statement;
    int *filling;           /* for each coarse cell, its entry among the statement's materials */
    problem_patch *patches; /* by edge */
    int *first_patch;       /* for each edge, and one past the last */
    problem_spot *spots;
    int patch_count, spot_count;
    bool *on_face; /* for each vertex: it lies on a crack, and is no tip */
    bool linear, graded, has_potential, custom;
};

static inline const kerf_material *kerf_problem_material(const kerf_problem *problem, int root)
{
    return problem->statement.materials[problem->filling[root]].material;
}

static inline const kerf_condition *kerf_patch_condition(const kerf_problem *problem,
                                                         const problem_patch *patch)
{
    return &problem->statement.conditions[patch->condition];
}

/* Whether any quantity from `first` to `last` is given. */
bool kerf_condition_gives(const kerf_condition *condition, kerf_quantity first, kerf_quantity last);

/* Words for a condition in a message. */
typedef struct {
    char text[96];
} condition_label;
condition_label kerf_condition_label(const kerf_problem *problem, int condition);

/* Adds the patches or spots of one condition. A test is replaced by the stretches it selects. */
bool kerf_problem_select(kerf_problem *problem, kerf_condition *condition, kerf_error *error);

/* Appends the parts of a stretch on which a test holds to a list in `pool`. */
typedef bool stretch_test(const void *context, kerf_vec2 position, kerf_vec2 normal, bool *holds,
                          kerf_error *error);
typedef struct {
    kerf_pool *pool;
    kerf_stretch *items;
    int count;
} stretch_list;
bool kerf_find_stretches(const kerf_mesh *mesh, kerf_stretch within, stretch_test *test,
                         const void *context, stretch_list *list, kerf_error *error);

/* The stretches of a side, or of all the boundary if that is NULL, that a user's `where` means. */
bool kerf_select_where(const kerf_mesh *mesh, const mesh_group *side, const kerf_function *where,
                       stretch_list *list, kerf_error *error);

/* A stretch's length and, if `normals` is not NULL, its integral of n n added to that. */
double kerf_stretch_length(const kerf_mesh *mesh, kerf_stretch stretch, kerf_tensor *normals);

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

/* The traction that a patch puts on the body where the outward unit normal is `normal`. */
bool kerf_patch_traction(const kerf_problem *problem, const problem_patch *patch,
                         kerf_vec2 position, kerf_vec2 normal, kerf_vec2 *traction,
                         kerf_error *error);

static inline bool kerf_has_body_force(const kerf_problem *problem)
{
    const kerf_problem_statement *own = &problem->statement;
    return own->body_force_function.call || own->body_force.x != 0 || own->body_force.y != 0;
}

bool kerf_body_force(const kerf_problem *problem, kerf_vec2 position, kerf_vec2 *force,
                     kerf_error *error);

#endif
