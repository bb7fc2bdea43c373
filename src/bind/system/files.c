/* Files and folders for the Lua library. */
#include "base/text.h"
#include "bind/system/system.h"
#include "bind/value.h"
#include "io/file.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char folder_name[] = "temporary folder";

typedef struct {
    pid_t owner; /* a forked process must leave its parent's folder alone */
    char path[PATH_MAX];
} temporary;

/* write_file(path, text) */
static int write_file(lua_State *L)
{
    const char *path = value_string(L, 1, "the path");
    size_t size;
    const char *text = luaL_checklstring(L, 2, &size);
    kerf_error error;
    kerf_output output;
    if (!kerf_output_open(&output, path, &error))
        return system_result(L, false, &error);
    kerf_output_write(&output, text, size);
    return system_result(L, kerf_output_close(&output, true, &error), &error);
}

static bool make_one_folder(const char *path)
{
    struct stat found;
    if (mkdir(path, 0777) == 0)
        return true;
    const int cause = errno == EEXIST ? ENOTDIR : errno;
    if (stat(path, &found) == 0 && S_ISDIR(found.st_mode))
        return true;
    errno = cause;
    return false;
}

/* make_folder(path) also makes the folders above it. */
static int make_folder(lua_State *L)
{
    const char *path = value_string(L, 1, "the path");
    const size_t length = strlen(path);
    char *part = bind_scratch(L, length + 1, 1);
    bool ok = true;
    for (size_t i = 0; ok && i <= length; part[i] = path[i], i++)
        if (i == length || (i > 0 && path[i] == '/'))
            ok = make_one_folder(part);
    kerf_error error;
    return system_result(L, ok || kerf_file_failure("make the folder", path, errno, &error),
                         &error);
}

/* real_path(path) gives the absolute path of something that exists, with no links in it. */
static int real_path(lua_State *L)
{
    char found[PATH_MAX];
    if (realpath(value_string(L, 1, "the path"), found))
        lua_pushstring(L, found);
    else
        lua_pushnil(L);
    return 1;
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    remove(path);
    return 0;
}

static int remove_temporary(lua_State *L)
{
    temporary *folder = luaL_checkudata(L, 1, folder_name);
    if (folder->owner == getpid())
        nftw(folder->path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    folder->owner = 0;
    return 0;
}

/* temporary_folder() gives a guard and a path. Closing or collecting the guard removes the folder
 * with all that it holds. */
static int temporary_folder(lua_State *L)
{
    temporary *folder = system_new_guard(L, sizeof *folder, folder_name, remove_temporary);
    const char *parent = getenv("TMPDIR");
    if (!parent || parent[0] != '/')
        parent = "/tmp";
    kerf_format(folder->path, sizeof folder->path, "%s/kerf-XXXXXX", parent);
    if (!mkdtemp(folder->path)) {
        kerf_error error;
        kerf_file_failure("make a temporary folder in", parent, errno, &error);
        return system_result(L, false, &error);
    }
    folder->owner = getpid();
    lua_pushstring(L, folder->path);
    return 2;
}

void bind_open_files(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"write_file", write_file},
        {"make_folder", make_folder},
        {"real_path", real_path},
        {"temporary_folder", temporary_folder},
        {NULL, NULL},
    };
    bind_functions(L, "kerf.core.", functions);
}
