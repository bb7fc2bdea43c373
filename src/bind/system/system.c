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

void bind_open_system(lua_State *L)
{
    static const luaL_Reg functions[] = {{"is_terminal", is_terminal}, {NULL, NULL}};
    bind_functions(L, "kerf.core.", functions);
    bind_open_files(L);
    bind_open_run(L);
    bind_open_coprocess(L);
    bind_open_fork(L);
}
