#include "data/csv/steps.h"

#include <string.h>
#include <strings.h>

/* Excel lets a first line such as "sep=;" declare the separator. */
static char declared_separator(const char *text)
{
    text += *text == '"';
    if (strncasecmp(text, "sep=", 4) != 0 || !text[4] || !strchr("\"\r\n", text[5]))
        return '\0';
    return text[4];
}

static bool check_format(const kerf_csv_format *format, kerf_error *error)
{
    if (format->decimal && format->decimal != '.' && format->decimal != ',')
        return kerf_fail(error, KERF_BAD_INPUT, "decimal must be \".\" or \",\"");
    return !format->separator ||
           !(strchr("\"\r\n", format->separator) || format->separator & 0x80) ||
           kerf_fail(error, KERF_BAD_INPUT, "that character cannot be the separator");
}

bool kerf_sheet_parse(csv_sheet *sheet, input_bytes file, const kerf_csv_format *format,
                      header_rule rule, kerf_error *error)
{
    if (!check_format(format, error) ||
        !kerf_input_decode(&file, format->encoding, &sheet->guessed_encoding, &sheet->pool, error))
        return false;
    const char declared = declared_separator(file.at);
    sheet->separator = (char)(format->separator ? format->separator : declared);
    sheet->decimal = format->decimal;
    int line = 1;
    for (; *file.at && (line <= format->skip || (line == 1 && declared)); line++)
        file.at = kerf_csv_next_line(file.at);
    return (sheet->separator || kerf_sheet_find_separator(sheet, file.at, rule, error)) &&
           kerf_csv_split(file.at, line, sheet->separator, &sheet->all, &sheet->pool, error) &&
           kerf_sheet_find_body(sheet, rule, error) &&
           (sheet->decimal || kerf_sheet_find_decimal(sheet, error));
}
