/* A CSV file as a table of text, however a spreadsheet saved it. What the file leaves in doubt is
 * an error that names the option which settles it. */
#ifndef KERF_DATA_CSV_SHEET_H
#define KERF_DATA_CSV_SHEET_H

#include "base/warnings.h"
#include "data/csv/numeral.h"
#include "data/csv/split.h"
#include "data/input.h"
#include "kerf/map.h"

typedef enum {
    HEADER_EXPECTED, /* the first row is one, if it has any word */
    HEADER_IF_WORDS, /* only if it has nothing but different words */
} header_rule;

/* A zeroed sheet is empty. */
typedef struct {
    kerf_pool pool;
    csv_records all;
    const csv_record *body; /* below the title and the header */
    const char **names;     /* NULL if there is no header; a name may be empty */
    int rows, columns, first_column;
    char separator, decimal;
    bool guessed_encoding;
} csv_sheet;

bool kerf_sheet_parse(csv_sheet *sheet, input_bytes file, const kerf_csv_format *format,
                      header_rule rule, kerf_error *error);

static inline const char *kerf_sheet_cell(const csv_sheet *sheet, int row, int column)
{
    return kerf_csv_field(&sheet->all, &sheet->body[row], sheet->first_column + column);
}

#endif
