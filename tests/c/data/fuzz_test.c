/* Damaged PNG and CSV files, and failed allocations: a read gives a sound map or a plain error, and
 * under the sanitizers touches nothing else and leaks nothing. */
#define _GNU_SOURCE
#include "kerf/map.h"

#include "base/text.h"
#include "failing_allocations.h"

#include <math.h>
#include <png.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include <cmocka.h>

enum { SIDE = 9, MOST_BYTES = 2048, TRIALS = 3000 };

typedef struct {
    unsigned char at[MOST_BYTES];
    size_t size;
} bytes;

static const double ends[] = {0, 1};
static const kerf_map_options placed = {.x = {ends, 2}, .y = {ends, 2}};

static size_t random_below(size_t limit)
{
    static uint64_t seed = 7;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(seed >> 33) % limit;
}

static kerf_map *read_bytes(const bytes *file, const kerf_map_options *options, kerf_error *error)
{
    char path[32];
    const int descriptor = memfd_create("map", 0);
    assert_int_equal(write(descriptor, file->at, file->size), file->size);
    kerf_format(path, sizeof path, "/dev/fd/%d", descriptor);
    kerf_map *map = kerf_map_read(path, options, error);
    close(descriptor);
    return map;
}

static bytes image(png_uint_32 format)
{
    png_uint_16 pixels[SIDE * SIDE];
    for (int k = 0; k < SIDE * SIDE; k++)
        pixels[k] = (png_uint_16)(k * 797);
    png_image header = {
        .version = PNG_IMAGE_VERSION, .width = SIDE, .height = SIDE, .format = format};
    bytes file = {.size = MOST_BYTES};
    assert_true(png_image_write_to_memory(&header, file.at, &file.size, 0, pixels, 0, NULL));
    return file;
}

static bytes text(const char *content, size_t size)
{
    bytes file = {.size = size};
    memcpy(file.at, content, size);
    return file;
}

#define TEXT(content) text(content, sizeof(content) - 1)

/* Without right checksums, no damage would get past the first test. */
static void mend_checksums(bytes *file)
{
    for (size_t at = 8; at + 12 <= file->size;) {
        const size_t length = png_get_uint_32(file->at + at);
        if (length > file->size - at - 12)
            return;
        png_save_uint_32(file->at + at + 8 + length,
                         (png_uint_32)crc32(0, file->at + at + 4, (uInt)length + 4));
        at += length + 12;
    }
}

/* Returns whether there was a map. */
static bool check_read(const bytes *file, const kerf_map_options *options)
{
    kerf_error error = {0};
    kerf_map *map = read_bytes(file, options, &error);
    if (!map) {
        assert_int_not_equal(error.status, KERF_OK);
        assert_non_null(strstr(error.message, "/dev/fd/"));
        return false;
    }
    const kerf_map_summary summary = kerf_map_summarise(map);
    double value;
    const kerf_vec2 corner = {fmin(summary.high.x, 1e300), fmin(summary.high.y, 1e300)};
    assert_true(kerf_map_value(map, corner, &value, &error));
    assert_true(value >= summary.least && value <= summary.greatest);
    kerf_release(map);
    return true;
}

static void damaged_images(void **state)
{
    (void)state;
    const bytes whole[] = {image(PNG_FORMAT_GRAY), image(PNG_FORMAT_LINEAR_Y)};
    for (int trial = 0; trial < TRIALS; trial++) {
        bytes file = whole[trial % 2];
        assert_true(trial > 1 || check_read(&file, &placed));
        file.at[random_below(trial % 3 ? file.size : 33)] ^= (unsigned char)(1 + random_below(255));
        assert_false(check_read(&file, &placed));
        mend_checksums(&file);
        check_read(&file, &placed);
        file.size = random_below(file.size);
        assert_false(check_read(&file, &placed));
    }
}

static void damaged_tables(void **state)
{
    (void)state;
    static const char marks[] = ",;\t \r\n\"#.-e019x(\xC2\xA0\xFF";
    const bytes whole[] = {
        TEXT("Title;;\r\n\"x\";y;E\n[mm];;\n0;0;1.000,5\n1;0;2\n0;1;3\n1;1;\"4\"\n"),
        TEXT("# a b\n1.5 2\n3 4e2\n"), TEXT("1,2\n3,4\n")};
    int accepted = 0;
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
        bytes file = whole[trial % 3];
        for (size_t count = random_below(6); count > 0; count--)
            file.at[random_below(file.size)] = (unsigned char)marks[random_below(sizeof marks)];
        file.size -= random_below(3) ? 0 : random_below(file.size);
        accepted += check_read(&file, trial % 2 ? &placed : NULL);
    }
    assert_in_range(accepted, TRIALS / 3, 2 * TRIALS);
}

static void failed_allocations(void **state)
{
    (void)state;
    const bytes files[] = {image(PNG_FORMAT_LINEAR_Y),
                           TEXT("x,y,\xB5\n0,0,1\n1,0,2\n0,1,3\n1,1,4\n"),
                           TEXT("\xFF\xFE"
                                "1\0;\0"
                                "2\0\n\0"
                                "3\0;\0"
                                "4\0")};
    for (size_t k = 0; k < sizeof files / sizeof *files; k++) {
        long turn = 1;
        for (bool done = false; !done; turn++) {
            kerf_error error;
            countdown = turn;
            kerf_map *map = read_bytes(&files[k], &placed, &error);
            done = countdown > 0;
            countdown = 0;
            assert_true(map ? done : error.status == KERF_NO_MEMORY);
            kerf_release(map);
        }
        assert_true(turn > 8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(damaged_images),
                                       cmocka_unit_test(damaged_tables),
                                       cmocka_unit_test(failed_allocations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
