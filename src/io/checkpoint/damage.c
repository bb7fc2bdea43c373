/* A problem's damage in a checkpoint. The field itself is a second solution, after the first. */
#include "io/checkpoint/checkpoint.h"

enum { TOUGHNESS_SIZE = 8, LINE_SIZE = 32 };

static void record_toughness(checkpoint *point, kerf_damage *damage)
{
    record *file = &point->file;
    kerf_toughness *copy = kerf_record_array(file, (size_t)damage->toughness_count, sizeof *copy);
    for (int k = 0; !file->failed && k < damage->toughness_count; k++) {
        if (damage->toughness)
            copy[k] = damage->toughness[k];
        copy[k].region = kerf_record_name(file, copy[k].region);
        const kerf_function_role role = {KERF_OF_DAMAGE, k, copy[k].region, "Gc", 2, 1};
        kerf_checkpoint_field(point, &role, &copy[k].Gc);
    }
    damage->toughness = copy;
}

static void record_cracks(record *file, kerf_damage *damage)
{
    damage->crack_count = kerf_record_length(file, damage->crack_count, LINE_SIZE);
    kerf_broken_line *copy = kerf_record_array(file, (size_t)damage->crack_count, sizeof *copy);
    for (int k = 0; !file->failed && k < damage->crack_count; k++) {
        if (damage->cracks)
            copy[k] = damage->cracks[k];
        kerf_record_vec2(file, &copy[k].from);
        kerf_record_vec2(file, &copy[k].to);
    }
    damage->cracks = copy;
}

void kerf_checkpoint_damage(checkpoint *point, kerf_damage *damage, kerf_condition *conditions,
                            int condition_count)
{
    record *file = &point->file;
    if (point->version < 3)
        return;
    damage->toughness_count = kerf_record_length(file, damage->toughness_count, TOUGHNESS_SIZE);
    if (damage->toughness_count == 0)
        return;
    record_toughness(point, damage);
    kerf_record_reals(file, &damage->length, 1);
    damage->model = kerf_record_integer(file, (int)damage->model, KERF_AT2, KERF_AT1);
    damage->split =
        kerf_record_integer(file, (int)damage->split, KERF_NO_SPLIT, KERF_SPECTRAL_SPLIT);
    record_cracks(file, damage);
    for (int k = 0; !file->failed && k < condition_count; k++)
        conditions[k].intact = kerf_record_integer(file, conditions[k].intact, 0, 1);
}
