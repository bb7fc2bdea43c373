/* Numbers as spreadsheets write them: with a decimal point or comma, and perhaps in groups of three
 * digits. "1,234" is a numeral under either decimal mark, with different values. */
#ifndef KERF_DATA_CSV_NUMERAL_H
#define KERF_DATA_CSV_NUMERAL_H

#include <stdbool.h>

enum { LONGEST_NUMERAL = 128 };

/* Spells a numeral as C does, or is false if it is none under that decimal mark. */
bool kerf_numeral_plain(const char *text, char decimal, char plain[LONGEST_NUMERAL]);

/* The value of what that has spelt. */
double kerf_numeral_number(const char *plain);

bool kerf_numeral_value(const char *text, char decimal, double *value);

/* Whether it is a numeral under either mark. */
bool kerf_is_numeral(const char *text);

#endif
