/* A VTU file's arrays. The sizes of an array's compressed blocks stand before the blocks, so it is
 * compressed as it grows, and written once it is complete. */
#ifndef KERF_IO_VTU_ARRAY_H
#define KERF_IO_VTU_ARRAY_H

#include "base/pool.h"
#include "io/file.h"

#include <stdint.h>
#include <zlib.h>

enum { VTU_BLOCK = 32768 };

/* What the arrays of one file share. A failure is remembered in the pool. */
typedef struct {
    kerf_pool pool;
    z_stream zlib;
} vtu_store;

typedef struct {
    const char *name, *type;
    int components;
    vtu_store *store;
    uint64_t *header;       /* three words, then each block's compressed size */
    unsigned char **blocks; /* compressed */
    size_t block_count, waiting;
    unsigned char raw[VTU_BLOCK];
} vtu_array;

void kerf_vtu_store_start(vtu_store *store);
void kerf_vtu_store_free(vtu_store *store);

void kerf_vtu_append(vtu_array *array, const void *values, size_t size);

/* Compresses what still waits. Nothing may be appended afterwards. */
void kerf_vtu_finish(vtu_array *array);

/* Writes the DataArray element of a finished array. */
void kerf_vtu_print(const vtu_array *array, kerf_output *output);

#endif
