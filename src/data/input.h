/* The bytes of a data file. Errors here do not name the file; kerf_input_name_file adds that. */
#ifndef KERF_DATA_INPUT_H
#define KERF_DATA_INPUT_H

#include "base/encoding.h"

/* Reads a file or a pipe to its end. */
bool kerf_input_load(const char *path, input_bytes *file, kerf_pool *pool, kerf_error *error);

bool kerf_input_is_png(input_bytes file);

/* Turns the bytes into UTF-8 without a byte-order mark. Text that is not Unicode, and whose
 * `encoding` is NULL, is taken for Windows-1252, and `guessed` is set. */
bool kerf_input_decode(input_bytes *file, const char *encoding, bool *guessed, kerf_pool *pool,
                       kerf_error *error);

/* Puts the path before an error's message, and is false. */
bool kerf_input_name_file(const char *path, kerf_error *error);

#endif
