#include "cli/prompt.h"

#include "base/text.h"
#include "bind/system/shared.h"
#include "cli/interrupt.h"
#include "cli/script.h"
#include "io/file.h"

#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HISTORY_LINES = 1000 };

/* The arguments of read_line. */
enum { PROMPT = 1, COMPLETER };

typedef struct {
    EditLine *editor;
    History *history;
    char history_path[PATH_MAX]; /* empty if there is none */
    lua_State *L;                /* inside read_line */
} terminal;

static lua_State *state_of(EditLine *editor)
{
    terminal *self;
    el_get(editor, EL_CLIENTDATA, &self);
    return self->L;
}

static const char *current_prompt(EditLine *editor)
{
    return lua_tostring(state_of(editor), PROMPT);
}

static int ask_completer(lua_State *L)
{
    const LineInfo *line = lua_touserdata(L, 2);
    lua_pop(L, 1);
    lua_pushlstring(L, line->buffer, (size_t)(line->cursor - line->buffer));
    lua_call(L, 1, 2);
    return 2;
}

/* The completer gives the text to insert, and a listing of the choices. It runs protected, since
 * an error must not jump through libedit. */
static unsigned char complete(EditLine *editor, int key)
{
    (void)key;
    lua_State *L = state_of(editor);
    unsigned char effect = CC_ERROR;
    lua_pushcfunction(L, ask_completer);
    lua_pushvalue(L, COMPLETER);
    bind_push_pointer(L, el_line(editor));
    if (lua_pcall(L, 2, 2, 0) == LUA_OK) {
        if (lua_isstring(L, -2) && el_insertstr(editor, lua_tostring(L, -2)) == 0)
            effect = CC_REFRESH;
        if (lua_isstring(L, -1)) {
            printf("\n%s\n", lua_tostring(L, -1));
            effect = CC_REDISPLAY;
        }
    }
    lua_settop(L, COMPLETER);
    return effect;
}

/* While a line is edited Ctrl-C is a key, since a signal between two reads would go unnoticed. */
static unsigned char abandon(EditLine *editor, int key)
{
    (void)editor, (void)key;
    kerf_set_interrupted(true);
    return CC_EOF;
}

/* The history is saved after each line, so that a killed process loses none of it. */
static void remember(terminal *self, const char *line)
{
    HistEvent event;
    history(self->history, &event, H_ENTER, line);
    kerf_error error;
    kerf_output output;
    if (!*self->history_path || !kerf_output_open(&output, self->history_path, &error))
        return;
    const bool is_file = *output.temporary; /* libedit would change a device's permissions */
    kerf_output_close(
        &output, is_file && history(self->history, &event, H_SAVE_FP, output.stream) >= 0, &error);
}

/* read_line(prompt, completer) gives a line, false after Ctrl-C, or nil at the end of input. */
static int read_line(lua_State *L)
{
    terminal *self = lua_touserdata(L, lua_upvalueindex(1));
    luaL_checkstring(L, PROMPT);
    lua_settop(L, COMPLETER);
    self->L = L;
    interrupt_clear();
    fflush(stdout);
    int count;
    const char *typed = el_gets(self->editor, &count);
    if (kerf_is_interrupted())
        lua_pushboolean(L, false);
    else if (!typed || count <= 0)
        lua_pushnil(L);
    else if (*lua_pushlstring(L, typed, strcspn(typed, "\r\n")) && isatty(STDIN_FILENO))
        remember(self, lua_tostring(L, -1));
    return 1;
}

static int close_terminal(lua_State *L)
{
    terminal *self = lua_touserdata(L, 1);
    if (self->editor)
        el_end(self->editor);
    if (self->history)
        history_end(self->history);
    *self = (terminal){0};
    return 0;
}

static void load_history(terminal *self)
{
    const char *chosen = getenv("KERF_HISTORY"), *home = getenv("HOME");
    if (chosen)
        kerf_format(self->history_path, sizeof self->history_path, "%s", chosen);
    else if (home)
        kerf_format(self->history_path, sizeof self->history_path, "%s/.kerf_history", home);
    HistEvent event;
    history(self->history, &event, H_SETSIZE, HISTORY_LINES);
    history(self->history, &event, H_SETUNIQUE, 1);
    history(self->history, &event, H_LOAD, self->history_path);
}

static void push_terminal(lua_State *L)
{
    /* In the plain C locale, libedit drops every accented letter that is typed. */
    const char *locale = setlocale(LC_CTYPE, "");
    if (!locale || strcmp(locale, "C") == 0)
        setlocale(LC_CTYPE, "C.UTF-8");
    terminal *self = system_new_guard(L, sizeof *self, "terminal", close_terminal);
    self->editor = el_init("kerf", stdin, stdout, stderr);
    self->history = history_init();
    if (!self->editor || !self->history)
        bind_fail(L, "there is not enough memory");
    load_history(self);
    el_set(self->editor, EL_CLIENTDATA, self);
    el_set(self->editor, EL_PROMPT, current_prompt);
    el_set(self->editor, EL_EDITOR, "emacs");
    el_set(self->editor, EL_SIGNAL, 1);
    el_set(self->editor, EL_HIST, history, self->history);
    el_set(self->editor, EL_ADDFN, "complete", "Complete a name", complete);
    el_set(self->editor, EL_ADDFN, "abandon", "Abandon the line", abandon);
    el_set(self->editor, EL_SETTY, "-d", "-intr", NULL);
    el_set(self->editor, EL_BIND, "^C", "abandon", NULL);
    el_set(self->editor, EL_BIND, "^I", "complete", NULL);
    el_set(self->editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(self->editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(self->editor, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(self->editor, NULL);
}

void prompt_run(lua_State *L)
{
    script_push_module(L, "kerf.repl");
    push_terminal(L);
    lua_pushcclosure(L, read_line, 1);
    lua_pushcfunction(L, script_explain);
    lua_call(L, 2, 0);
}
