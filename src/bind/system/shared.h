/* Guards, pipes and child processes, for the bindings of this folder. */
#ifndef KERF_BIND_SYSTEM_SHARED_H
#define KERF_BIND_SYSTEM_SHARED_H

#include "base/pool.h"
#include "bind/bind.h"

#include <sys/types.h>

/* A signal that comes just before poll does not wake it, so it must not wait for long. */
enum { SYSTEM_POLL_MS = 200 };

/* Pushes a zeroed userdata that calls `finish` when it is closed and when it is collected. */
void *system_new_guard(lua_State *L, size_t size, const char *name, lua_CFunction finish);

/* Returns true, or else nil and the error's message, so that the public function that asked can
 * raise it under its own name. */
int system_result(lua_State *L, bool ok, const kerf_error *error);

/* The words of the command at `index`, for posix_spawn. They stay on the stack. */
char *const *system_command(lua_State *L, int index);

/* Makes a pipe that programs started later do not inherit. */
bool system_pipe(int ends[2]);

/* Adds what a pipe has to a text of `*size` bytes in the pool, and closes the pipe at its end. */
void system_drain(int *descriptor, kerf_pool *pool, char **text, size_t *size);

/* Waits for a process to end, sets `*pid` to 0 and returns the status of waitpid. */
int system_reap(pid_t *pid);

/* Pushes {ok, status} for a process that has exited, or {ok, signal, signal_name}. */
void system_push_ending(lua_State *L, int status);

/* Closes a descriptor unless it is -1, and sets it to -1. */
void system_close(int *descriptor);

#endif
