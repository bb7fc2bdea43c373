/* The steps of kerf_sheet_parse, which work out what a file does not declare. */
#ifndef KERF_DATA_CSV_STEPS_H
#define KERF_DATA_CSV_STEPS_H

#include "data/csv/sheet.h"

bool kerf_sheet_find_separator(csv_sheet *sheet, char *text, header_rule rule, kerf_error *error);

/* Sets the body, its columns and their names. */
bool kerf_sheet_find_body(csv_sheet *sheet, header_rule rule, kerf_error *error);

bool kerf_sheet_find_decimal(csv_sheet *sheet, kerf_error *error);

#endif
