#include "io/vtu/array.h"

#include <string.h>

enum { BLOCK_COUNT, BLOCK_SIZE, LAST_BLOCK_SIZE, FIRST_SIZE };

/* Deflate adds a few bytes to data that it cannot shorten. */
enum { MOST_COMPRESSED = VTU_BLOCK + VTU_BLOCK / 8 };

static void *allocate(void *pool, unsigned count, unsigned size)
{
    return kerf_pool_array(pool, count, size);
}

static void leave_to_pool(void *pool, void *memory)
{
    (void)pool, (void)memory;
}

void kerf_vtu_store_start(vtu_store *store)
{
    *store =
        (vtu_store){.zlib = {.zalloc = allocate, .zfree = leave_to_pool, .opaque = &store->pool}};
    /* The digits of a field hardly compress, however long zlib searches. */
    store->pool.failed |= deflateInit(&store->zlib, Z_BEST_SPEED) != Z_OK;
}

void kerf_vtu_store_free(vtu_store *store)
{
    kerf_pool_free(&store->pool);
}

static void compress_block(vtu_array *array)
{
    kerf_pool *pool = &array->store->pool;
    z_stream *zlib = &array->store->zlib;
    unsigned char packed[MOST_COMPRESSED];
    const size_t block = array->block_count, size = array->waiting;
    array->waiting = 0;
    if (pool->failed || !KERF_RESERVE(pool, array->header, FIRST_SIZE + block + 1) ||
        !KERF_RESERVE(pool, array->blocks, block + 1))
        return;
    deflateReset(zlib);
    zlib->next_in = array->raw;
    zlib->avail_in = (unsigned)size;
    zlib->next_out = packed;
    zlib->avail_out = sizeof packed;
    pool->failed |= deflate(zlib, Z_FINISH) != Z_STREAM_END;
    array->blocks[block] = kerf_pool_copy(pool, packed, zlib->total_out, 1);
    array->header[FIRST_SIZE + block] = zlib->total_out;
    array->header[BLOCK_COUNT] = ++array->block_count;
    array->header[BLOCK_SIZE] = VTU_BLOCK;
    array->header[LAST_BLOCK_SIZE] = size % VTU_BLOCK;
}

void kerf_vtu_append(vtu_array *array, const void *values, size_t size)
{
    for (const unsigned char *bytes = values; size > 0;) {
        const size_t room = VTU_BLOCK - array->waiting, part = size < room ? size : room;
        memcpy(array->raw + array->waiting, bytes, part);
        bytes += part;
        size -= part;
        array->waiting += part;
        if (array->waiting == VTU_BLOCK)
            compress_block(array);
    }
}

void kerf_vtu_finish(vtu_array *array)
{
    if (array->waiting > 0)
        compress_block(array);
}

/* One run of base64, which may be fed in parts of any length. */
typedef struct {
    kerf_output *output;
    uint32_t group;
    int bytes, length;
    char text[4096];
} base64_run;

static void end_group(base64_run *run)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int k = 0; k < 4; k++)
        run->text[run->length++] = k <= run->bytes ? digits[run->group >> (18 - 6 * k) & 63] : '=';
    run->group = 0;
    run->bytes = 0;
}

static void flush_run(base64_run *run)
{
    kerf_output_write(run->output, run->text, (size_t)run->length);
    run->length = 0;
}

static void encode(base64_run *run, const void *data, size_t size)
{
    for (const unsigned char *byte = data; size > 0; size--) {
        run->group |= (uint32_t)*byte++ << (16 - 8 * run->bytes++);
        if (run->bytes == 3)
            end_group(run);
        if (run->length == sizeof run->text)
            flush_run(run);
    }
}

static void end_run(base64_run *run)
{
    if (run->bytes > 0)
        end_group(run);
    flush_run(run);
}

void kerf_vtu_print(const vtu_array *array, kerf_output *output)
{
    base64_run run = {.output = output};
    kerf_output_print(output, "<DataArray type=\"%s\" Name=\"%s\"", array->type, array->name);
    if (array->components > 1)
        kerf_output_print(output, " NumberOfComponents=\"%d\"", array->components);
    kerf_output_print(output, " format=\"binary\">\n");
    /* Readers decode the header and the data as two runs, each with its own padding. */
    encode(&run, array->header, (FIRST_SIZE + array->block_count) * sizeof *array->header);
    end_run(&run);
    for (size_t block = 0; block < array->block_count; block++)
        encode(&run, array->blocks[block], array->header[FIRST_SIZE + block]);
    end_run(&run);
    kerf_output_print(output, "\n</DataArray>\n");
}
