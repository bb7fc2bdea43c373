/* Runs another program, with no shell between. */
#include "bind/system/system.h"
#include "bind/value.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <unistd.h>

extern char **environ;

enum { INPUT, OUTPUT, ERRORS, STREAMS };

static const char child_name[] = "running program";

typedef struct {
    pid_t pid;
    int pipes[STREAMS][2];
    kerf_pool pool;
    char *text[STREAMS];
    size_t done[STREAMS]; /* bytes written or read so far */
} child;

static int finish_child(lua_State *L)
{
    child *self = luaL_checkudata(L, 1, child_name);
    if (self->pid > 0) {
        kill(self->pid, SIGKILL);
        system_reap(&self->pid);
    }
    for (int i = 0; i < STREAMS; i++) {
        system_close(&self->pipes[i][0]);
        system_close(&self->pipes[i][1]);
    }
    kerf_pool_free(&self->pool);
    return 0;
}

/* Returns 0 or an errno. */
static int start(child *self, char *const *words)
{
    for (int i = 0; i < STREAMS; i++)
        if (!system_pipe(self->pipes[i]))
            return errno;
    posix_spawn_file_actions_t actions;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause != 0)
        return cause;
    for (int i = 0; i < STREAMS && cause == 0; i++)
        cause = posix_spawn_file_actions_adddup2(&actions, self->pipes[i][i != INPUT], i);
    if (cause == 0)
        cause = posix_spawnp(&self->pid, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    /* The input's reading end stays open, so a program that stops reading causes no SIGPIPE. */
    system_close(&self->pipes[OUTPUT][1]);
    system_close(&self->pipes[ERRORS][1]);
    fcntl(self->pipes[INPUT][1], F_SETFL, O_NONBLOCK);
    return cause;
}

static void feed(child *self, const char *input, size_t size)
{
    const size_t done = self->done[INPUT];
    const ssize_t count = write(self->pipes[INPUT][1], input + done, size - done);
    if (count > 0)
        self->done[INPUT] += (size_t)count;
    if (self->done[INPUT] == size)
        system_close(&self->pipes[INPUT][1]);
}

/* Serves all three pipes together: waiting on one alone could deadlock. */
static bool converse(child *self, const char *input, size_t size, kerf_error *error)
{
    while (self->pipes[OUTPUT][0] >= 0 || self->pipes[ERRORS][0] >= 0) {
        struct pollfd ready[STREAMS] = {{self->pipes[INPUT][1], POLLOUT, 0},
                                        {self->pipes[OUTPUT][0], POLLIN, 0},
                                        {self->pipes[ERRORS][0], POLLIN, 0}};
        poll(ready, STREAMS, SYSTEM_POLL_MS);
        if (ready[INPUT].revents)
            feed(self, input, size);
        for (int stream = OUTPUT; stream <= ERRORS; stream++)
            if (ready[stream].revents)
                system_drain(&self->pipes[stream][0], &self->pool, &self->text[stream],
                             &self->done[stream]);
        if (!kerf_pool_ok(&self->pool, error) || !kerf_may_continue(error))
            return false;
    }
    system_close(&self->pipes[INPUT][1]);
    return true;
}

static void push_outcome(lua_State *L, const child *self, int status)
{
    system_push_ending(L, status);
    lua_pushlstring(L, self->text[OUTPUT], self->done[OUTPUT]);
    lua_setfield(L, -2, "output");
    lua_pushlstring(L, self->text[ERRORS], self->done[ERRORS]);
    lua_setfield(L, -2, "errors");
}

/* run({program, ...}, input) gives {ok, status or signal, output, errors}. If the program cannot
 * start it gives nil, a message, and whether the reason is that it is not installed. */
static int run(lua_State *L)
{
    size_t size;
    const char *input = luaL_optlstring(L, 2, "", &size);
    char *const *words = system_command(L, 1);
    child *self = system_new_guard(L, sizeof *self, child_name, finish_child);
    memset(self->pipes, -1, sizeof self->pipes);
    lua_toclose(L, -1);
    const int cause = start(self, words);
    if (cause != 0) {
        lua_pushnil(L);
        lua_pushfstring(L, "cannot start %s: %s", words[0],
                        cause == ENOENT ? "it is not installed" : strerror(cause));
        lua_pushboolean(L, cause == ENOENT);
        return 3;
    }
    kerf_error error;
    if (!converse(self, input, size, &error))
        bind_raise(L, &error);
    push_outcome(L, self, system_reap(&self->pid));
    return 1;
}

void bind_open_run(lua_State *L)
{
    static const luaL_Reg functions[] = {{"run", run}, {NULL, NULL}};
    bind_functions(L, "kerf.core.", functions);
}
