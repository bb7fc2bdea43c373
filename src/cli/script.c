#include "cli/script.h"

#include "bind/bind.h"

#include <errno.h>
#include <lauxlib.h>
#include <stdio.h>
#include <string.h>

enum { MOST_CALLERS = 10, DEEPEST_SEARCH = 200 };

static const char *after_byte_order_mark(const char *text)
{
    return text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
}

static int close_stream(lua_State *L)
{
    const luaL_Stream *stream = lua_touserdata(L, 1);
    return luaL_fileresult(L, !stream->f || stream->f == stdin || fclose(stream->f) == 0, NULL);
}

/* A zero byte ends the reading: no script has one, and a device may never run dry. */
static const char *push_text(lua_State *L, const char *path, size_t *size)
{
    luaL_Stream *stream = lua_newuserdatauv(L, sizeof *stream, 0);
    *stream = (luaL_Stream){.closef = close_stream};
    luaL_setmetatable(L, LUA_FILEHANDLE);
    stream->f = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    luaL_Buffer text;
    luaL_buffinit(L, &text);
    int byte = 1;
    while (stream->f && byte != 0 && (byte = getc(stream->f)) != EOF)
        luaL_addchar(&text, (char)byte);
    if (!stream->f || ferror(stream->f)) {
        lua_pushfstring(L, "kerf: cannot read \"%s\": %s", path, strerror(errno));
        lua_error(L);
    }
    luaL_pushresult(&text);
    return lua_tolstring(L, -1, size);
}

static int count_lines(const char *text)
{
    int lines = 1;
    for (; *text; text++)
        lines += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return lines;
}

static const char *wrong_encoding(lua_State *L, const char *text, size_t size)
{
    const size_t length = strlen(text);
    if (strncmp(text, "\xFF\xFE", 2) == 0 || strncmp(text, "\xFE\xFF", 2) == 0 ||
        (length < size && length < 2))
        return "is saved as UTF-16 or UTF-32; save it as UTF-8";
    if (length == size)
        return NULL;
    return lua_pushfstring(L,
                           "holds a zero byte in line %d, so it is not a Lua script; if part of "
                           "it is in UTF-16, save it as UTF-8",
                           count_lines(text));
}

void script_compile(lua_State *L, const char *code, const char *name)
{
    code = after_byte_order_mark(code);
    const int status = luaL_loadbufferx(L, code, strlen(code), name, "t");
    if (status == LUA_ERRSYNTAX) {
        script_push_module(L, "kerf.lookalikes");
        lua_getfield(L, -1, "explain");
        lua_pushvalue(L, -3);
        lua_pushstring(L, code);
        lua_call(L, 2, 1);
    }
    if (status != LUA_OK)
        lua_error(L);
}

void script_load(lua_State *L, const char *path)
{
    const int top = lua_gettop(L);
    const char *name = strcmp(path, "-") == 0 ? "=stdin" : lua_pushfstring(L, "@%s", path);
    size_t size;
    const char *text = push_text(L, path, &size);
    const char *fault = wrong_encoding(L, text, size);
    if (fault) {
        lua_pushfstring(L, "kerf: \"%s\" %s", name + 1, fault);
        lua_error(L);
    }
    text = after_byte_order_mark(text);
    if (text[0] == '#')
        text += strcspn(text, "\r\n");
    script_compile(L, text, name);
    lua_insert(L, top + 1);
    lua_settop(L, top + 1);
}

void script_push_module(lua_State *L, const char *name)
{
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    lua_getfield(L, -1, name);
    lua_remove(L, -2);
    lua_call(L, 0, 1);
}

static const char *push_message(lua_State *L)
{
    if (lua_isstring(L, 1) || luaL_getmetafield(L, 1, "__tostring") != LUA_TNIL)
        return luaL_tolstring(L, 1, NULL);
    return lua_pushfstring(L, "the script raised a %s as its error", luaL_typename(L, 1));
}

/* The syntax error of a file that the script loads itself, with dofile or require. */
static const char *name_stray_character(lua_State *L, const char *message)
{
    if (!strstr(message, " near '<\\"))
        return message;
    script_push_module(L, "kerf.lookalikes");
    lua_getfield(L, -1, "explain_file");
    lua_pushstring(L, message);
    lua_call(L, 1, 1);
    return lua_tostring(L, -1);
}

int script_explain(lua_State *L)
{
    const char *message = name_stray_character(L, push_message(L));
    const int first = lua_gettop(L);
    lua_Debug frame;
    for (int level = 1; level < DEEPEST_SEARCH && lua_getstack(L, level, &frame); level++) {
        if (!lua_getinfo(L, "Sl", &frame) || !bind_is_script(&frame))
            continue;
        const bool is_named =
            strstr(message, lua_pushfstring(L, "%s:%d:", frame.short_src, frame.currentline));
        lua_pop(L, 1);
        if (!is_named && lua_gettop(L) - first < MOST_CALLERS)
            lua_pushfstring(L, "\n  from %s:%d", frame.short_src, frame.currentline);
    }
    lua_concat(L, lua_gettop(L) - first + 1);
    return 1;
}
