/* Little-endian numbers with a checksum. The same calls write and read, so that a format is spelt
 * out once: each takes the value to write, and gives the value that is in the file.
 *
 * A failure is remembered. After it nothing is read, and every integer is its least. */
#ifndef KERF_IO_CHECKPOINT_RECORD_H
#define KERF_IO_CHECKPOINT_RECORD_H

#include "base/pool.h"
#include "io/file.h"

#include <stdint.h>

enum { INTEGER_SIZE = 4, REAL_SIZE = 8 };

typedef struct {
    kerf_output *output; /* NULL while reading */
    FILE *input;
    uint64_t left;     /* bytes that may still be read */
    uint32_t checksum; /* zlib's CRC-32 of all that was written */
    kerf_pool pool;    /* for what is needed only meanwhile */
    kerf_error *error;
    bool failed;
} record;

static inline bool kerf_record_reads(const record *file)
{
    return file->output == NULL;
}

/* Remembers the failure of a call that has set the error. Both return whether all is well. */
bool kerf_record_note(record *file, bool ok);
bool kerf_record_expect(record *file, bool ok); /* sets the error: the content makes no sense */

/* Zeroed memory from the record's pool, or NULL after any failure. */
void *kerf_record_array(record *file, size_t count, size_t size);

void kerf_record_write(record *file, const void *bytes, size_t size);
void kerf_record_bytes(record *file, void *bytes, size_t size);
uint64_t kerf_record_bits(record *file, uint64_t bits, size_t width);
int kerf_record_integer(record *file, int value, int least, int most);

/* The length of a list whose items take at least `item_size` bytes, which the file must hold. */
int kerf_record_length(record *file, int length, size_t item_size);

/* Reals that are finite, and one that may be NaN. Writing leaves them as they are. */
void kerf_record_reals(record *file, double *values, size_t count);
void kerf_record_vec2(record *file, kerf_vec2 *vector);
void kerf_record_optional_real(record *file, double *value);

/* A string or NULL. One that is read lives in the record's pool. */
const char *kerf_record_name(record *file, const char *name);

#endif
