/* Output that never damages an earlier file: it goes to a temporary name beside the target, which
 * it replaces only once all of it is on the disk. A symbolic link is followed, and a replaced file
 * keeps its permissions. Devices, pipes and open descriptors (/dev/fd/N) cannot be replaced, so
 * they are written directly.
 * In a team, all ranks make these calls and fail together, but only the first writes. */
#ifndef KERF_IO_FILE_H
#define KERF_IO_FILE_H

#include "kerf/base.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *path; /* as the caller spelt it, for messages */
    int cause;        /* the errno of the first write that failed */
    char target[PATH_MAX];
    char temporary[PATH_MAX]; /* empty when the target is written directly */
} kerf_output;

/* `path` must outlive the output. After a success, kerf_output_close must be called. */
bool kerf_output_open(kerf_output *output, const char *path, kerf_error *error);

/* A failed write is remembered, and reported by kerf_output_close. Numbers are printed with a
 * decimal point in any locale. */
void kerf_output_write(kerf_output *output, const void *data, size_t size);
__attribute__((format(printf, 2, 3))) void kerf_output_print(kerf_output *output,
                                                             const char *format, ...);

/* Puts the file in place if `keep` holds. Otherwise discards it, and is false with `error` as it
 * was, so that a writer can end with `return kerf_output_close(&output, ok, error);`. */
bool kerf_output_close(kerf_output *output, bool keep, kerf_error *error);

/* Sets the error to `cannot <action> "<path>": <the errno in plain words>`, and is false. */
bool kerf_file_failure(const char *action, const char *path, int cause, kerf_error *error);

#endif
