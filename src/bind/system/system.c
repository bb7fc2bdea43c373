/* What the Lua library needs from the operating system. */
#include "bind/system/system.h"
#include "bind/types.h"
#include "bind/value.h"

#include <unistd.h>

/* Workers share the terminal, so none of them may draw on it. */
static int is_terminal(lua_State *L)
{
    lua_pushboolean(L, isatty(value_integer(L, 1, "the descriptor", 0, 2)) && !system_is_worker(L));
    return 1;
}

static int is_interrupted(lua_State *L)
{
    lua_pushboolean(L, kerf_is_interrupted());
    return 1;
}

/* For a long call that ends on Ctrl-C with what it has, after which the script goes on. */
static int clear_interrupt(lua_State *L)
{
    (void)L;
    kerf_set_interrupted(false);
    return 0;
}

void bind_open_system(lua_State *L)
{
    static const luaL_Reg functions[] = {{"is_terminal", is_terminal},
                                         {"is_interrupted", is_interrupted},
                                         {"clear_interrupt", clear_interrupt},
                                         {NULL, NULL}};
    bind_functions(L, "kerf.core.", functions);
    bind_open_files(L);
    bind_open_run(L);
    bind_open_coprocess(L);
    bind_open_fork(L);
}
