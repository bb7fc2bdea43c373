#include "io/checkpoint/record.h"

#include "base/bytes.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

enum { REALS_AT_ONCE = 64 };

bool kerf_record_note(record *file, bool ok)
{
    file->failed |= !ok;
    return !file->failed;
}

bool kerf_record_expect(record *file, bool ok)
{
    if (!ok && !file->failed)
        kerf_set_error(file->error, KERF_BAD_FILE, "its content is damaged");
    return kerf_record_note(file, ok);
}

void *kerf_record_array(record *file, size_t count, size_t size)
{
    void *array = file->failed ? NULL : kerf_pool_array(&file->pool, count, size);
    if (!file->failed)
        kerf_record_note(file, kerf_pool_ok(&file->pool, file->error));
    return array;
}

void kerf_record_write(record *file, const void *bytes, size_t size)
{
    if (file->failed)
        return;
    file->checksum = (uint32_t)crc32_z(file->checksum, bytes, size);
    kerf_output_write(file->output, bytes, size);
}

void kerf_record_bytes(record *file, void *bytes, size_t size)
{
    if (!kerf_record_reads(file))
        kerf_record_write(file, bytes, size);
    else if (!file->failed &&
             kerf_record_expect(file,
                                size <= file->left && fread(bytes, 1, size, file->input) == size))
        file->left -= size;
}

uint64_t kerf_record_bits(record *file, uint64_t bits, size_t width)
{
    unsigned char bytes[sizeof bits] = {0};
    kerf_encode(bits, width, bytes);
    kerf_record_bytes(file, bytes, width);
    return file->failed ? 0 : kerf_decode(bytes, width);
}

int kerf_record_integer(record *file, int value, int least, int most)
{
    value = (int32_t)(uint32_t)kerf_record_bits(file, (uint32_t)value, sizeof(int32_t));
    return kerf_record_expect(file, value >= least && value <= most) ? value : least;
}

int kerf_record_length(record *file, int length, size_t item_size)
{
    length = kerf_record_integer(file, length, 0, INT32_MAX);
    const bool fits = !kerf_record_reads(file) || (uint64_t)length <= file->left / item_size;
    return kerf_record_expect(file, fits) ? length : 0;
}

static void record_doubles(record *file, double *values, size_t count)
{
    unsigned char bytes[REALS_AT_ONCE * REAL_SIZE];
    uint64_t bits;
    for (size_t k = 0; !kerf_record_reads(file) && k < count; k++) {
        memcpy(&bits, &values[k], REAL_SIZE);
        kerf_encode(bits, REAL_SIZE, bytes + k * REAL_SIZE);
    }
    kerf_record_bytes(file, bytes, count * REAL_SIZE);
    for (size_t k = 0; kerf_record_reads(file) && !file->failed && k < count; k++) {
        bits = kerf_decode(bytes + k * REAL_SIZE, REAL_SIZE);
        memcpy(&values[k], &bits, REAL_SIZE);
    }
}

void kerf_record_reals(record *file, double *values, size_t count)
{
    for (size_t k = 0; !file->failed && k < count; k++) {
        if (k % REALS_AT_ONCE == 0)
            record_doubles(file, values + k, count - k < REALS_AT_ONCE ? count - k : REALS_AT_ONCE);
        kerf_record_expect(file, isfinite(values[k]));
    }
}

void kerf_record_vec2(record *file, kerf_vec2 *vector)
{
    kerf_record_reals(file, &vector->x, 1);
    kerf_record_reals(file, &vector->y, 1);
}

void kerf_record_optional_real(record *file, double *value)
{
    record_doubles(file, value, 1);
    kerf_record_expect(file, !isinf(*value));
}

const char *kerf_record_name(record *file, const char *name)
{
    if (!kerf_record_integer(file, name != NULL, 0, 1))
        return NULL;
    const size_t length = (size_t)kerf_record_length(file, name ? (int)strlen(name) : 0, 1);
    if (!kerf_record_reads(file)) {
        kerf_record_write(file, name, length);
        return name;
    }
    char *text = kerf_record_array(file, length + 1, 1);
    kerf_record_bytes(file, text, length);
    return text && kerf_record_expect(file, strlen(text) == length) ? text : NULL;
}
