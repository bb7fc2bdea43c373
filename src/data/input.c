#include "data/input.h"

#include "kerf/map.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *bytes;
    size_t size;
    const char *meaning;
} signature;

#define SIGNATURE(bytes, meaning)         \
    {                                     \
        bytes, sizeof(bytes) - 1, meaning \
    }

static const signature marks[] = {
    SIGNATURE("\xFF\xFE\0\0", "UTF-32LE"), SIGNATURE("\0\0\xFE\xFF", "UTF-32BE"),
    SIGNATURE("\xFF\xFE", "UTF-16LE"),     SIGNATURE("\xFE\xFF", "UTF-16BE"),
    SIGNATURE("\xEF\xBB\xBF", "UTF-8"),    {0}};

static const signature other_formats[] = {
    SIGNATURE("PK\3\4", "a workbook or a zip archive; save the sheet as CSV"),
    SIGNATURE("\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"),
    SIGNATURE("\x1F\x8B", "compressed; unpack it first"),
    SIGNATURE("\x89PNG", "a PNG image, which kerf.map reads"),
    SIGNATURE("\xFF\xD8\xFF", "a JPEG image; a map needs a PNG image"),
    SIGNATURE("II*\0", "a TIFF image; a map needs a PNG image"),
    SIGNATURE("MM\0*", "a TIFF image; a map needs a PNG image"),
    {0}};

static const signature *find_signature(input_bytes file, const signature *list)
{
    for (; list->bytes; list++)
        if (file.size >= list->size && memcmp(file.at, list->bytes, list->size) == 0)
            return list;
    return NULL;
}

/* Three letters are enough, so that libpng can tell of a damaged signature. */
bool kerf_input_is_png(input_bytes file)
{
    return file.size >= 4 && file.at[0] & 0x80 && memcmp(file.at + 1, "PNG", 3) == 0;
}

bool kerf_input_name_file(const char *path, kerf_error *error)
{
    const kerf_error cause = *error;
    return kerf_fail(error, cause.status, "%.400s: %s", path, cause.message);
}

static bool cannot_read(int cause, kerf_error *error)
{
    if (cause == ENOMEM)
        return kerf_out_of_memory(error);
    return kerf_fail(error, KERF_BAD_FILE, "cannot read it: %s",
                     cause == ENOENT   ? "there is no such file"
                     : cause == EISDIR ? "it is a folder"
                                       : strerror(cause));
}

static bool read_all(FILE *stream, input_bytes *file, kerf_pool *pool, kerf_error *error)
{
    enum { CHUNK = 1 << 16 };
    struct stat status;
    const bool too_large = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) &&
                           status.st_size > KERF_MAX_DATA_BYTES;
    *file = (input_bytes){0};
    for (size_t got = CHUNK; got == CHUNK; file->size += got) {
        if (too_large || file->size > KERF_MAX_DATA_BYTES)
            return kerf_fail(error, KERF_PAST_LIMIT, "it is past the limit of %d GB for data",
                             KERF_MAX_DATA_BYTES >> 30);
        if (!KERF_RESERVE(pool, file->at, file->size + CHUNK + 1))
            return kerf_out_of_memory(error);
        got = fread(file->at + file->size, 1, CHUNK, stream);
    }
    file->at[file->size] = '\0';
    return !ferror(stream) || cannot_read(errno, error);
}

bool kerf_input_load(const char *path, input_bytes *file, kerf_pool *pool, kerf_error *error)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return cannot_read(errno, error);
    const bool ok = read_all(stream, file, pool, error);
    fclose(stream);
    return ok;
}

static bool is_ascii(input_bytes file)
{
    int bits = 0;
    for (size_t k = 0; k < file.size; k++)
        bits |= file.at[k];
    return !(bits & 0x80);
}

/* In UTF-16, digits and separators have a zero in every other byte. */
static const char *unmarked_encoding(input_bytes file)
{
    size_t zeros[2] = {0, 0}, size = file.size < 4096 ? file.size : 4096;
    for (size_t k = 0; k < size; k++)
        zeros[k % 2] += file.at[k] == '\0';
    if (zeros[1] > size / 4 && zeros[0] < size / 16 + 1)
        return "UTF-16LE";
    return zeros[0] > size / 4 && zeros[1] < size / 16 + 1 ? "UTF-16BE" : NULL;
}

static bool require_text(input_bytes *file, kerf_error *error)
{
    while (file->size > 0 && file->at[file->size - 1] == '\x1A') /* the end mark of DOS */
        file->at[--file->size] = '\0';
    return strlen(file->at) == file->size ||
           kerf_fail(error, KERF_BAD_FILE, "it holds zero bytes, so it is damaged or is not text");
}

bool kerf_input_decode(input_bytes *file, const char *encoding, bool *guessed, kerf_pool *pool,
                       kerf_error *error)
{
    const signature *other = find_signature(*file, other_formats);
    if (other)
        return kerf_fail(error, KERF_BAD_FILE, "it is %s", other->meaning);
    for (const signature *mark; (mark = find_signature(*file, marks)); file->size -= mark->size) {
        encoding = mark->meaning;
        file->at += mark->size;
    }
    encoding = encoding ? encoding : unmarked_encoding(*file);
    if (encoding)
        return kerf_convert_to_utf8(file, encoding, pool, error) && require_text(file, error);
    if (!require_text(file, error))
        return false;
    *guessed = !is_ascii(*file) && !kerf_convert_to_utf8(file, "UTF-8", pool, error);
    return !*guessed || (!pool->failed && kerf_convert_to_utf8(file, "CP1252", pool, error));
}
