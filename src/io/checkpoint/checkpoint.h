/* The parts of a checkpoint. Each is written and read by one function; see record.h. */
#ifndef KERF_IO_CHECKPOINT_CHECKPOINT_H
#define KERF_IO_CHECKPOINT_CHECKPOINT_H

#include "io/checkpoint/record.h"
#include "kerf/checkpoint.h"
#include "kerf/map.h"
#include "solve/solution.h"

typedef struct {
    record file;
    const kerf_solution *saved;   /* NULL while loading */
    int version;                  /* of the format */
    const kinematics *kinematics; /* once the materials are known */
    kerf_function_source *source;
    void *context;
    const kerf_map **maps; /* a reference to each so far */
    int map_count;
} checkpoint;

/* Each returns a new reference to what is in the file, or NULL after a failure. */
const kerf_problem *kerf_checkpoint_problem(checkpoint *point, const kerf_mesh *mesh);
const kerf_material *kerf_checkpoint_material(checkpoint *point, kerf_function_role role,
                                              const kerf_material *saved);
const kerf_space *kerf_checkpoint_space(checkpoint *point, const kerf_mesh *mesh);
kerf_solution *kerf_checkpoint_solution(checkpoint *point, const kerf_problem *problem,
                                        const kerf_space *space);

/* The statement's temperature, eigenstrain and residual stress, and the problem's dilatation. The
 * statement's solved temperature becomes a new reference, or NULL. */
void kerf_checkpoint_thermal(checkpoint *point, kerf_problem_statement *statement,
                             double *dilation);

/* The statement's damage, with the sides that it leaves intact. */
void kerf_checkpoint_damage(checkpoint *point, kerf_damage *damage, kerf_condition *conditions,
                            int condition_count);

/* A space, as a new reference or NULL, and the part of a field that one of its cells has. */
const kerf_space *kerf_record_space(record *file, const kerf_mesh *mesh, const kerf_space *saved);
void kerf_record_cell_field(record *file, const kerf_space *space, int cell,
                            kerf_vec2 *coefficients);

/* The map that is in the file, which lives as long as `point`; or NULL after a failure. */
const kerf_map *kerf_checkpoint_map(checkpoint *point, const kerf_map *saved);

/* A condition's face law, and the state of the faces if there is any law. */
void kerf_checkpoint_face_law(checkpoint *point, int entry, kerf_condition *condition);
void kerf_record_face_states(record *file, kerf_solution *solution);

/* Whether there is a function and, if so, a few of its values; or a whole map. */
void kerf_checkpoint_function(checkpoint *point, const kerf_function_role *role,
                              kerf_function *function);

/* A function, or else a number. */
static inline void kerf_checkpoint_field(checkpoint *point, const kerf_function_role *role,
                                         kerf_field *field)
{
    kerf_checkpoint_function(point, role, &field->function);
    if (!field->function.call)
        kerf_record_reals(&point->file, &field->value, 1);
}

#endif
