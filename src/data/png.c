/* A map from a grey PNG image: value = black + (white - black) level/65535, with the level widened
 * to 16 bits. Levels are data, so gamma and colour profiles are not applied. */
#include "data/png.h"

#include "data/map.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { WHITE = 65535, SAMPLE_BYTES = 2 };

typedef struct {
    input_bytes left;
    kerf_pool pool;
    kerf_map *map;
    unsigned char *pixels;
    int channels;
    kerf_error *error;
} png_reader;

static void on_error(png_structp png, png_const_charp message)
{
    png_reader *reader = png_get_error_ptr(png);
    kerf_set_error(reader->error, KERF_BAD_FILE, "the PNG image is damaged (%.200s)", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *memory = malloc(size);
    ((png_reader *)png_get_mem_ptr(png))->pool.failed |= !memory;
    return memory;
}

static void release(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void take_bytes(png_structp png, png_bytep bytes, size_t size)
{
    input_bytes *left = png_get_io_ptr(png);
    if (size > left->size)
        png_error(png, "it ends too soon");
    memcpy(bytes, left->at, size);
    left->at += size;
    left->size -= size;
}

/* Any damage is an error, and chunks that do not bear on the levels are passed over. */
static void read_header(png_structp png, png_infop info, png_reader *reader)
{
    png_set_read_fn(png, &reader->left, take_bytes);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_benign_errors(png, 0);
    png_read_info(png, info);
}

static bool read_pixels(png_structp png, png_infop info, png_reader *reader)
{
    png_set_expand_16(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    const size_t rows = (size_t)reader->map->y.count, row_bytes = png_get_rowbytes(png, info);
    reader->channels = png_get_channels(png, info);
    reader->pixels = kerf_pool_array(&reader->pool, rows, row_bytes);
    if (!reader->pixels)
        return false;
    for (int pass = 0; pass < passes; pass++)
        for (size_t row = 0; row < rows; row++)
            png_read_row(png, reader->pixels + row * row_bytes, NULL);
    png_read_end(png, info);
    return true;
}

static bool decode(png_structp png, png_infop info, png_reader *reader)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    read_header(png, info, reader);
    reader->map = kerf_map_blank(png_get_image_width(png, info), png_get_image_height(png, info),
                                 NULL, reader->error);
    return reader->map && read_pixels(png, info, reader);
}

static int level_of(const unsigned char *pixel, int channel)
{
    return png_get_uint_16(pixel + (size_t)channel * SAMPLE_BYTES);
}

static bool take_levels(const png_reader *reader, const double range[2])
{
    const int channels = reader->channels, columns = reader->map->x.count;
    for (int k = 0; k < columns * reader->map->y.count; k++) {
        const unsigned char *pixel = reader->pixels + (size_t)k * (size_t)channels * SAMPLE_BYTES;
        const int level = level_of(pixel, 0);
        const bool clear = channels % 2 == 0 && level_of(pixel, channels - 1) != WHITE;
        if (clear || (channels > 2 && (level_of(pixel, 1) != level || level_of(pixel, 2) != level)))
            return kerf_fail(reader->error, KERF_BAD_FILE,
                             "the pixel in row %d, column %d is %s, so it stands for no one value; "
                             "save the image as opaque greys",
                             k / columns + 1, k % columns + 1, clear ? "transparent" : "coloured");
        const double fraction = (double)level / WHITE;
        reader->map->values[k] = (1 - fraction) * range[0] + fraction * range[1];
    }
    return true;
}

kerf_map *kerf_map_from_png(input_bytes file, const kerf_map_options *options, kerf_error *error)
{
    static const double unit_range[] = {0, 1};
    if (options->x_column || options->y_column || options->value_column) {
        kerf_set_error(error, KERF_BAD_INPUT,
                       "an image has no named columns; say where it lies, as in x = {0, 1}");
        return NULL;
    }
    png_reader reader = {.left = file, .error = error};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning,
                                               &reader, allocate, release);
    png_infop info = png_create_info_struct(png);
    reader.pool.failed |= !info;
    bool ok = info && decode(png, info, &reader);
    png_destroy_read_struct(&png, &info, NULL);
    ok = kerf_pool_ok(&reader.pool, error) && ok &&
         take_levels(&reader, options->range ? options->range : unit_range) &&
         kerf_map_place(reader.map, options, error);
    kerf_pool_free(&reader.pool);
    return kerf_object_or_null(reader.map, ok);
}
