/* A CSV file as a list of Lua tables. */
#include "bind/data/csv.h"

#include "bind/types.h"
#include "bind/value.h"
#include "data/csv/sheet.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char character_option(lua_State *L, int options, const char *key)
{
    if (!option(L, options, key))
        return '\0';
    const char *text = value_string(L, -1, key);
    if (strlen(text) != 1)
        bind_fail(L, "%s must be one character, not %s", key, value_describe(L, -1));
    return *text;
}

kerf_csv_format bind_csv_format(lua_State *L, int options)
{
    kerf_csv_format format = {0};
    format.separator = character_option(L, options, "separator");
    format.decimal = character_option(L, options, "decimal");
    if (option(L, options, "encoding"))
        format.encoding = value_string(L, -1, "encoding");
    if (option(L, options, "skip"))
        format.skip = value_integer(L, -1, "skip", 0, INT_MAX - 1);
    return format;
}

static void push_numeral(lua_State *L, const char *plain)
{
    const bool is_whole = !strpbrk(plain, ".enN");
    errno = 0;
    const long long whole = is_whole ? strtoll(plain, NULL, 10) : 0;
    if (is_whole && errno == 0)
        lua_pushinteger(L, whole);
    else
        lua_pushnumber(L, kerf_numeral_number(plain));
}

/* Undoes the apostrophe with which rows:write keeps text from being run as a formula. */
static const char *unguarded(const char *text)
{
    if (*text != '\'')
        return text;
    const char first = text[1 + strspn(text + 1, " \t\r\n")];
    return text + ((first && strchr("=+-@", first)) || text[1] == '\t');
}

static void push_cell(lua_State *L, const char *text, char decimal)
{
    char plain[LONGEST_NUMERAL];
    if (kerf_numeral_plain(text, decimal, plain))
        push_numeral(L, plain);
    else if (strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0)
        lua_pushboolean(L, strcasecmp(text, "true") == 0);
    else
        lua_pushstring(L, unguarded(text));
}

static bool is_used(const csv_sheet *sheet, int column)
{
    for (int row = 0; row < sheet->rows; row++)
        if (*kerf_sheet_cell(sheet, row, column))
            return true;
    return false;
}

/* Pushes a list with the name of each column, or false for one that is wholly empty. */
static void push_names(lua_State *L, const csv_sheet *sheet)
{
    lua_createtable(L, sheet->columns, 0);
    for (int column = 0; column < sheet->columns; column++) {
        if (sheet->names && *sheet->names[column])
            lua_pushstring(L, unguarded(sheet->names[column]));
        else if (is_used(sheet, column))
            lua_pushfstring(L, "column %d", column + 1);
        else
            lua_pushboolean(L, false);
        lua_rawseti(L, -2, column + 1);
    }
}

/* Which columns are named in the list at `wanted`. */
static bool *find_text_columns(lua_State *L, const csv_sheet *sheet, int names, int wanted)
{
    bool *is_text = bind_scratch(L, (size_t)sheet->columns, sizeof *is_text);
    for (int k = 1; lua_istable(L, wanted) && k <= (int)lua_rawlen(L, wanted); k++, lua_pop(L, 1)) {
        lua_rawgeti(L, wanted, k);
        for (int column = 0; column < sheet->columns; column++, lua_pop(L, 1)) {
            lua_rawgeti(L, names, column + 1);
            is_text[column] |= lua_rawequal(L, -1, -2);
        }
    }
    return is_text;
}

static void push_rows(lua_State *L, const csv_sheet *sheet, int names, const bool *is_text)
{
    lua_createtable(L, sheet->rows, 0);
    for (int row = 0; row < sheet->rows; row++) {
        const int filled = sheet->body[row].filled;
        lua_createtable(L, 0, filled);
        for (int column = 0, found = 0; found < filled; column++) {
            const char *text = kerf_sheet_cell(sheet, row, column);
            if (!*text)
                continue;
            found++;
            lua_rawgeti(L, names, column + 1);
            if (is_text[column])
                lua_pushstring(L, unguarded(text));
            else
                push_cell(L, text, sheet->decimal);
            lua_rawset(L, -3);
        }
        lua_rawseti(L, -2, row + 1);
    }
}

/* Runs protected, since Lua may run out of memory, with the sheet and the option `text`. */
static int push_sheet(lua_State *L)
{
    const csv_sheet *sheet = lua_touserdata(L, 1);
    push_names(L, sheet);
    push_rows(L, sheet, 3, find_text_columns(L, sheet, 3, 2));
    lua_pushvalue(L, 3);
    lua_pushboolean(L, sheet->guessed_encoding);
    return 3;
}

/* read_csv(path, options) gives the rows, the names, and whether the encoding is a guess. */
static int read_csv(lua_State *L)
{
    const char *path = value_string(L, 1, "the path");
    value_optional_options(
        L, 2, (const char *[]){"separator", "decimal", "encoding", "skip", "text", NULL});
    const kerf_csv_format format = bind_csv_format(L, 2);
    csv_sheet sheet = {0};
    input_bytes file;
    kerf_error error;
    lua_pushcfunction(L, push_sheet);
    lua_pushlightuserdata(L, &sheet);
    option(L, 2, "text");
    const bool ok = (kerf_input_load(path, &file, &sheet.pool, &error) &&
                     kerf_sheet_parse(&sheet, file, &format, HEADER_EXPECTED, &error)) ||
                    kerf_input_name_file(path, &error);
    /* None of it is garbage, so the collector would only walk it again and again. */
    const bool collects = lua_gc(L, LUA_GCISRUNNING) == 1;
    lua_gc(L, LUA_GCSTOP);
    const int status = ok ? lua_pcall(L, 2, 3, 0) : LUA_OK;
    if (collects)
        lua_gc(L, LUA_GCRESTART);
    kerf_pool_free(&sheet.pool);
    if (!ok)
        bind_raise(L, &error);
    return status == LUA_OK ? 3 : lua_error(L);
}

void bind_open_csv(lua_State *L)
{
    bind_function(L, "read_csv", "kerf.read", read_csv);
}
