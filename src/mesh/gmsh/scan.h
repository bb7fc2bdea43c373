/* A cursor over an MSH file in memory, which reads numbers as text or as binary. It keeps the first
 * failure; after that every number read is zero. */
#ifndef KERF_MESH_GMSH_SCAN_H
#define KERF_MESH_GMSH_SCAN_H

#include "base/pool.h"

#include <stdint.h>

typedef struct {
    const char *start, *at, *end; /* a zero byte follows the end */
    const char *path;
    const char *origin; /* as in kerf_read_options */
    bool binary_file;
    bool binary; /* the part under the cursor */
    bool swapped;
    int size_width; /* of a binary size_t */
    bool failed;
    kerf_error *error;
} msh_scan;

/* Loads the file into `pool`. */
bool kerf_scan_open(msh_scan *scan, kerf_pool *pool);

/* Fails with the file, the line or byte of `place` unless that is NULL, and the message. */
__attribute__((format(printf, 3, 4))) void kerf_scan_fail(msh_scan *scan, const char *place,
                                                          const char *format, ...);

/* In text, these stay on the current line. In binary, they read an int, a size_t and a double. */
int kerf_scan_int(msh_scan *scan);
int64_t kerf_scan_size(msh_scan *scan);
double kerf_scan_real(msh_scan *scan);

/* Returns `count` if the rest of the file can hold that many items of `numbers` numbers each. */
int kerf_scan_count(msh_scan *scan, int64_t count, int numbers, const char *items);

/* Moves over white space, line ends too. */
void kerf_scan_space(msh_scan *scan);

/* In text, requires the end of the line and moves to the next that is not blank. */
void kerf_scan_line(msh_scan *scan);

/* Ends a line of text after which the file's own encoding starts. */
void kerf_scan_enter_data(msh_scan *scan);

/* Moves over the next word if it is this one. */
bool kerf_scan_word(msh_scan *scan, const char *word);

/* The length of the word under the cursor. */
int kerf_scan_word_length(const msh_scan *scan);

#endif
