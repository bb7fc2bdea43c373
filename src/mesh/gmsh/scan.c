#include "mesh/gmsh/scan.h"

#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { LARGEST_FILE_GB = 8, LONGEST_WORD = 60 };

void kerf_scan_fail(msh_scan *scan, const char *place, const char *format, ...)
{
    if (scan->failed)
        return;
    scan->failed = true;
    kerf_set_error(scan->error, KERF_BAD_FILE, "%.500s", scan->origin ? scan->origin : scan->path);
    if (place && !scan->origin && scan->binary_file) {
        kerf_append_error(scan->error, ", byte %td", place - scan->start);
    } else if (place && !scan->origin) {
        size_t line = 1;
        for (const char *at = scan->start; at < place && at + 1 < scan->end; at++)
            line += *at == '\n' || (*at == '\r' && at[1] != '\n');
        kerf_append_error(scan->error, ":%zu", line);
    }
    kerf_append_error(scan->error, ": ");
    va_list arguments;
    va_start(arguments, format);
    kerf_vappend_error(scan->error, format, arguments);
    va_end(arguments);
}

static void load(msh_scan *scan, FILE *file, size_t size, kerf_pool *pool)
{
    char *text = KERF_ARRAY(pool, char, size + 1);
    if (!text) {
        kerf_scan_fail(scan, NULL, "there is not enough memory to read it");
        scan->error->status = KERF_NO_MEMORY;
    } else if (fread(text, 1, size, file) != size) {
        kerf_scan_fail(scan, NULL, "cannot read all of it");
    } else {
        scan->start = scan->at = text;
        scan->end = text + size;
    }
}

bool kerf_scan_open(msh_scan *scan, kerf_pool *pool)
{
    struct stat status;
    FILE *file = NULL;
    const bool exists = stat(scan->path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        kerf_scan_fail(scan, NULL, "cannot read it: it is not a plain file");
    else if (exists && status.st_size > (int64_t)LARGEST_FILE_GB << 30)
        kerf_scan_fail(scan, NULL, "the limit for a mesh file is %d GB", LARGEST_FILE_GB);
    else if (exists)
        file = fopen(scan->path, "rb");
    if (!file) {
        kerf_scan_fail(scan, NULL, "cannot read it: %s", strerror(errno));
        return false;
    }
    load(scan, file, (size_t)status.st_size, pool);
    fclose(file);
    return !scan->failed;
}

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || ends_line(c);
}

static void skip_blanks(msh_scan *scan)
{
    while (*scan->at == ' ' || *scan->at == '\t')
        scan->at++;
}

void kerf_scan_space(msh_scan *scan)
{
    while (!scan->binary && is_space(*scan->at))
        scan->at++;
}

int kerf_scan_word_length(const msh_scan *scan)
{
    int length = 0;
    while (length < LONGEST_WORD && scan->at[length] > ' ' && scan->at[length] <= '~')
        length++;
    return length;
}

static void fail_truncated(msh_scan *scan)
{
    kerf_scan_fail(scan, scan->end, "the file ends too soon: it is truncated");
}

static void fail_to_find(msh_scan *scan, const char *wanted)
{
    const char *rest = scan->at;
    while (rest < scan->end && !ends_line(*rest))
        rest++;
    if (rest == scan->end && *scan->at != '$')
        fail_truncated(scan);
    else if (ends_line(*scan->at))
        kerf_scan_fail(scan, scan->at, "expected %s, but the line ends", wanted);
    else
        kerf_scan_fail(scan, scan->at, "expected %s, not \"%.*s\"%s", wanted,
                       kerf_scan_word_length(scan), scan->at,
                       *scan->at == '$' ? "; the section holds fewer items than it says" : "");
}

static void binary_bytes(msh_scan *scan, void *value, int width)
{
    if (scan->end - scan->at < width)
        fail_truncated(scan);
    for (int i = 0; !scan->failed && i < width; i++)
        ((char *)value)[scan->swapped ? width - 1 - i : i] = *scan->at++;
}

static int64_t text_integer(msh_scan *scan, int64_t most)
{
    skip_blanks(scan);
    const char *digits = scan->at + (*scan->at == '-' || *scan->at == '+'), *end = digits;
    int64_t value = 0;
    for (; *end >= '0' && *end <= '9' && end - digits < 18; end++)
        value = 10 * value + (*end - '0');
    if (end == digits || !is_space(*end) || value > most)
        fail_to_find(scan, "a whole number");
    if (scan->failed)
        return 0;
    value = *scan->at == '-' ? -value : value;
    scan->at = end;
    return value;
}

int kerf_scan_int(msh_scan *scan)
{
    if (!scan->binary)
        return (int)text_integer(scan, INT_MAX);
    int32_t value = 0;
    binary_bytes(scan, &value, sizeof value);
    return value < -INT_MAX ? -INT_MAX : value;
}

int64_t kerf_scan_size(msh_scan *scan)
{
    if (!scan->binary)
        return text_integer(scan, INT64_MAX);
    if (scan->size_width == sizeof(int32_t))
        return kerf_scan_int(scan);
    int64_t value = 0;
    binary_bytes(scan, &value, sizeof value);
    return value;
}

double kerf_scan_real(msh_scan *scan)
{
    double value = 0;
    if (scan->binary) {
        binary_bytes(scan, &value, sizeof value);
        return value;
    }
    skip_blanks(scan);
    char *end = NULL;
    if (!scan->failed && !ends_line(*scan->at))
        value = kerf_parse_number(scan->at, &end);
    if (end && end != scan->at && is_space(*end))
        scan->at = end;
    else if (!scan->failed)
        fail_to_find(scan, "a number");
    return scan->failed ? 0 : value;
}

int kerf_scan_count(msh_scan *scan, int64_t count, int numbers, const char *items)
{
    const int64_t room = (scan->end - scan->at) / (2 * numbers);
    if (count < 0)
        kerf_scan_fail(scan, scan->at, "the number of %s is negative", items);
    else if (count > room || count > INT_MAX)
        kerf_scan_fail(scan, scan->at,
                       "the file is too short to hold %lld %s: it is truncated, or the count is "
                       "wrong",
                       (long long)count, items);
    return scan->failed ? 0 : (int)count;
}

static void require_line_end(msh_scan *scan)
{
    skip_blanks(scan);
    if (!scan->failed && !ends_line(*scan->at))
        fail_to_find(scan, "the end of the line");
}

void kerf_scan_line(msh_scan *scan)
{
    if (!scan->binary)
        require_line_end(scan);
    kerf_scan_space(scan);
}

void kerf_scan_enter_data(msh_scan *scan)
{
    require_line_end(scan);
    scan->binary = scan->binary_file;
    if (!scan->failed)
        scan->at += scan->at[0] == '\r' && scan->at[1] == '\n' ? 2 : 1;
    kerf_scan_space(scan);
}

bool kerf_scan_word(msh_scan *scan, const char *word)
{
    scan->binary = false;
    kerf_scan_space(scan);
    const size_t length = (size_t)kerf_scan_word_length(scan);
    if (scan->failed || length != strlen(word) || memcmp(scan->at, word, length) != 0)
        return false;
    scan->at += length;
    return true;
}
