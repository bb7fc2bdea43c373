/* Lua functions as the C library's callbacks. They run protected, so that an error or a yield
 * comes back as a kerf_error and never jumps through the library. */
#ifndef KERF_BIND_CALLBACK_H
#define KERF_BIND_CALLBACK_H

#include "bind/bind.h"

typedef enum {
    CALLBACK_NUMBERS, /* finite numbers, returned one by one or in (nested) lists */
    CALLBACK_TEST,    /* true or false, as 1 or 0; a number stands for itself */
    CALLBACK_TENSOR,  /* numbers, of which a fourth may be left out for zero */
} callback_result;

typedef struct {
    int inputs, outputs;
    int position; /* where x and y stand among the inputs, for errors */
    callback_result result;
} callback_shape;

/* Wraps the function at `index` for as long as the userdata at `owner` lives. */
kerf_function callback_new(lua_State *L, int owner, int index, const char *what,
                           callback_shape shape);

/* A function that always fails, with the string at `index` as its message. */
kerf_function callback_missing(lua_State *L, int owner, int index);

/* Keeps a wrapped function, if there is one, for as long as another owner lives too. */
void callback_keep(lua_State *L, int owner, kerf_function function);

/* Replaces a load, if it is a function or a map, by a multiple of it. */
void callback_scale(lua_State *L, int owner, double factor, int outputs, kerf_function *function);

/* Pushes the Lua function that was wrapped, the map, or the message of a missing one. */
void callback_push(lua_State *L, kerf_function function);

/* Reads a number, a map, or a function of (x, y) or, on the boundary, of (x, y, nx, ny). */
kerf_field callback_field(lua_State *L, int owner, int index, const char *what, bool on_boundary);

/* Turns the Lua error on top into a kerf_error that begins with `what`, and pops it. */
void callback_take_error(lua_State *L, const char *what, kerf_error *error);

#endif
