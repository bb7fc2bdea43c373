#include "cli/program.h"

#include "bind/types.h"
#include "cli/interrupt.h"
#include "cli/options.h"
#include "cli/prompt.h"
#include "cli/script.h"

#include <lualib.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

static const char no_memory[] = "kerf: there is not enough memory";

static void report(const program_host *host, const char *message)
{
    fflush(stdout);
    if (host->report)
        host->report(message);
    else
        fprintf(stderr, "%s\n", message);
}

/* Runs one stage, which is given the options and the host, and reports its error. */
static bool attempt(lua_State *L, lua_CFunction stage, const options *chosen,
                    const program_host *host)
{
    lua_pushcfunction(L, script_explain);
    lua_pushcfunction(L, stage);
    bind_push_pointer(L, chosen);
    bind_push_pointer(L, host);
    const int status = lua_pcall(L, 2, 0, -4);
    if (status != LUA_OK)
        report(host, status == LUA_ERRMEM ? no_memory : lua_tostring(L, -1));
    lua_settop(L, 0);
    return status == LUA_OK;
}

static bool has_no_code(const options *chosen)
{
    return chosen->script == chosen->argc && chosen->statement_count == 0;
}

static bool wants_prompt(const options *chosen)
{
    return chosen->interactive || (has_no_code(chosen) && isatty(STDIN_FILENO));
}

static int set_up(lua_State *L)
{
    const options *chosen = lua_touserdata(L, 1);
    const program_host *host = lua_touserdata(L, 2);
    luaL_openlibs(L);
    luaL_requiref(L, "kerf", luaopen_kerf, true);
    lua_getfield(L, -1, "help");
    lua_setglobal(L, "help");
    /* Without a script there are no arguments, and arg[0] is the program. */
    const bool has_script = chosen->script < chosen->argc;
    lua_newtable(L);
    for (int i = 0; i < (has_script ? chosen->argc : 1); i++) {
        lua_pushstring(L, chosen->argv[i]);
        lua_rawseti(L, -2, has_script ? i - chosen->script : 0);
    }
    lua_setglobal(L, "arg");
    interrupt_watch(L, wants_prompt(chosen));
    if (host->prepare)
        host->prepare(L);
    return 0;
}

static int run_code(lua_State *L)
{
    const options *chosen = lua_touserdata(L, 1);
    for (int i = 0; i < chosen->statement_count; i++) {
        script_compile(L, chosen->statements[i], "=(command line)");
        lua_call(L, 0, 0);
    }
    if (chosen->script < chosen->argc) {
        script_load(L, chosen->argv[chosen->script]);
        luaL_checkstack(L, chosen->argc, "too many arguments");
        for (int i = chosen->script + 1; i < chosen->argc; i++)
            lua_pushstring(L, chosen->argv[i]);
        lua_call(L, chosen->argc - chosen->script - 1, 0);
    } else if (has_no_code(chosen) && !wants_prompt(chosen)) {
        script_load(L, "-");
        lua_call(L, 0, 0);
    }
    return 0;
}

static int run_prompt(lua_State *L)
{
    prompt_run(L);
    return 0;
}

static bool run_lua(const options *chosen, const program_host *host)
{
    lua_State *L = luaL_newstate();
    if (!L) {
        report(host, no_memory);
        return false;
    }
    bool ok = attempt(L, set_up, chosen, host);
    if (ok) {
        ok = attempt(L, run_code, chosen, host);
        /* The prompt opens after an error too, since that is when it is most needed. */
        if (wants_prompt(chosen))
            ok = attempt(L, run_prompt, chosen, host);
    }
    const bool interrupted = kerf_is_interrupted();
    interrupt_ignore();
    lua_close(L);
    if (interrupted) {
        fflush(NULL);
        interrupt_end_process();
    }
    return ok;
}

static int obey(const options *chosen, const program_host *host)
{
    bool ok = true;
    kerf_set_threads(chosen->threads);
    if (chosen->help)
        fputs(options_usage, stdout);
    else if (chosen->version)
        puts("Kerf " KERF_VERSION);
    else
        ok = run_lua(chosen, host);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fputs("kerf: some of the standard output could not be written\n", stderr);
        ok = false;
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool can_obey(const options *chosen, const program_host *host, kerf_error *error)
{
    const bool needs_input =
        chosen->interactive || has_no_code(chosen) ||
        (chosen->script < chosen->argc && strcmp(chosen->argv[chosen->script], "-") == 0);
    return !host->lacks_input || !needs_input || chosen->help || chosen->version ||
           kerf_fail(error, KERF_BAD_INPUT, "this program needs a script's file, or -e");
}

/* Each factorisation frees its work arrays, and the next would fault the same pages in again. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

int program_run(int argc, char **argv, const program_host *host)
{
    signal(SIGXFSZ, SIG_IGN); /* a limit on the size of files then gives an error, not a crash */
    keep_freed_memory();
    kerf_pool pool = {0};
    kerf_error error;
    options chosen;
    int status = EXIT_USAGE;
    if (options_read(argc, argv, &pool, &chosen, &error) && can_obey(&chosen, host, &error))
        status = obey(&chosen, host);
    else
        fprintf(stderr, "kerf: %s; see kerf --help\n", error.message);
    kerf_pool_free(&pool);
    return status;
}
