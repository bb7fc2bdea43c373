/* Checkpoints: a solution with its space, problem and mesh, in a file that any machine and every
 * later version can read. docs/checkpoint_format.md gives the format. */
#ifndef KERF_CHECKPOINT_H
#define KERF_CHECKPOINT_H

#include "kerf/solution.h"

/* A larger file is refused. No solution within the other limits comes near it. */
#define KERF_MAX_CHECKPOINT_BYTES 64e9

/* An earlier file is replaced only once the new one is complete. A function cannot be saved, so a
 * few of its values are, by which it is known again. */
bool kerf_solution_save(const kerf_solution *solution, const char *path, kerf_error *error);

typedef enum {
    KERF_OF_MATERIAL,
    KERF_OF_CONDITION,
    KERF_OF_BODY,
    KERF_OF_DAMAGE
} kerf_function_owner;

/* The place of a function in a problem's statement. */
typedef struct {
    kerf_function_owner owner;
    int entry;        /* among the materials, the conditions or the values of Gc */
    const char *name; /* of that region or condition, or NULL */
    const char *key;  /* as in Lua: "E", "stress", "ux", "where", "body_force" and so on */
    int inputs, outputs;
} kerf_function_role;

/* Sets `function` to the one that had this role. Lacking that, it leaves it alone, or sets a
 * stand-in that fails with KERF_BAD_INPUT and words of the caller's. */
typedef bool kerf_function_source(void *context, const kerf_function_role *role,
                                  kerf_function *function, kerf_error *error);

/* `source` may be NULL. A function whose values differ from the saved ones is refused, and one that
 * is not given makes only the calls fail that need it. */
kerf_solution *kerf_solution_load(const char *path, kerf_function_source *source, void *context,
                                  kerf_error *error);

#endif
