#include "mesh/gmsh/diagnose.h"

#include "base/text.h"
#include "base/vec2.h"
#include "mesh/mesh.h"

#include <string.h>

enum { MOST_NAMES = 5 };

const char *kerf_msh_why_empty(const msh_reader *reader)
{
    if (!reader->has_groups && reader->entities.count == 0)
        return "Mesh.SaveAll (-save_all) drops all physical groups from MSH 2.2; save the mesh "
               "without it, or as MSH 4.1";
    return "Gmsh passes over entities that do not exist or are not meshed; check the numbers that "
           "the group lists, which Boolean operations can change";
}

/* The first few of some names, for a message. */
typedef struct {
    char text[400];
    int count;
} name_list;

static void add_name(name_list *list, const char *name)
{
    kerf_list_name(list->text, sizeof list->text, list->count++, MOST_NAMES, name);
}

static bool has_side(const kerf_mesh *mesh, const char *name)
{
    for (int g = 0; g < mesh->group_count[KERF_SIDE]; g++)
        if (strcmp(mesh->groups[KERF_SIDE][g].name, name) == 0)
            return true;
    return false;
}

bool kerf_msh_warn_of_lost_names(const msh_reader *reader, kerf_mesh *mesh)
{
    name_list empty = {0}, stray = {0};
    for (int g = 0; g < reader->physicals.count; g++) {
        const msh_group *group = &reader->physicals.items[g];
        if (group->count == 0 && group->dimension < 3)
            add_name(&empty, group->name);
        else if (group->dimension == 1 && stray.count <= MOST_NAMES && !has_side(mesh, group->name))
            add_name(&stray, group->name);
    }
    const char *file = reader->scan.origin ? reader->scan.origin : reader->scan.path;
    kerf_object *object = &mesh->object;
    if (empty.count > 0)
        kerf_warn(&object->warnings, &object->pool, "%.300s: the physical %s %s %s no elements: %s",
                  file, empty.count > 1 ? "groups" : "group", empty.text,
                  empty.count > 1 ? "have" : "has", kerf_msh_why_empty(reader));
    if (stray.count > 0)
        kerf_warn(&object->warnings, &object->pool,
                  "%.300s: the physical %s %s %s on no cell's edge, and left out; in Gmsh, embed a "
                  "curve with Curve{...} In Surface{...}",
                  file, stray.count > 1 ? "curves" : "curve", stray.text,
                  stray.count > 1 ? "are" : "is");
    return !object->pool.failed;
}

static bool ends_at(const kerf_draft_group *curve, int node)
{
    int edges = 0;
    for (int i = 0; i < 2 * curve->count; i++)
        edges += curve->members[i] == node;
    return edges == 1;
}

static bool is_flat(const kerf_draft *draft, const kerf_draft_cell *cell)
{
    const kerf_vec2 first = draft->nodes[cell->nodes[0]];
    const kerf_vec2 a = vec2_sub(draft->nodes[cell->nodes[1]], first);
    const kerf_vec2 b = vec2_sub(draft->nodes[cell->nodes[2]], first);
    return fabs(vec2_cross(a, b)) <= 1e-6 * (vec2_dot(a, a) + vec2_dot(b, b));
}

/* Gmsh takes such an end for an inner point, and joins it to the edge by a cell of no area. */
void kerf_msh_diagnose_mouth(const kerf_draft *draft, int bad_cell, kerf_error *error)
{
    const kerf_draft_cell *cell = &draft->cells[bad_cell];
    for (int g = 0; g < draft->group_count; g++) {
        const kerf_draft_group *curve = &draft->groups[g];
        if (curve->kind != KERF_SIDE || !(curve->cut || is_flat(draft, cell)))
            continue;
        for (int k = 0; k < cell->corner_count; k++) {
            if (!ends_at(curve, cell->nodes[k]))
                continue;
            const kerf_vec2 end = draft->nodes[cell->nodes[k]];
            kerf_append_error(error,
                              ". The curve \"%.60s\" ends there, at (%g, %g). A mouth must be a "
                              "point of the outline: split the edge at it, with BooleanFragments "
                              "in OpenCASCADE",
                              curve->name, end.x, end.y);
            return;
        }
    }
}
