/* An MSH file as a whole: its header, its names and the run of its sections. */
#include "mesh/gmsh/read.h"

#include "base/text.h"
#include "mesh/gmsh/build.h"
#include "mesh/gmsh/versions.h"

#include <string.h>

static const char export_again[] =
    "export it again from Gmsh, as with: gmsh FILE -save -format msh41 -o new.msh";

static bool starts_with(const msh_scan *scan, const char *text)
{
    return strncmp(scan->at, text, strlen(text)) == 0;
}

static void read_byte_order(msh_scan *scan)
{
    const int one = kerf_scan_int(scan);
    scan->swapped = one == 1 << 24;
    if (one != 1 && !scan->swapped)
        kerf_scan_fail(scan, scan->at, "the binary header is damaged; %s", export_again);
}

/* Returns the major version. */
static int read_format(msh_scan *scan)
{
    kerf_scan_line(scan);
    const char *place = scan->at;
    const double version = kerf_scan_real(scan);
    if (version != 4.1 && !(version >= 2 && version <= 2.2))
        kerf_scan_fail(scan, place, "this is MSH version %.1f, and Kerf reads 2.2 and 4.1; %s",
                       version, export_again);
    scan->binary_file = kerf_scan_int(scan) != 0;
    const int width = kerf_scan_int(scan);
    if (scan->binary_file && width != 8 && !(width == 4 && version > 4))
        kerf_scan_fail(scan, place, "numbers of %d bytes are not supported; %s", width,
                       export_again);
    scan->size_width = version > 4 ? width : 4;
    kerf_scan_enter_data(scan);
    if (scan->binary_file)
        read_byte_order(scan);
    return version > 4 ? 4 : 2;
}

/* A name runs to the last quote of its line, so it may hold quotes itself. */
static const char *read_name(msh_reader *reader)
{
    msh_scan *scan = &reader->scan;
    const char *first = scan->at + strspn(scan->at, " \t"), *end = first + strcspn(first, "\r\n");
    while (end > first && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    scan->at = end;
    if (end - first >= 2 && *first == '"' && end[-1] == '"') {
        first++;
        end--;
    }
    char *name = KERF_ARRAY(&reader->pool, char, end - first + 1);
    return name && end > first ? memcpy(name, first, (size_t)(end - first)) : NULL;
}

static void read_names(msh_reader *reader)
{
    msh_scan *scan = &reader->scan;
    kerf_scan_line(scan);
    int left = kerf_scan_count(scan, kerf_scan_size(scan), 3, "names");
    for (kerf_scan_line(scan); left > 0 && msh_ok(reader); left--, kerf_scan_line(scan)) {
        const int dimension = kerf_scan_int(scan), tag = kerf_scan_int(scan);
        msh_group *group =
            kerf_msh_group(reader, &reader->physicals, dimension, tag < 0 ? -tag : tag);
        const char *name = read_name(reader);
        if (group && name)
            group->name = name;
    }
}

static void skip_to(msh_scan *scan, const char *word)
{
    while (scan->at < scan->end && !starts_with(scan, word)) {
        const char *next = memchr(scan->at + 1, '$', (size_t)(scan->end - scan->at - 1));
        scan->at = next ? next : scan->end;
    }
}

static void end_section(msh_scan *scan, const char *closing)
{
    if (kerf_scan_word(scan, closing))
        return;
    if (scan->end - scan->at < (ptrdiff_t)strlen(closing))
        kerf_scan_fail(scan, scan->at, "the file ends before %s: it is truncated", closing);
    else
        kerf_scan_fail(scan, scan->at, "expected %s; the section may hold more items than it says",
                       closing);
}

/* `version` is zero until the header has been read. */
static void read_section(msh_reader *reader, int *version)
{
    msh_scan *scan = &reader->scan;
    char closing[80];
    const bool is_section = *scan->at == '$';
    if (*version == 0 && !starts_with(scan, "$MeshFormat") && !starts_with(scan, "$Comment"))
        kerf_scan_fail(scan, scan->at, "this is not a Gmsh file of version 2.2 or 4.1; %s",
                       export_again);
    if (!is_section) {
        /* Gmsh itself passes over what stands between sections. */
        skip_to(scan, "$");
        return;
    }
    kerf_format(closing, sizeof closing, "$End%.*s", kerf_scan_word_length(scan) - 1, scan->at + 1);
    if (*version == 0 && kerf_scan_word(scan, "$MeshFormat"))
        *version = read_format(scan);
    else if (kerf_scan_word(scan, "$PhysicalNames"))
        read_names(reader);
    else if (!(*version == 4 ? kerf_msh4_section(reader) : kerf_msh2_section(reader)))
        skip_to(scan, closing);
    if (msh_ok(reader))
        end_section(scan, closing);
}

static void read_sections(msh_reader *reader)
{
    msh_scan *scan = &reader->scan;
    if (starts_with(scan, "\xFF\xFE") || starts_with(scan, "\xFE\xFF"))
        kerf_scan_fail(scan, NULL, "the file is in UTF-16; save it again as UTF-8");
    if (starts_with(scan, "\xEF\xBB\xBF"))
        scan->at += 3;
    int version = 0;
    for (kerf_scan_space(scan); scan->at < scan->end && msh_ok(reader); kerf_scan_space(scan))
        read_section(reader, &version);
    if (version == 0)
        kerf_scan_fail(scan, NULL, "the file is empty; %s", export_again);
    if (!reader->sorted && msh_ok(reader))
        kerf_scan_fail(scan, scan->end,
                       "the file ends before $Elements: it is truncated, or was "
                       "saved before meshing");
}

kerf_mesh *kerf_msh_read(const char *path, const kerf_read_options *options, kerf_error *error)
{
    const kerf_read_options defaults = {0};
    options = options ? options : &defaults;
    msh_reader reader = {.scan = {.path = path, .origin = options->origin, .error = error}};
    kerf_mesh *mesh = NULL;
    if (kerf_scan_open(&reader.scan, &reader.pool))
        read_sections(&reader);
    if (kerf_pool_ok(&reader.pool, error) && !reader.scan.failed)
        mesh = kerf_msh_build(&reader, options);
    kerf_pool_free(&reader.pool);
    return mesh;
}
