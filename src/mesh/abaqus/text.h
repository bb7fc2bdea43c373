/* The text of a deck: blocks of a keyword line and its data lines, with included files in place and
 * comments gone. It keeps the first failure. */
#ifndef KERF_MESH_ABAQUS_TEXT_H
#define KERF_MESH_ABAQUS_TEXT_H

#include "base/pool.h"

typedef struct {
    const char *text; /* without blanks at its ends */
    const char *path;
    int number;
} deck_line;

typedef struct {
    const char *keyword; /* in small letters and without blanks, as in "endpart" */
    deck_line line;      /* with its continuations */
    int first, end;      /* its data lines */
} deck_block;

typedef struct {
    kerf_pool pool;
    const char *path;
    deck_line *lines;
    deck_block *blocks; /* the first has the keyword "", and what stands before any keyword */
    int line_count, block_count;
    deck_line last_line;
    bool failed;
    kerf_error *error;
} deck_text;

static inline bool deck_ok(const deck_text *text)
{
    return !text->failed && !text->pool.failed;
}

/* files.c: reads the deck from `source`, which is `text->path` or a copy of it in UTF-8. */
void kerf_deck_load(deck_text *text, const char *source);

/* fields.c: fails with the file and number of `line`, or with the deck's path if that is NULL. */
__attribute__((format(printf, 3, 4))) void kerf_deck_fail(deck_text *text, const deck_line *line,
                                                          const char *format, ...);

enum { DECK_LONGEST_FIELD = 1023 };

/* A cursor over the fields of a line, which commas separate. Start it with the line alone. */
typedef struct {
    const deck_line *line;
    const char *rest;
    char value[DECK_LONGEST_FIELD + 1]; /* without quotes and outer blanks */
} deck_fields;

void kerf_deck_start(deck_fields *fields, const deck_line *line);

/* Moves to the next field; false if only commas are left. */
bool kerf_deck_next(deck_fields *fields);

/* The number of bytes of the blank at `at`, which may be a non-breaking space; or 0. */
int kerf_deck_blank(const char *at);

/* The whole number from 0 to INT_MAX that a text is, or -1. */
int kerf_deck_whole(const char *value);

/* The field as a label. It fails on anything else. */
int kerf_deck_label(deck_text *text, const deck_fields *fields, const char *what);

/* Reads the rest of the line into `values`, and returns how many there were. */
int kerf_deck_reals(deck_text *text, deck_fields *fields, double *values, int most);

/* The keyword of a line, as in deck_block. */
const char *kerf_deck_keyword(deck_text *text, const deck_line *line);

/* The value of a keyword's parameter: "" if it has none, and NULL if it is absent. */
const char *kerf_deck_parameter(deck_text *text, const deck_block *block, const char *name);

/* The same, but fails and gives "" if there is no value. */
const char *kerf_deck_required(deck_text *text, const deck_block *block, const char *name);

bool kerf_deck_is(const deck_block *block, const char *keyword);

#endif
