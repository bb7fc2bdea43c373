#include "cli/mpi/messages.h"

#include "bind/bind.h"
#include "cli/mpi/ranks.h"

#include <limits.h>
#include <mpi.h>

static const char *check_text(lua_State *L, int *size)
{
    size_t length;
    const char *text = luaL_checklstring(L, 1, &length);
    if (length > INT_MAX)
        bind_fail(L, "more than 2 GB cannot be sent between ranks");
    *size = (int)length;
    return text;
}

static int work_alone(lua_State *L)
{
    ranks_work_alone(lua_toboolean(L, 1));
    return 0;
}

static int meet(lua_State *L)
{
    (void)L;
    MPI_Barrier(MPI_COMM_WORLD);
    return 0;
}

static int broadcast(lua_State *L)
{
    int size, rank;
    char *text = kerf_unqualified(check_text(L, &size));
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Bcast(&size, 1, MPI_INT, 0, MPI_COMM_WORLD);
    if (rank > 0)
        text = bind_scratch(L, (size_t)size, 1);
    MPI_Bcast(text, size, MPI_BYTE, 0, MPI_COMM_WORLD);
    lua_pushlstring(L, text, (size_t)size);
    return 1;
}

static int post(lua_State *L)
{
    int size;
    const char *text = check_text(L, &size);
    MPI_Request sending;
    MPI_Isend(text, size, MPI_BYTE, 0, 0, MPI_COMM_WORLD, &sending);
    MPI_Request_free(&sending);
    return 0;
}

static int fetch(lua_State *L)
{
    int found = true, size;
    MPI_Status letter;
    if (lua_toboolean(L, 1))
        MPI_Probe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &letter);
    else
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, &letter);
    if (!found)
        return 0;
    MPI_Get_count(&letter, MPI_BYTE, &size);
    char *text = bind_scratch(L, (size_t)size, 1);
    MPI_Recv(text, size, MPI_BYTE, letter.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    lua_pushlstring(L, text, (size_t)size);
    return 1;
}

static int finish(lua_State *L)
{
    ranks_finish((int)luaL_checkinteger(L, 1), "");
    return 0;
}

void messages_push(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"work_alone", work_alone},
        {"meet", meet},
        {"broadcast", broadcast},
        {"post", post},
        {"fetch", fetch},
        {"finish", finish},
        {NULL, NULL},
    };
    int rank, size;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    lua_newtable(L);
    bind_functions(L, "kerf.mpi.", functions);
    bind_set_integer(L, "rank", rank);
    bind_set_integer(L, "size", size);
}
