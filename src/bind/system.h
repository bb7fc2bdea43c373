/* The parts of bind_open_system: what the Lua library needs from the operating system. */
#ifndef KERF_BIND_SYSTEM_H
#define KERF_BIND_SYSTEM_H

#include "bind/bind.h"

void bind_open_files(lua_State *L);
void bind_open_run(lua_State *L);

/* Pushes a zeroed userdata that calls `finish` when it is closed and when it is collected. */
void *system_new_guard(lua_State *L, size_t size, const char *name, lua_CFunction finish);

/* Returns true, or else nil and the error's message, so that the public function that asked can
 * raise it under its own name. */
int system_result(lua_State *L, bool ok, const kerf_error *error);

/* Makes a pipe that programs started later do not inherit. */
bool system_pipe(int ends[2]);

/* Closes a descriptor unless it is -1, and sets it to -1. */
void system_close(int *descriptor);

#endif
