/* A Solution's files. */
#include "bind/types.h"
#include "bind/value.h"
#include "kerf/vtu.h"

#include <string.h>
#include <strings.h>

static bool is_vtu_name(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".vtu") == 0;
}

static int solution_write(lua_State *L)
{
    const kerf_solution *solution = bind_check(L, 1, &solution_type, "self");
    const char *path = value_string(L, 2, "the path");
    kerf_error error;
    if (!is_vtu_name(path))
        bind_fail(L,
                  "cannot write \"%.700s\": the name must end in \".vtu\", by which ParaView knows "
                  "the format; for a checkpoint use solution:save",
                  path);
    if (!kerf_solution_write(solution, path, &error))
        bind_raise(L, &error);
    return 0;
}

void bind_open_storage(lua_State *L)
{
    static const luaL_Reg methods[] = {{"write", solution_write}, {NULL, NULL}};
    bind_add_methods(L, &solution_type, methods);
}
