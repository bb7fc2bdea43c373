/* Keeps one slow-starting program running between requests. It reads lines, and prints a prompt
 * whenever it is ready for the next. It must end with its input, which is how it learns that Kerf
 * was killed. A forked worker leaves its parent's alone, and starts its own. */
#include "bind/system/system.h"
#include "bind/value.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

static const char coprocess_name[] = "coprocess", running_key[] = "kerf.coprocess";

enum { START_SECONDS = 20 };

typedef struct {
    pid_t pid, parent;
    int socket; /* its input, output and errors */
    kerf_pool pool;
    char *reply;
    size_t size;
} coprocess;

static void stop(coprocess *self)
{
    if (self->pid > 0 && self->parent == getpid()) {
        kill(self->pid, SIGKILL);
        system_reap(&self->pid);
    }
    system_close(&self->socket);
    kerf_pool_free(&self->pool);
    *self = (coprocess){.socket = -1};
}

static int finish_coprocess(lua_State *L)
{
    stop(luaL_checkudata(L, 1, coprocess_name));
    return 0;
}

static coprocess *the_coprocess(lua_State *L)
{
    if (lua_getfield(L, LUA_REGISTRYINDEX, running_key) == LUA_TNIL) {
        lua_pop(L, 1);
        coprocess *made = system_new_guard(L, sizeof *made, coprocess_name, finish_coprocess);
        made->socket = -1;
        lua_pushvalue(L, -1);
        lua_setfield(L, LUA_REGISTRYINDEX, running_key);
    }
    coprocess *self = luaL_checkudata(L, -1, coprocess_name);
    lua_pop(L, 1);
    return self;
}

void system_stop_coprocess(lua_State *L)
{
    if (lua_getfield(L, LUA_REGISTRYINDEX, running_key) == LUA_TUSERDATA)
        stop(lua_touserdata(L, -1));
    lua_pop(L, 1);
}

static bool start(coprocess *self, char *const *words)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    self->socket = ends[0];
    self->parent = getpid();
    bool ok = posix_spawn_file_actions_init(&actions) == 0;
    if (ok) {
        for (int stream = 0; stream <= STDERR_FILENO; stream++)
            ok = ok && posix_spawn_file_actions_adddup2(&actions, ends[1], stream) == 0;
        ok = ok && posix_spawnp(&self->pid, words[0], &actions, NULL, words, environ) == 0;
        posix_spawn_file_actions_destroy(&actions);
    }
    close(ends[1]);
    return ok;
}

/* Reads a reply up to its prompt. False if the program ends first, or takes too long. */
static bool await_prompt(lua_State *L, coprocess *self, const char *prompt, double seconds)
{
    const time_t begun = time(NULL);
    const size_t length = strlen(prompt);
    self->size = 0;
    while (self->size < length || memcmp(self->reply + self->size - length, prompt, length) != 0) {
        struct pollfd ready = {self->socket, POLLIN, 0};
        if (poll(&ready, 1, SYSTEM_POLL_MS) > 0)
            system_drain(&self->socket, &self->pool, &self->reply, &self->size);
        kerf_error error;
        if (!kerf_pool_ok(&self->pool, &error) || !kerf_may_continue(&error)) {
            stop(self);
            bind_raise(L, &error);
        }
        if (self->socket < 0 || difftime(time(NULL), begun) > seconds)
            return false;
    }
    return true;
}

/* ask({program, ...}, line, prompt) gives all that the program prints in reply to a line, and
 * starts it if none is running. If it cannot start or has ended, there is no result. */
static int ask(lua_State *L)
{
    const char *line = value_string(L, 2, "the line"), *prompt = value_string(L, 3, "the prompt");
    char *const *words = system_command(L, 1);
    if (!*prompt)
        bind_fail(L, "it needs a prompt");
    coprocess *self = the_coprocess(L);
    bool ok = self->parent == getpid();
    if (!ok) {
        stop(self);
        ok = start(self, words) && await_prompt(L, self, prompt, START_SECONDS);
    }
    if (!ok || send(self->socket, line, strlen(line), MSG_NOSIGNAL) != (ssize_t)strlen(line) ||
        !await_prompt(L, self, prompt, INFINITY)) {
        stop(self);
        return 0;
    }
    lua_pushlstring(L, self->reply, self->size - strlen(prompt));
    return 1;
}

static int dismiss(lua_State *L)
{
    system_stop_coprocess(L);
    return 0;
}

void bind_open_coprocess(lua_State *L)
{
    static const luaL_Reg functions[] = {{"ask", ask}, {"dismiss", dismiss}, {NULL, NULL}};
    bind_functions(L, "kerf.core.", functions);
}
