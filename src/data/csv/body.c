/* Finds the table within a sheet: below any title, header and line of units, and between any empty
 * columns. A record that begins with a number is never left out. */
#include "data/csv/steps.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

static const char *field_of(const csv_sheet *sheet, const csv_record *record, int column)
{
    return kerf_csv_field(&sheet->all, record, column);
}

static int first_filled(const csv_sheet *sheet, const csv_record *record)
{
    int column = 0;
    while (!*field_of(sheet, record, column))
        column++;
    return column;
}

static int past_last_filled(const csv_sheet *sheet, const csv_record *record)
{
    int column = record->count;
    while (!*field_of(sheet, record, column - 1))
        column--;
    return column;
}

static const char *opening(const csv_sheet *sheet, const csv_record *record)
{
    return field_of(sheet, record, first_filled(sheet, record));
}

static int words_in(const csv_sheet *sheet, const csv_record *record)
{
    int count = 0;
    for (int k = 0; k < record->count; k++)
        count += *field_of(sheet, record, k) && !kerf_is_numeral(field_of(sheet, record, k));
    return count;
}

static bool is_all_words(const csv_sheet *sheet, const csv_record *record)
{
    return words_in(sheet, record) == record->filled;
}

/* Not "#N/A" or "#DIV/0!", which stand where a number should. Markdown's fences count too. */
static bool is_comment(const csv_sheet *sheet, const csv_record *record)
{
    const char *text = field_of(sheet, record, 0);
    if (record->count == 1 && strncmp(text, "```", 3) == 0)
        return true;
    return text[0] == '#' && (text[1] == ' ' || (!text[1] && sheet->separator == ' '));
}

/* How many fields the fullest record of the later half has filled, where no title reaches. */
static int usual_width(const csv_sheet *sheet)
{
    int width = 0;
    for (int k = sheet->all.record_count / 2; k < sheet->all.record_count; k++)
        if (sheet->all.records[k].filled > width && !is_comment(sheet, &sheet->all.records[k]))
            width = sheet->all.records[k].filled;
    return width;
}

/* Lines such as "Operator;Smith" are known for a preamble by the header that ends them: a full line
 * of words that is wider than they are, or that differs from them and has numbers below it. */
static const csv_record *header_after_preamble(const csv_sheet *sheet, const csv_record *top,
                                               const csv_record *end, int width)
{
    int widest = 0;
    for (const csv_record *next = top + 1; next + 1 < end; next++) {
        const csv_record *above = next - 1;
        if (kerf_is_numeral(opening(sheet, above)))
            break;
        const bool set_apart = next->line > above->line + 1 && next[1].line == next->line + 1;
        if (past_last_filled(sheet, above) > widest)
            widest = past_last_filled(sheet, above);
        if (next->filled >= width && is_all_words(sheet, next) &&
            (past_last_filled(sheet, next) > widest || ((set_apart || top->filled > next->filled) &&
                                                        kerf_is_numeral(opening(sheet, next + 1)))))
            return next;
    }
    return top;
}

static const csv_record *skip_title(const csv_sheet *sheet, const csv_record *end)
{
    const int width = usual_width(sheet);
    const csv_record *top = sheet->all.records;
    while (top + 1 < end &&
           (is_comment(sheet, top) || (top->filled == 1 && width > 1 && is_all_words(sheet, top))))
        top++;
    return header_after_preamble(sheet, top, end, width);
}

static bool is_header(const csv_sheet *sheet, const csv_record *record, header_rule rule)
{
    if (rule == HEADER_EXPECTED)
        return words_in(sheet, record) > 0;
    const int first = first_filled(sheet, record);
    return is_all_words(sheet, record) &&
           strcmp(field_of(sheet, record, first), field_of(sheet, record, first + 1)) != 0;
}

/* As "300 MPa" and "about 5" do. The digits of a unit follow a letter, as in "N/mm2", or are "1/".
 */
static bool holds_quantity(const char *text)
{
    for (bool after_letter = false; *text; text++) {
        const bool is_wide_digit = strncmp(text, "\uFF10", 2) == 0 && (text[2] & 0xF0) == 0x90;
        if (!after_letter && (is_wide_digit || strchr("0123456789", *text)) &&
            strncmp(text, "1/", 2) != 0)
            return true;
        after_letter = *text != ' ' && (after_letter || isalpha((unsigned char)*text));
    }
    return false;
}

/* A line of units has only words: in brackets, or above a line of nothing but numbers. */
static bool is_units(const csv_sheet *sheet, const csv_record *record, const csv_record *end)
{
    const bool above_numbers = record + 1 < end && words_in(sheet, record + 1) == 0;
    for (int k = 0; k < record->count; k++) {
        const char *text = field_of(sheet, record, k);
        const bool is_lack = *text == '#' || !strcasecmp(text, "n/a") || !strcmp(text, "NA");
        const bool bracketed = strchr("[(", *text) && !strpbrk(text, "0123456789");
        if (is_lack || kerf_is_numeral(text) || holds_quantity(text) ||
            !(bracketed || above_numbers))
            return false;
    }
    return true;
}

/* NumPy writes the header as a last comment. Returns it without its mark, in `header`. */
static bool header_in_comment(csv_sheet *sheet, const csv_record *top, csv_record *header)
{
    if (top == sheet->all.records || !is_comment(sheet, top - 1) || !is_all_words(sheet, top - 1))
        return false;
    *header = top[-1];
    const char **first = &sheet->all.fields[header->first];
    *first += strspn(*first, "# ");
    if (!**first) {
        header->first++;
        header->count--;
        header->filled--;
    }
    return header->filled == top->filled && header->filled > 1;
}

static void drop_comments(csv_sheet *sheet, const csv_record *top, const csv_record *end)
{
    csv_record *kept = sheet->all.records + (top - sheet->all.records);
    const bool has_columns = usual_width(sheet) > 1;
    sheet->body = kept;
    for (; top < end; top++)
        if (!has_columns || !is_comment(sheet, top) || (top->count > 1 && sheet->separator != ' '))
            kept[sheet->rows++] = *top;
}

static bool find_columns(csv_sheet *sheet, const csv_record *header, kerf_error *error)
{
    int first = header ? first_filled(sheet, header) : INT_MAX;
    int past = header ? past_last_filled(sheet, header) : 0;
    for (const csv_record *row = sheet->body; row < sheet->body + sheet->rows; row++) {
        const int from = first_filled(sheet, row), to = past_last_filled(sheet, row);
        if (header && to > header->count)
            return kerf_fail(
                error, KERF_BAD_FILE, "line %d has %d fields, but the header in line %d has %d%s",
                row->line, to, header->line, header->count,
                sheet->separator == ',' ? "; a comma within a field needs quotes" : "");
        first = from < first ? from : first;
        past = to > past ? to : past;
    }
    sheet->first_column = first;
    sheet->columns = past - first;
    if (header && !(sheet->names = KERF_ARRAY(&sheet->pool, const char *, sheet->columns)))
        return kerf_out_of_memory(error);
    for (int k = 0; header && k < sheet->columns; k++)
        sheet->names[k] = field_of(sheet, header, first + k);
    return true;
}

bool kerf_sheet_find_body(csv_sheet *sheet, header_rule rule, kerf_error *error)
{
    if (sheet->all.record_count == 0)
        return kerf_fail(error, KERF_BAD_FILE, "it is empty");
    const csv_record *end = sheet->all.records + sheet->all.record_count;
    const csv_record *top = skip_title(sheet, end);
    csv_record header = *top;
    bool has_header = is_header(sheet, top, rule);
    if (has_header)
        top += 1 + (top + 1 < end && is_units(sheet, top + 1, end));
    else
        has_header = header_in_comment(sheet, top, &header);
    drop_comments(sheet, top, end);
    if (!has_header && sheet->rows == 0)
        return kerf_fail(error, KERF_BAD_FILE, "it is empty");
    return find_columns(sheet, has_header ? &header : NULL, error);
}
