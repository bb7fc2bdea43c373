/* The terminal's side of the prompt, on libedit. What a line means is up to kerf.repl. */
#ifndef KERF_CLI_PROMPT_H
#define KERF_CLI_PROMPT_H

#include <lua.h>

/* Returns at the end of input. */
void prompt_run(lua_State *L);

#endif
