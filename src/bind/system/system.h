/* The parts of bind_open_system. */
#ifndef KERF_BIND_SYSTEM_SYSTEM_H
#define KERF_BIND_SYSTEM_SYSTEM_H

#include "bind/system/shared.h"

void bind_open_files(lua_State *L);
void bind_open_run(lua_State *L);
void bind_open_fork(lua_State *L);
void bind_open_coprocess(lua_State *L);

/* Ends the program that kerf.core.ask keeps running, if this process started it. */
void system_stop_coprocess(lua_State *L);

/* Whether this process was forked to do one piece of a larger job. */
bool system_is_worker(lua_State *L);

#endif
