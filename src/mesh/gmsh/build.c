/* Builds the mesh from what was read. */
#include "mesh/gmsh/build.h"

#include "base/object.h"
#include "base/text.h"
#include "mesh/gmsh/diagnose.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* Only the cells' nodes count: a file may also hold stray points, such as the centre of an arc. */
static void check_plane(msh_reader *reader)
{
    const msh_node *first = &reader->nodes[reader->cell_nodes[0]], *worst = first;
    double extent = 0;
    for (size_t i = 0; i < reader->cell_node_count; i++) {
        const msh_node *node = &reader->nodes[reader->cell_nodes[i]];
        const double reach = fabs(node->x - first->x) + fabs(node->y - first->y);
        extent = reach > extent ? reach : extent;
        worst = fabs(node->z - first->z) > fabs(worst->z - first->z) ? node : worst;
    }
    if (fabs(worst->z - first->z) > 1e-8 * extent)
        kerf_scan_fail(&reader->scan, worst->place,
                       "this is a 3D mesh: node %lld has z = %g and node %lld has z = %g; Kerf "
                       "needs a flat surface in the xy plane",
                       (long long)worst->tag, worst->z, (long long)first->tag, first->z);
}

static bool is_called(const msh_group *group, const char *name)
{
    char number[16];
    kerf_format(number, sizeof number, "%d", group->tag);
    return strcmp(name, group->name) == 0 || strcmp(name, number) == 0;
}

static bool is_crack(const msh_group *group, const kerf_read_options *options)
{
    for (int i = 0; options->cracks && i < options->crack_count; i++)
        if (is_called(group, options->cracks[i]))
            return true;
    return !options->cracks && strcasecmp(group->name, "crack") == 0;
}

static void check_crack_name(msh_reader *reader, const char *name)
{
    const char **names = KERF_ARRAY(&reader->pool, const char *, reader->physicals.count);
    int count = 0;
    bool is_empty = false;
    for (int g = 0; names && g < reader->physicals.count; g++) {
        const msh_group *group = &reader->physicals.items[g];
        is_empty |= group->dimension == 1 && is_called(group, name);
        if (group->dimension != 1 || group->count == 0)
            continue;
        if (is_called(group, name))
            return;
        names[count++] = group->name;
    }
    if (is_empty) {
        kerf_scan_fail(&reader->scan, NULL,
                       "the physical curve \"%.100s\" has no elements to cut: %s", name,
                       kerf_msh_why_empty(reader));
        return;
    }
    kerf_scan_fail(&reader->scan, NULL, "there is no physical curve \"%.100s\" to cut", name);
    kerf_suggest(reader->scan.error, name, names, count);
}

static void draft_groups(msh_reader *reader, const kerf_read_options *options, kerf_draft *draft)
{
    static const kerf_group_kind kinds[] = {KERF_POINT, KERF_SIDE, KERF_REGION};
    kerf_draft_group *groups = KERF_ARRAY(&reader->pool, kerf_draft_group, reader->physicals.count);
    for (int g = 0; groups && g < reader->physicals.count; g++) {
        msh_group *group = &reader->physicals.items[g];
        char number[16];
        kerf_format(number, sizeof number, "%d", group->tag);
        if (!group->name)
            group->name = kerf_pool_string(&reader->pool, number);
        const bool curve = group->dimension == 1;
        if (group->name && group->count > 0)
            groups[draft->group_count++] = (kerf_draft_group){
                kinds[group->dimension], group->name, group->members,
                group->count / (curve ? 2 : 1), curve && is_crack(group, options)};
    }
    draft->groups = groups;
    for (int i = 0; options->cracks && i < options->crack_count && msh_ok(reader); i++)
        check_crack_name(reader, options->cracks[i]);
}

static void draft_cells(msh_reader *reader, kerf_draft *draft)
{
    kerf_vec2 *nodes = KERF_ARRAY(&reader->pool, kerf_vec2, reader->node_count);
    for (int i = 0; nodes && i < reader->node_count; i++)
        nodes[i] = (kerf_vec2){reader->nodes[i].x, reader->nodes[i].y};
    const int *next = reader->cell_nodes;
    for (int i = 0; i < reader->cell_count; next += reader->cells[i++].node_count)
        reader->cells[i].nodes = next;
    *draft = (kerf_draft){.nodes = nodes,
                          .node_count = reader->node_count,
                          .cells = reader->cells,
                          .cell_count = reader->cell_count};
}

kerf_mesh *kerf_msh_build(msh_reader *reader, const kerf_read_options *options)
{
    if (reader->cell_count == 0) {
        kerf_scan_fail(&reader->scan, NULL,
                       "there are no triangles or quadrilaterals; once a model has physical "
                       "groups, Gmsh saves only those, so give it a Physical Surface and mesh it "
                       "with gmsh -2");
        return NULL;
    }
    kerf_draft draft;
    check_plane(reader);
    draft_cells(reader, &draft);
    draft_groups(reader, options, &draft);
    if (!kerf_pool_ok(&reader->pool, reader->scan.error) || reader->scan.failed)
        return NULL;
    kerf_error cause;
    int bad_cell;
    kerf_mesh *mesh = kerf_mesh_new(&draft, &bad_cell, &cause);
    if (mesh && !kerf_msh_warn_of_lost_names(reader, mesh)) {
        kerf_out_of_memory(reader->scan.error);
        return kerf_object_or_null(mesh, false);
    }
    if (!mesh) {
        if (bad_cell >= 0 && cause.status == KERF_BAD_INPUT)
            kerf_msh_diagnose_mouth(&draft, bad_cell, &cause);
        kerf_scan_fail(&reader->scan, bad_cell < 0 ? NULL : reader->cell_places[bad_cell], "%s",
                       cause.message);
        reader->scan.error->status = cause.status == KERF_BAD_INPUT ? KERF_BAD_FILE : cause.status;
    }
    return mesh;
}
