#include "bind/system/shared.h"

#include "bind/value.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void *system_new_guard(lua_State *L, size_t size, const char *name, lua_CFunction finish)
{
    void *guard = bind_scratch(L, 1, size);
    if (luaL_newmetatable(L, name)) {
        lua_pushcfunction(L, finish);
        lua_setfield(L, -2, "__gc");
        lua_pushcfunction(L, finish);
        lua_setfield(L, -2, "__close");
    }
    lua_setmetatable(L, -2);
    return guard;
}

int system_result(lua_State *L, bool ok, const kerf_error *error)
{
    if (ok) {
        lua_pushboolean(L, true);
        return 1;
    }
    lua_pushnil(L);
    lua_pushstring(L, error->message);
    return 2;
}

char *const *system_command(lua_State *L, int index)
{
    int count;
    const char **words = value_strings(L, index, "the command", "a word of the command", &count);
    if (count == 0)
        bind_fail(L, "the command is empty");
    return kerf_unqualified(words);
}

bool system_pipe(int ends[2])
{
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

void system_close(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

void system_drain(int *descriptor, kerf_pool *pool, char **text, size_t *size)
{
    const size_t chunk = 65536;
    if (!KERF_RESERVE(pool, *text, *size + chunk))
        return;
    const ssize_t count = read(*descriptor, *text + *size, chunk);
    if (count > 0)
        *size += (size_t)count;
    else if (count == 0 || errno != EINTR)
        system_close(descriptor);
}

int system_reap(pid_t *pid)
{
    int status = 0;
    while (waitpid(*pid, &status, 0) < 0 && errno == EINTR)
        continue;
    *pid = 0;
    return status;
}

void system_push_ending(lua_State *L, int status)
{
    lua_newtable(L);
    bind_set_boolean(L, "ok", WIFEXITED(status) && WEXITSTATUS(status) == 0);
    if (WIFEXITED(status)) {
        bind_set_integer(L, "status", WEXITSTATUS(status));
        return;
    }
    bind_set_integer(L, "signal", WTERMSIG(status));
    bind_set_string(L, "signal_name", strsignal(WTERMSIG(status)));
}
