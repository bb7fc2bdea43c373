/* What every binding needs: registering functions, raising errors and holding objects. */
#ifndef KERF_BIND_BIND_H
#define KERF_BIND_BIND_H

#include "base/object.h"

#include <lauxlib.h>
#include <lua.h>

/* The kind of a userdata that holds one reference to a C object. */
typedef struct {
    const char *name; /* "Mesh" */
    const luaL_Reg *methods;
    void (*describe)(const void *object, char *text, size_t size); /* one line, for __tostring */
} bind_type;

/* Adds a function to the table on top. Its errors begin with `title`. */
void bind_function(lua_State *L, const char *key, const char *title, lua_CFunction function);

/* Adds functions to the table on top. Their errors begin with `prefix` and their name. */
void bind_functions(lua_State *L, const char *prefix, const luaL_Reg *functions);

/* Makes the type's metatable, and puts its methods in `methods[name]` of the core table on top. */
void bind_register(lua_State *L, const bind_type *type);

/* Adds methods to a type that is registered. */
void bind_add_methods(lua_State *L, const bind_type *type, const luaL_Reg *methods);

/* Whether a frame, filled in for "Sl", runs Lua code other than Kerf's own library. */
bool bind_is_script(const lua_Debug *frame);

/* Pushes "file:line: " for the innermost caller outside Kerf's own Lua library. */
void bind_push_script_line(lua_State *L);

/* Raise "file:line: function: message". */
__attribute__((format(printf, 2, 3))) _Noreturn void bind_fail(lua_State *L, const char *format,
                                                               ...);
_Noreturn void bind_raise(lua_State *L, const kerf_error *error);

/* Pushes a module of the Lua library that is loaded. */
void bind_push_module(lua_State *L, const char *name);

/* Shows an object's warnings as the running function's. */
void bind_warn(lua_State *L, const void *object);

/* Pushes an empty userdata and returns its index. It exists before the object that it will own,
 * because any Lua call may jump out. */
int bind_new(lua_State *L, const bind_type *type);

/* Gives a new reference to the userdata at `index`, or raises `error` if `object` is NULL. Leaves
 * the userdata on top and returns 1. */
int bind_adopt(lua_State *L, int index, const void *object, const kerf_error *error);

/* Keeps the value at `value` alive for as long as the userdata at `owner`. An object's userdata
 * must keep those of the objects it refers to, since they keep its callbacks. */
void bind_keep(lua_State *L, int owner, int value);

/* Pushes the userdata of an object that the one at `owner` refers to, and returns 1. It is the one
 * that the script made, if that is still open. */
int bind_push_part(lua_State *L, int owner, const bind_type *type, const void *part);

/* The object at `index`; `what` names the value in errors. bind_test gives NULL for
 * another type. */
const void *bind_check(lua_State *L, int index, const bind_type *type, const char *what);
const void *bind_test(lua_State *L, int index, const bind_type *type);

/* Whether bind_check would succeed; if not, `error` says why. */
bool bind_accepts(lua_State *L, int index, const bind_type *type, const char *what,
                  kerf_error *error);

/* Pushes the registry's table for a key, whose `mode` is "k" or "v". */
void bind_push_weak_table(lua_State *L, const void *key, const char *mode);

/* Pushes a light userdata that will only be read through. */
static inline void bind_push_pointer(lua_State *L, const void *pointer)
{
    lua_pushlightuserdata(L, kerf_unqualified(pointer));
}

/* Pushes zeroed scratch memory, which the collector frees. */
void *bind_scratch(lua_State *L, size_t count, size_t size);

/* The registry's memory for a key, which starts zeroed and lasts as long as Lua does. */
void *bind_state(lua_State *L, const void *key, size_t size);

/* Set a field of the table on top. */
void bind_set_number(lua_State *L, const char *key, double value); /* NaN is left out */
void bind_set_integer(lua_State *L, const char *key, lua_Integer value);
void bind_set_boolean(lua_State *L, const char *key, bool value);
void bind_set_string(lua_State *L, const char *key, const char *value); /* NULL is left out */

/* Pops a value onto the end of the list below it. */
void bind_append(lua_State *L);

/* Pushes a table with `x` and `y`. */
void bind_push_position(lua_State *L, kerf_vec2 position);

/* Pushes x and y, and returns 2. */
int bind_push_vec2(lua_State *L, kerf_vec2 vector);

#endif
