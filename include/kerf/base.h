/* What all of Kerf's objects share: errors, counted references and callbacks. */
#ifndef KERF_BASE_H
#define KERF_BASE_H

#include <stdbool.h>
#include <stddef.h>

#define KERF_VERSION "1.1.0"

/* A request past one of these limits is refused before memory is taken. */
enum {
    KERF_MAX_DEGREE = 12,
    KERF_MAX_LEVEL = 50, /* halvings of a coarse cell */
    KERF_MAX_CELLS = 16000000,
    KERF_MAX_UNKNOWNS = 50000000,
    KERF_MAX_THREADS = 256,
};

typedef enum {
    KERF_OK,
    KERF_BAD_INPUT,
    KERF_PAST_LIMIT,
    KERF_NO_MEMORY,
    KERF_NO_SOLUTION,    /* the equations have none */
    KERF_NO_CONVERGENCE, /* the steps ran out */
    KERF_BAD_CALLBACK,
    KERF_BAD_FILE,
    KERF_INTERRUPTED,
} kerf_status;

/* A call that fails returns NULL or false and fills this in. The library never prints or exits. */
typedef struct {
    kerf_status status;
    char message[1024];
} kerf_error;

typedef struct {
    double x, y;
} kerf_vec2;

/* A symmetric tensor. For a strain, `xy` is the tensor component: half the engineering shear. */
typedef struct {
    double xx, yy, xy;
} kerf_tensor;

/* A function of the caller's; `call` is NULL when there is none. It runs on the calling thread,
 * and `context` must outlive every object that holds it. Each use says what `in` and `out` are. */
typedef struct {
    bool (*call)(void *context, const double *in, double *out, kerf_error *error);
    void *context;
} kerf_function;

/* A number that may vary in space: `value`, or else `function` from (x, y, nx, ny) to one number.
 * The outward normal (nx, ny) is zero inside the body. */
typedef struct {
    double value;
    kerf_function function;
} kerf_field;

/* Every object is immutable and counted. A function that returns a pointer to a non-const object
 * gives the caller one reference. Both calls accept NULL; kerf_retain returns its argument. */
void *kerf_retain(const void *object);
void kerf_release(const void *object);

/* The memory that an object holds, without the objects it refers to. */
size_t kerf_bytes(const void *object);

/* The doubts that Kerf had about an object's input, numbered from 0; NULL past the last. */
const char *kerf_warning(const void *object, int index);

/* While this is set, long calls stop with KERF_INTERRUPTED. Safe in a signal handler. */
void kerf_set_interrupted(bool interrupted);

/* The number of threads for loops over cells, 1 at first. Results do not depend on it. */
void kerf_set_threads(int count);
int kerf_threads(void);

#endif
