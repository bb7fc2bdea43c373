/* Workers: copies of this process that each call one Lua function and send back its text. */
#include "base/parallel.h"
#include "bind/system/system.h"
#include "bind/value.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { GRACE_MS = 300 };

static const char worker_name[] = "worker";
static const char is_worker_key[] = "kerf.is_worker";

typedef struct {
    pid_t pid, parent;
    int reply[2];
    kerf_pool pool;
    char *text;
    size_t size;
} worker;

bool system_is_worker(lua_State *L)
{
    const bool found = lua_getfield(L, LUA_REGISTRYINDEX, is_worker_key) != LUA_TNIL;
    lua_pop(L, 1);
    return found;
}

/* A worker inherits the guards of its siblings, and must leave them running. */
static int finish_worker(lua_State *L)
{
    worker *self = luaL_checkudata(L, 1, worker_name);
    if (self->pid > 0 && self->parent == getpid()) {
        kill(self->pid, SIGINT); /* a chance to remove a half-written file */
        poll(&(struct pollfd){self->reply[0], POLLIN, 0}, 1, GRACE_MS);
        kill(self->pid, SIGKILL);
        system_reap(&self->pid);
    }
    system_close(&self->reply[0]);
    system_close(&self->reply[1]);
    kerf_pool_free(&self->pool);
    return 0;
}

static int call_work(lua_State *L)
{
    lua_pushboolean(L, true);
    lua_setfield(L, LUA_REGISTRYINDEX, is_worker_key);
    lua_call(L, 0, 1);
    luaL_checktype(L, -1, LUA_TSTRING);
    return 1;
}

static _Noreturn void work(lua_State *L, const worker *self)
{
    kerf_forget_threads();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    lua_pushcfunction(L, call_work);
    lua_pushvalue(L, 1);
    if (getppid() != self->parent || lua_pcall(L, 1, 1, 0) != LUA_OK)
        _exit(EXIT_FAILURE);
    system_stop_coprocess(L);
    fflush(NULL);
    size_t size;
    const char *text = lua_tolstring(L, -1, &size);
    FILE *reply = fdopen(self->reply[1], "wb");
    const bool sent = reply && fwrite(text, 1, size, reply) == size && fflush(reply) == 0;
    _exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* start_worker(f) gives a worker, which is stopped when it is closed, or nil and a message. */
static int start_worker(lua_State *L)
{
    value_function(L, 1, "the work");
    worker *self = system_new_guard(L, sizeof *self, worker_name, finish_worker);
    *self = (worker){.parent = getpid(), .reply = {-1, -1}};
    fflush(NULL); /* or both processes would write what is buffered */
    if (!system_pipe(self->reply) || (self->pid = fork()) < 0) {
        kerf_error error;
        kerf_set_error(&error, KERF_NO_MEMORY, "cannot start a process: %s", strerror(errno));
        return system_result(L, false, &error);
    }
    if (self->pid == 0)
        work(L, self);
    system_close(&self->reply[1]);
    return 1;
}

static worker *worker_in_list(lua_State *L, int place)
{
    lua_rawgeti(L, 1, place + 1);
    worker *self = luaL_testudata(L, -1, worker_name);
    if (!self || self->pid <= 0 || self->reply[0] < 0)
        bind_fail(L, "the list must hold running workers");
    lua_pop(L, 1);
    return self;
}

/* wait_for_worker(workers) gives the place of one that has ended and {ok, status or signal,
 * output}, or nothing if none has after a short while. */
static int wait_for_worker(lua_State *L)
{
    const int count = value_list(L, 1, "the workers");
    struct pollfd *ready = bind_scratch(L, (size_t)count, sizeof *ready);
    for (int i = 0; i < count; i++)
        ready[i] = (struct pollfd){worker_in_list(L, i)->reply[0], POLLIN, 0};
    poll(ready, (nfds_t)count, SYSTEM_POLL_MS);
    kerf_error error;
    if (!kerf_may_continue(&error))
        bind_raise(L, &error);
    for (int i = 0; i < count; i++) {
        worker *self = worker_in_list(L, i);
        if (ready[i].revents)
            system_drain(&self->reply[0], &self->pool, &self->text, &self->size);
        if (!kerf_pool_ok(&self->pool, &error))
            bind_raise(L, &error);
        if (self->reply[0] < 0) {
            lua_pushinteger(L, i + 1);
            system_push_ending(L, system_reap(&self->pid));
            lua_pushlstring(L, self->text, self->size);
            lua_setfield(L, -2, "output");
            return 2;
        }
    }
    return 0;
}

/* The cores that this process may use. A worker has been given one. */
static int cores(lua_State *L)
{
    lua_pushinteger(L, system_is_worker(L) ? 1 : kerf_cores());
    return 1;
}

void bind_open_fork(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"start_worker", start_worker},
        {"wait_for_worker", wait_for_worker},
        {"cores", cores},
        {NULL, NULL},
    };
    bind_functions(L, "kerf.core.", functions);
}
