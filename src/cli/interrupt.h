/* Ctrl-C. Once pressed it stops the C library's long calls and all of the user's Lua code, through
 * any pcall, until it is cleared. Kerf's own Lua library runs on, so that it can tidy up. */
#ifndef KERF_CLI_INTERRUPT_H
#define KERF_CLI_INTERRUPT_H

#include <lua.h>
#include <stdbool.h>

/* Unless `patient`, pressing it again after a while ends the process at once. */
void interrupt_watch(lua_State *L, bool patient);

/* Must come before the state is closed. */
void interrupt_ignore(void);

void interrupt_clear(void);

/* Ends the process as Ctrl-C does by default, so that a shell's loop around it stops too. */
void interrupt_end_process(void);

#endif
