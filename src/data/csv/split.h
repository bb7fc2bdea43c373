/* Splits text into records of fields, by RFC 4180 with any separator and any line ends. Fields are
 * trimmed outside their quotes, and empty records are left out. */
#ifndef KERF_DATA_CSV_SPLIT_H
#define KERF_DATA_CSV_SPLIT_H

#include "base/pool.h"

typedef struct {
    int first, count; /* among the fields */
    int filled;       /* how many of them are not empty */
    int line;
} csv_record;

typedef struct {
    const char **fields; /* these point into the text, which is changed */
    csv_record *records;
    int field_count, record_count;
} csv_records;

/* `line` is the number of the text's first. After a failure, the records before it stand. */
bool kerf_csv_split(char *text, int line, char separator, csv_records *list, kerf_pool *pool,
                    kerf_error *error);

/* Empty past the record's end. */
static inline const char *kerf_csv_field(const csv_records *list, const csv_record *record,
                                         int column)
{
    return column < record->count ? list->fields[record->first + column] : "";
}

/* The start of the next line, or the end of the text. */
char *kerf_csv_next_line(char *text);

#endif
