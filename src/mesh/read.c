/* Gives a mesh file to the reader of its format. A deck is known by its name or its first keyword.
 */
#include "mesh/abaqus/read.h"
#include "base/text.h"
#include "mesh/gmsh/read.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* After a byte-order mark and white space; zero if there is none. */
static char first_character(const char *path)
{
    struct stat status;
    char start[256] = {0};
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (file) {
        start[fread(start, 1, sizeof start - 1, file)] = 0;
        fclose(file);
    }
    return start[strspn(start, "\xEF\xBB\xBF \t\r\n")];
}

kerf_mesh *kerf_mesh_read(const char *path, const kerf_read_options *options, kerf_error *error)
{
    const bool is_deck = kerf_has_extension(path, ".inp") || first_character(path) == '*';
    return (is_deck ? kerf_deck_read : kerf_msh_read)(path, options, error);
}
