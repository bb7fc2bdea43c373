/* What kerf.mpi needs of the ranks, from Lua. */
#ifndef KERF_CLI_MPI_MESSAGES_H
#define KERF_CLI_MPI_MESSAGES_H

#include <lua.h>

/* Pushes the table that lua/kerf/mpi.lua describes as kerf.Ranks. */
void messages_push(lua_State *L);

#endif
