/* Text in other encodings than UTF-8. */
#ifndef KERF_BASE_ENCODING_H
#define KERF_BASE_ENCODING_H

#include "base/pool.h"

/* A zero byte follows the last. */
typedef struct {
    char *at;
    size_t size;
} input_bytes;

/* Replaces the bytes by their UTF-8 in `pool`, or on failure leaves them as they were. The encoding
 * is named as for iconv. */
bool kerf_convert_to_utf8(input_bytes *file, const char *encoding, kerf_pool *pool,
                          kerf_error *error);

#endif
