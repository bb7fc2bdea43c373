/* Maps in a checkpoint. Each is stored where it is first used, and known by its number from then.
 */
#include "data/map.h"

#include "io/checkpoint/checkpoint.h"

/* The record takes numbers that it may change, so those of a saved map go through a copy. */
static void record_numbers(record *file, const double *saved, double *loaded, size_t count)
{
    enum { BATCH = 1024 };
    double batch[BATCH];
    for (size_t first = 0; first < count && !file->failed; first += BATCH) {
        const size_t size = count - first < BATCH ? count - first : BATCH;
        for (size_t k = 0; saved && !loaded && k < size; k++)
            batch[k] = saved[first + k];
        kerf_record_reals(file, loaded ? loaded + first : batch, size);
    }
}

static void record_axis(record *file, const map_axis *axis, map_axis *loaded)
{
    if (axis->count == 1)
        return;
    record_numbers(file, &axis->low, loaded ? &loaded->low : NULL, 1);
    record_numbers(file, &axis->high, loaded ? &loaded->high : NULL, 1);
    record_numbers(file, axis->at, loaded ? loaded->at : NULL, (size_t)axis->count);
}

/* Gives the map that is read, or NULL while writing or after a failure. */
static kerf_map *record_grid(record *file, const kerf_map *saved)
{
    const char *origin = kerf_record_name(file, saved ? saved->origin : NULL);
    const int columns = kerf_record_integer(file, saved ? saved->x.count : 0, 1, KERF_MAX_PIXELS);
    const int rows =
        kerf_record_length(file, saved ? saved->y.count : 0, (size_t)columns * REAL_SIZE);
    kerf_map *loaded = saved || file->failed
                           ? NULL
                           : kerf_map_blank((size_t)columns, (size_t)rows, origin, file->error);
    const kerf_map *map = saved ? saved : loaded;
    if (!map) {
        kerf_record_note(file, false);
        return NULL;
    }
    record_axis(file, &map->x, loaded ? &loaded->x : NULL);
    record_axis(file, &map->y, loaded ? &loaded->y : NULL);
    record_numbers(file, map->values, loaded ? loaded->values : NULL,
                   (size_t)columns * (size_t)rows);
    return kerf_object_or_null(loaded,
                               loaded && !file->failed &&
                                   kerf_record_note(file, kerf_map_finish(loaded, file->error)));
}

static const kerf_map *record_new_map(record *file, const kerf_map *saved)
{
    kerf_map *loaded = record_grid(file, saved);
    double width = saved ? saved->width : 0;
    kerf_record_reals(file, &width, 1);
    if (saved && width > 0) {
        record_grid(file, saved->source);
        record_grid(file, saved->variance);
    } else if (loaded && width > 0) {
        loaded->width = width;
        loaded->source = record_grid(file, NULL);
        loaded->variance = record_grid(file, NULL);
        if (loaded->variance)
            kerf_record_expect(file, loaded->variance->least >= 0);
    }
    return saved ? kerf_retain(saved) : loaded;
}

const kerf_map *kerf_checkpoint_map(checkpoint *point, const kerf_map *saved)
{
    record *file = &point->file;
    int number = 0;
    while (number < point->map_count && point->maps[number] != saved)
        number++;
    number = kerf_record_integer(file, number, 0, point->map_count);
    if (number == point->map_count && !file->failed &&
        kerf_record_note(file, kerf_pool_reserve(&file->pool, &point->maps, (size_t)number + 1,
                                                 sizeof(kerf_map *)) ||
                                   kerf_out_of_memory(file->error)))
        point->maps[point->map_count++] = record_new_map(file, saved);
    return file->failed ? NULL : point->maps[number];
}
