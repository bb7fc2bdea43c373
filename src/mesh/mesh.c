/* What a finished mesh tells. */
#include "mesh/mesh.h"

#include <string.h>

double kerf_mesh_area(const kerf_mesh *mesh)
{
    return mesh->area - mesh->filled;
}

int kerf_mesh_cell_count(const kerf_mesh *mesh)
{
    return mesh->cell_count;
}

int kerf_mesh_tip_count(const kerf_mesh *mesh)
{
    return mesh->tip_count;
}

kerf_tip kerf_mesh_tip(const kerf_mesh *mesh, int tip)
{
    const mesh_tip *found = &mesh->tips[tip];
    return (kerf_tip){mesh->vertices[found->vertex], found->ahead, found->crack, found->end};
}

int kerf_mesh_group_count(const kerf_mesh *mesh, kerf_group_kind kind)
{
    return mesh->group_count[kind];
}

const char *kerf_mesh_group_name(const kerf_mesh *mesh, kerf_group_kind kind, int group)
{
    return mesh->groups[kind][group].name;
}

int kerf_mesh_find_group(const kerf_mesh *mesh, kerf_group_kind kind, const char *name,
                         kerf_error *error)
{
    static const char *const kinds[] = {"side", "region", "point"};
    const int count = mesh->group_count[kind];
    for (int group = 0; group < count; group++)
        if (strcmp(mesh->groups[kind][group].name, name) == 0)
            return group;
    kerf_set_error(error, KERF_BAD_INPUT, "the mesh has no %s \"%.100s\"", kinds[kind], name);
    kerf_pool scratch = {0};
    const char **names = KERF_ARRAY(&scratch, const char *, count);
    for (int group = 0; names && group < count; group++)
        names[group] = mesh->groups[kind][group].name;
    if (names)
        kerf_suggest(error, name, names, count);
    kerf_pool_free(&scratch);
    return -1;
}

static void release_original(void *mesh)
{
    kerf_release(((kerf_mesh *)mesh)->original);
}

kerf_mesh *kerf_mesh_with_statement(const kerf_mesh *mesh, const char *statement, size_t size,
                                    kerf_error *error)
{
    kerf_mesh *copy = kerf_object_new(sizeof *copy, release_original, error);
    if (!copy)
        return NULL;
    const kerf_object head = copy->object;
    *copy = *mesh;
    copy->object = head;
    copy->object.warnings = mesh->object.warnings;
    copy->original = kerf_retain(mesh);
    return kerf_object_or_null(copy, kerf_mesh_set_statement(copy, statement, size, error));
}

bool kerf_mesh_set_statement(kerf_mesh *mesh, const char *statement, size_t size, kerf_error *error)
{
    mesh->statement = kerf_pool_copy(&mesh->object.pool, statement, size, 1);
    mesh->statement_size = mesh->statement ? size : 0;
    return kerf_pool_ok(&mesh->object.pool, error);
}

static bool same_points(const kerf_vec2 *a, const kerf_vec2 *b, int count)
{
    for (int i = 0; i < count; i++)
        if (a[i].x != b[i].x || a[i].y != b[i].y)
            return false;
    return true;
}

bool kerf_mesh_same(const kerf_mesh *a, const kerf_mesh *b)
{
    if (a == b)
        return true;
    if (a->vertex_count != b->vertex_count || a->edge_count != b->edge_count ||
        a->cell_count != b->cell_count || a->store.count != b->store.count)
        return false;
    for (int cell = 0; cell < a->cell_count; cell++)
        if (memcmp(a->cells[cell].vertex, b->cells[cell].vertex, sizeof a->cells->vertex) != 0)
            return false;
    for (int edge = 0; edge < a->edge_count; edge++)
        if (a->edges[edge].bend.count != b->edges[edge].bend.count)
            return false;
    return same_points(a->vertices, b->vertices, a->vertex_count) &&
           same_points(a->store.modes, b->store.modes, a->store.count);
}
