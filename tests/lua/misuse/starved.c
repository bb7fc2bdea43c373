/* The kerf program, with a module "allocations" by which a script makes one of them fail. */
#define _GNU_SOURCE
#include "cli/program.h"
#include "failing_allocations.h"

#include <execinfo.h>
#include <lauxlib.h>
#include <stdint.h>

/* A place in the code is a chain of this many calls, of which the first few are the allocator's. */
enum { CHAIN = 8, SLOTS = 1 << 16 };

static uint64_t places[SLOTS]; /* hashes of those that have failed */
static lua_Integer count, wanted, failed;

static bool is_new_place(void)
{
    void *chain[CHAIN];
    uint64_t hash = 1;
    for (int k = backtrace(chain, CHAIN); k-- > 0;)
        hash = (hash ^ (uintptr_t)chain[k]) * 0x100000001b3 | 1;
    size_t slot = (hash >> 20) % SLOTS;
    while (places[slot] && places[slot] != hash)
        slot = (slot + 1) % SLOTS;
    const bool is_new = !places[slot];
    places[slot] = hash;
    return is_new;
}

static bool is_wanted(void)
{
    count++;
    if (!failed && (wanted < 0 ? is_new_place() : count == wanted))
        failed = count;
    return failed == count;
}

/* watch(turn) fails that allocation from now: none for 0, and for "new" the first at a new place.
 */
static int watch(lua_State *L)
{
    wanted = lua_isinteger(L, 1) ? lua_tointeger(L, 1) : -1;
    count = failed = 0;
    chooser = is_wanted;
    return 0;
}

/* stop() gives the number of allocations, and the turn of the one that failed, if any did. */
static int stop(lua_State *L)
{
    chooser = NULL;
    lua_pushinteger(L, count);
    if (failed)
        lua_pushinteger(L, failed);
    return failed ? 2 : 1;
}

static int open_allocations(lua_State *L)
{
    static const luaL_Reg functions[] = {{"watch", watch}, {"stop", stop}, {NULL, NULL}};
    lua_newtable(L);
    luaL_setfuncs(L, functions, 0);
    return 1;
}

static void prepare(lua_State *L)
{
    luaL_requiref(L, "allocations", open_allocations, false);
}

int main(int argc, char **argv)
{
    return program_run(argc, argv, &(program_host){.prepare = prepare});
}
