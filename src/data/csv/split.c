#include "data/csv/split.h"

#include <string.h>

typedef struct {
    char *at;
    int line;
    char separator;
} cursor;

static bool ends_line(char character)
{
    return character == '\n' || character == '\r' || character == '\0';
}

char *kerf_csv_next_line(char *text)
{
    text += strcspn(text, "\r\n");
    return text + (*text != '\0') + (text[0] == '\r' && text[1] == '\n');
}

static bool ends_field(const cursor *scan, char character)
{
    return character == scan->separator || ends_line(character) ||
           (scan->separator == ' ' && character == '\t');
}

/* The length of the blank that starts here, which may be a no-break space. */
static int blank_length(const cursor *scan, const char *at)
{
    if (*at == ' ' || (*at == '\t' && scan->separator != '\t'))
        return 1;
    return at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

static void skip_blanks(cursor *scan)
{
    while (blank_length(scan, scan->at))
        scan->at += blank_length(scan, scan->at);
}

/* Each of these two moves to the field's end, and returns the end of its content. */
static char *scan_plain(cursor *scan)
{
    char *end = scan->at;
    while (!ends_field(scan, *scan->at)) {
        const int blank = blank_length(scan, scan->at);
        scan->at += blank ? blank : 1;
        end = blank ? end : scan->at;
    }
    return end;
}

static char *scan_quoted(cursor *scan, kerf_error *error)
{
    const int opened = scan->line;
    char *end = scan->at++;
    while (*scan->at && (scan->at[0] != '"' || scan->at[1] == '"')) {
        scan->at += scan->at[0] == '"' || (scan->at[0] == '\r' && scan->at[1] == '\n');
        scan->line += ends_line(*scan->at);
        *end++ = *scan->at++;
    }
    const bool closed = *scan->at == '"';
    scan->at += closed;
    if (scan->separator != ' ')
        skip_blanks(scan);
    if (closed && ends_field(scan, *scan->at))
        return end;
    kerf_set_error(error, KERF_BAD_FILE,
                   "the quote that opens a field in line %d does not close at the field's end",
                   opened);
    return NULL;
}

/* Reads one field, and says whether the record has more. */
static bool scan_field(cursor *scan, const char **field, bool *more, kerf_error *error)
{
    skip_blanks(scan);
    *field = scan->at;
    char *end = *scan->at == '"' ? scan_quoted(scan, error) : scan_plain(scan);
    if (!end)
        return false;
    if (scan->separator == ' ')
        skip_blanks(scan);
    *more = !ends_line(*scan->at);
    scan->at = !*more ? kerf_csv_next_line(scan->at) : scan->at + (scan->separator != ' ');
    *end = '\0';
    return true;
}

bool kerf_csv_split(char *text, int line, char separator, csv_records *list, kerf_pool *pool,
                    kerf_error *error)
{
    *list = (csv_records){0};
    for (cursor scan = {text, line, separator}; *scan.at; scan.line++) {
        csv_record record = {.first = list->field_count, .line = scan.line};
        for (bool more = true; more; record.count++) {
            if (!KERF_RESERVE(pool, list->fields, record.first + record.count + 1))
                return kerf_out_of_memory(error);
            const char **field = &list->fields[record.first + record.count];
            if (!scan_field(&scan, field, &more, error))
                return false;
            record.filled += **field != '\0';
        }
        if (record.filled == 0)
            continue;
        if (!KERF_RESERVE(pool, list->records, list->record_count + 1))
            return kerf_out_of_memory(error);
        list->records[list->record_count++] = record;
        list->field_count += record.count;
    }
    return true;
}
