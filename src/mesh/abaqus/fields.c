/* The fields of a line: labels, numbers and a keyword's parameters. */
#include "base/text.h"
#include "mesh/abaqus/text.h"

#include <limits.h>
#include <math.h>
#include <string.h>

void kerf_deck_fail(deck_text *text, const deck_line *line, const char *format, ...)
{
    if (!deck_ok(text))
        return;
    text->failed = true;
    kerf_set_error(text->error, KERF_BAD_FILE, "%.500s", line ? line->path : text->path);
    if (line)
        kerf_append_error(text->error, ":%d", line->number);
    kerf_append_error(text->error, ": ");
    va_list arguments;
    va_start(arguments, format);
    kerf_vappend_error(text->error, format, arguments);
    va_end(arguments);
}

int kerf_deck_blank(const char *at)
{
    if (at[0] == '\xC2' && at[1] == '\xA0')
        return 2;
    return *at == ' ' || *at == '\t' || *at == '\f' || *at == '\x1A';
}

static const char *after_blanks(const char *at)
{
    while (kerf_deck_blank(at))
        at += kerf_deck_blank(at);
    return at;
}

void kerf_deck_start(deck_fields *fields, const deck_line *line)
{
    fields->line = line;
    fields->rest = line->text;
    fields->value[0] = 0;
}

bool kerf_deck_next(deck_fields *fields)
{
    const char *at = after_blanks(fields->rest);
    int length = 0, kept = 0;
    fields->value[0] = 0;
    if (at[strspn(at, ", \t")] == 0)
        return false;
    for (bool quoted = false; *at && (quoted || *at != ','); at++) {
        const int blank = quoted ? 0 : kerf_deck_blank(at);
        if (*at == '"')
            quoted = !quoted;
        else if (length < DECK_LONGEST_FIELD)
            fields->value[length++] = (char)(blank ? ' ' : *at);
        kept = blank ? kept : length;
        at += blank > 1;
    }
    fields->value[kept] = 0;
    fields->rest = at + (*at == ',');
    return true;
}

int kerf_deck_whole(const char *value)
{
    const char *digits = value + (*value == '+'), *end = digits;
    long long number = 0;
    for (; *end >= '0' && *end <= '9' && number <= INT_MAX; end++)
        number = 10 * number + (*end - '0');
    return end == digits || *end || number > INT_MAX ? -1 : (int)number;
}

static void fail_to_find(deck_text *text, const deck_fields *fields, const char *wanted)
{
    const char *hint = "";
    if (strchr(fields->value, '<'))
        hint = "; Kerf does not evaluate *Parameter, so read the .pes file that Abaqus writes";
    else if (strpbrk(fields->value, " ;"))
        hint = "; commas must separate the fields";
    kerf_deck_fail(text, fields->line, "expected %s, not \"%.40s\"%s", wanted, fields->value, hint);
}

int kerf_deck_label(deck_text *text, const deck_fields *fields, const char *what)
{
    const int label = kerf_deck_whole(fields->value);
    if (label < 0)
        fail_to_find(text, fields, what);
    return label;
}

/* An empty field is zero, and Fortran's exponent D is E. */
static double read_real(deck_text *text, const deck_fields *fields)
{
    char number[sizeof fields->value], *end;
    const size_t length = strspn(fields->value, "0123456789+-.eEdD");
    for (size_t i = 0; i < length; i++)
        number[i] = (char)(strchr("dD", fields->value[i]) ? 'e' : fields->value[i]);
    number[length] = 0;
    const double value = kerf_parse_number(number, &end);
    if (!*end && !fields->value[length] && isfinite(value))
        return value;
    fail_to_find(text, fields, "a number");
    return 0;
}

int kerf_deck_reals(deck_text *text, deck_fields *fields, double *values, int most)
{
    int count = 0;
    while (deck_ok(text) && kerf_deck_next(fields))
        if (count < most)
            values[count++] = read_real(text, fields);
        else
            kerf_deck_fail(text, fields->line, "the line has too many numbers");
    return count;
}

/* Takes the blanks out of a word and makes its letters small. */
static char *plain(char *word)
{
    char *end = word;
    for (const char *at = word; *at; at++)
        if (*at != ' ')
            *end++ = (char)(*at >= 'A' && *at <= 'Z' ? *at + 'a' - 'A' : *at);
    *end = 0;
    return word;
}

static const char *keep(deck_text *text, const char *value)
{
    const char *kept = kerf_pool_string(&text->pool, value);
    return kept ? kept : "";
}

const char *kerf_deck_keyword(deck_text *text, const deck_line *line)
{
    deck_fields fields;
    kerf_deck_start(&fields, line);
    fields.rest++;
    kerf_deck_next(&fields);
    return keep(text, plain(fields.value));
}

const char *kerf_deck_parameter(deck_text *text, const deck_block *block, const char *name)
{
    deck_fields fields;
    kerf_deck_start(&fields, &block->line);
    for (kerf_deck_next(&fields); kerf_deck_next(&fields);) {
        char *equals = strchr(fields.value, '=');
        if (equals)
            *equals = 0;
        if (strcmp(plain(fields.value), name) == 0)
            return equals ? keep(text, after_blanks(equals + 1)) : "";
    }
    return NULL;
}

const char *kerf_deck_required(deck_text *text, const deck_block *block, const char *name)
{
    const char *value = kerf_deck_parameter(text, block, name);
    if (!value || !*value)
        kerf_deck_fail(text, &block->line, "\"%.60s\" needs %s=", block->line.text, name);
    return value ? value : "";
}

bool kerf_deck_is(const deck_block *block, const char *keyword)
{
    return strcmp(block->keyword, keyword) == 0;
}
