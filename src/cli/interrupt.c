#include "cli/interrupt.h"

#include "base/error.h"
#include "bind/bind.h"

#include <signal.h>
#include <time.h>

enum { COROUTINE_INSTRUCTIONS = 10000, PATIENCE_SECONDS = 1 };

/* A signal handler can be told nothing, so these are global. */
static lua_State *volatile watched;
static volatile sig_atomic_t waits_for_ever;
static volatile time_t first_pressed;

static void stop_script(lua_State *L, lua_Debug *frame)
{
    /* From here on every instruction is stopped, so that a loop around pcall ends too. */
    const bool pending = kerf_is_interrupted();
    lua_sethook(L, stop_script, LUA_MASKCOUNT, pending ? 1 : COROUTINE_INSTRUCTIONS);
    if (pending && lua_getinfo(L, "Sl", frame) && bind_is_script(frame)) {
        lua_pushfstring(L, "%s:%d: interrupted", frame->short_src, frame->currentline);
        lua_error(L);
    }
}

void interrupt_end_process(void)
{
    signal(SIGINT, SIG_DFL);
    raise(SIGINT);
}

static void on_interrupt(int number)
{
    (void)number;
    if (first_pressed == 0)
        first_pressed = time(NULL);
    else if (!waits_for_ever && time(NULL) > first_pressed + PATIENCE_SECONDS)
        interrupt_end_process();
    kerf_set_interrupted(true);
    if (watched)
        lua_sethook(watched, stop_script, LUA_MASKCOUNT, 1);
}

/* The handler cannot know which coroutine is running, so each looks for itself now and then. */
static int make_watched_coroutine(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TFUNCTION);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_pushvalue(L, 1);
    lua_call(L, 1, 1);
    const int made = lua_gettop(L);
    if (lua_isfunction(L, made))
        lua_getupvalue(L, made, 1); /* where coroutine.wrap keeps it */
    if (lua_isthread(L, -1))
        lua_sethook(lua_tothread(L, -1), stop_script, LUA_MASKCOUNT, COROUTINE_INSTRUCTIONS);
    lua_settop(L, made);
    return 1;
}

static void watch_coroutines_from(lua_State *L, const char *maker)
{
    lua_getglobal(L, "coroutine");
    lua_getfield(L, -1, maker);
    lua_pushcclosure(L, make_watched_coroutine, 1);
    lua_setfield(L, -2, maker);
    lua_pop(L, 1);
}

void interrupt_watch(lua_State *L, bool patient)
{
    watch_coroutines_from(L, "create");
    watch_coroutines_from(L, "wrap");
    watched = L;
    waits_for_ever = patient;
    /* Without SA_RESTART, so that a read that waits is stopped too. */
    struct sigaction action = {.sa_handler = on_interrupt};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

void interrupt_clear(void)
{
    if (watched && lua_gethook(watched) == stop_script)
        lua_sethook(watched, NULL, 0, 0);
    kerf_set_interrupted(false);
    first_pressed = 0;
}

void interrupt_ignore(void)
{
    interrupt_clear();
    watched = NULL;
}
