/* A material in a checkpoint. Its law, plane and parameters go by name, so that tables may grow
 * without changing the format; version 1 has numbers. */
#include "io/checkpoint/checkpoint.h"

#include <string.h>

static void record_custom_law(checkpoint *point, kerf_function_role role, kerf_custom_law *custom)
{
    const struct {
        const char *key;
        int outputs;
        kerf_function *function;
    } parts[] = {{"stress", 3, &custom->stress},
                 {"tangent", 9, &custom->tangent},
                 {"energy", 1, &custom->energy},
                 {"admissible", 1, &custom->admissible}};
    role.inputs = 5;
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++) {
        role.key = parts[k].key;
        role.outputs = parts[k].outputs;
        kerf_checkpoint_function(point, &role, parts[k].function);
    }
}

static void record_numbered_law(record *file, kerf_material *material)
{
    material->kind = kerf_record_integer(file, 0, KERF_HOOKE, KERF_CUSTOM);
    material->plane = kerf_record_integer(file, 0, KERF_PLANE_STRESS, KERF_PLANE_STRAIN);
}

static bool find_plane(const char *name, kerf_plane first, kerf_plane *plane, kerf_error *error)
{
    for (*plane = first; kerf_plane_name(*plane); ++*plane)
        if (strcmp(kerf_plane_name(*plane), name) == 0)
            return true;
    return kerf_fail(error, KERF_BAD_FILE, "there is no plane called \"%.60s\"", name);
}

static bool find_law(const char *name, const char *form, const char *plane,
                     const char *const *names, kerf_material *material, kerf_error *error)
{
    const bool conducts = strcmp(name, kerf_law_name(KERF_CONDUCTION)) == 0 && names[0] &&
                          !names[1] && kerf_law_parameter_place(KERF_CONDUCTION, names[0]) == 0;
    material->kind = KERF_CONDUCTION;
    return (conducts || kerf_law_find(name, form, names, &material->kind, error)) &&
           find_plane(plane, conducts ? KERF_HEAT_FLOW : 0, &material->plane, error);
}

/* Gives the names of the parameters that are in the file. */
static void record_named_law(record *file, kerf_material *material, const char **names)
{
    const char *const *known = kerf_law_parameters(material->kind);
    const char *name = kerf_record_name(file, kerf_law_name(material->kind));
    const char *form = kerf_record_name(file, kerf_law_form(material->kind));
    const char *plane = kerf_record_name(file, kerf_plane_name(material->plane));
    int count = 0;
    while (known[count])
        count++;
    count = kerf_record_integer(file, count, 0, KERF_MAX_PARAMETERS);
    for (int k = 0; k < count; k++)
        kerf_record_expect(file, (names[k] = kerf_record_name(file, known[k])) != NULL);
    if (kerf_record_expect(file, name && plane) && name && plane &&
        !kerf_record_note(file, find_law(name, form, plane, names, material, file->error)))
        kerf_append_error(file->error, "; a newer Kerf may have it");
}

const kerf_material *kerf_checkpoint_material(checkpoint *point, kerf_function_role role,
                                              const kerf_material *saved)
{
    record *file = &point->file;
    kerf_material copy = saved ? *saved : (kerf_material){0};
    const char *listed[KERF_MAX_PARAMETERS + 1] = {0};
    if (point->version == 1)
        record_numbered_law(file, &copy);
    else
        record_named_law(file, &copy, listed);
    const char *const *names = point->version == 1 ? kerf_law_parameters(copy.kind) : listed;
    for (int k = 0; !file->failed && (role.key = names[k]); k++)
        kerf_checkpoint_field(point, &role,
                              &copy.parameters[kerf_law_parameter_place(copy.kind, role.key)]);
    if (copy.kind == KERF_CUSTOM)
        record_custom_law(point, role, &copy.custom);
    role.key = "expansion";
    if (point->version >= 2 && (copy.expands = kerf_record_integer(file, copy.expands, 0, 1)))
        kerf_checkpoint_field(point, &role, &copy.expansion);
    if (file->failed)
        return NULL;
    if (saved)
        return kerf_retain(saved);
    kerf_material *made =
        copy.kind == KERF_CUSTOM
            ? kerf_material_custom(&copy.custom, file->error)
            : kerf_material_new(copy.kind, copy.plane, copy.parameters, file->error);
    made = kerf_material_expanding_as(made, &copy, file->error);
    kerf_record_note(file, made != NULL);
    return made;
}
