/* Finds a file's separator by trying each on its first lines, and its decimal mark from the
 * numerals that only one mark can explain. */
#include "data/csv/steps.h"

#include <string.h>

enum { SAMPLED_LINES = 100 };

/* In the order that breaks ties: where a semicolon splits every line, commas are decimal. */
static const char separators[] = "\t;|, ";

typedef struct {
    double fit;   /* the fraction of records that are split, and more if into numerals */
    bool is_lone; /* a lone word stands above pairs such as 1,5: one column, with decimal commas */
} separator_trial;

static int numerals_in(const csv_records *list, const csv_record *record)
{
    int count = 0;
    for (int column = 0; column < record->count; column++)
        count += kerf_is_numeral(kerf_csv_field(list, record, column));
    return count;
}

static bool is_cut_numeral(const csv_records *list, const csv_record *record)
{
    const char *whole = kerf_csv_field(list, record, 0), *rest = kerf_csv_field(list, record, 1);
    return record->count <= 2 && numerals_in(list, record) == record->count &&
           !strchr(whole, '.') && !strchr(rest, '.') && *rest != '-';
}

static separator_trial judge(const csv_records *list, char separator)
{
    int split = 0, titles = 0, numerals = 0, filled = 0, cut = 0;
    for (const csv_record *record = list->records; record < list->records + list->record_count;
         record++) {
        const int found = numerals_in(list, record);
        titles += split == 0 && record->count == 1 && found == 0;
        split += record->count > 1;
        cut += is_cut_numeral(list, record);
        numerals += record->count > 1 ? found : 0;
        filled += record->count > 1 && found > 0 ? record->filled : 0;
    }
    const int records = list->record_count - titles;
    const double numeric = filled ? (double)numerals / filled : 0;
    if (2 * split <= records || (separator == ' ' && numeric < 0.6))
        return (separator_trial){0, separator == ',' && titles > 0 && cut == records};
    return (separator_trial){(double)split / list->record_count + numeric / 2,
                             separator == ',' && titles > 0 && cut == records};
}

bool kerf_sheet_find_separator(csv_sheet *sheet, char *text, header_rule rule, kerf_error *error)
{
    char *end = text;
    for (int line = 0; line < SAMPLED_LINES; line++)
        end = kerf_csv_next_line(end + strspn(end, "\r\n"));
    double best = 0;
    sheet->separator = ',';
    for (const char *separator = separators; *separator; separator++) {
        kerf_pool pool = {0};
        csv_records list = {0};
        char *sample = KERF_ARRAY(&pool, char, end - text + 1);
        if (sample) /* it may end within quotes, and other faults show in the whole text */
            kerf_csv_split(memcpy(sample, text, (size_t)(end - text)), 1, *separator, &list, &pool,
                           error);
        const separator_trial trial =
            list.record_count ? judge(&list, *separator) : (separator_trial){0};
        const bool ok = kerf_pool_ok(&pool, error);
        kerf_pool_free(&pool);
        if (!ok)
            return false;
        if (trial.is_lone && rule == HEADER_EXPECTED && best == 0) {
            sheet->separator = '\n';
        } else if (trial.fit > best) {
            best = trial.fit;
            sheet->separator = *separator;
        }
    }
    return true;
}

typedef struct {
    const char *text;
    int line;
} witness;

/* The first numeral that needs a decimal point, a comma, and that could have either. */
typedef struct {
    witness point, comma, doubtful_point, doubtful_comma;
} evidence;

static void weigh(const char *text, int line, evidence *seen)
{
    char plain[LONGEST_NUMERAL];
    const char *mark = strpbrk(text, ".,");
    if (!mark || (*mark == '.' && seen->point.text && !strpbrk(mark + 1, ".,")))
        return;
    const bool point = kerf_numeral_plain(text, '.', plain);
    const bool comma = kerf_numeral_plain(text, ',', plain);
    witness *kind = point && comma ? (*mark == '.' ? &seen->doubtful_point : &seen->doubtful_comma)
                    : point        ? &seen->point
                                   : &seen->comma;
    if ((point || comma) && !kind->text)
        *kind = (witness){text, line};
}

bool kerf_sheet_find_decimal(csv_sheet *sheet, kerf_error *error)
{
    evidence seen = {0};
    for (int row = 0; row < sheet->rows; row++)
        for (int k = 0; k < sheet->body[row].count; k++)
            weigh(kerf_csv_field(&sheet->all, &sheet->body[row], k), sheet->body[row].line, &seen);
    if (seen.point.text && seen.comma.text)
        return kerf_fail(error, KERF_BAD_FILE,
                         "line %d has %s, with a decimal point, but line %d has %s, with a decimal "
                         "comma; mend the file, or pass decimal = \".\" or \",\"",
                         seen.point.line, seen.point.text, seen.comma.line, seen.comma.text);
    /* Semicolons are used where the comma is decimal, and other separators where the point is. */
    const bool semicolons = sheet->separator == ';';
    sheet->decimal = seen.comma.text || (semicolons && !seen.point.text) ? ',' : '.';
    const witness doubtful = semicolons ? seen.doubtful_point : seen.doubtful_comma;
    return seen.point.text || seen.comma.text || !doubtful.text ||
           kerf_fail(error, KERF_BAD_FILE,
                     "%s in line %d is ambiguous, since its mark may be decimal or set off "
                     "thousands; pass decimal = \".\" or \",\"",
                     doubtful.text, doubtful.line);
}
