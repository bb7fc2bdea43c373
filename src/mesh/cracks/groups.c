/* Gives the mesh its named groups: one per name, sorted, and with both faces of each crack. */
#include "base/order.h"
#include "mesh/cracks/cracks.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    int place;
} name_entry;

static int compare_names(const void *first, const void *second)
{
    const name_entry *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order ? order : a->place - b->place;
}

/* Moves the members of each group to the first group of that name. */
static void join_namesakes(kerf_pool *pool, mesh_group *groups, int count)
{
    name_entry *entries = KERF_ARRAY(pool, name_entry, count);
    if (!entries)
        return;
    for (int g = 0; g < count; g++)
        entries[g] = (name_entry){groups[g].name, g};
    qsort(entries, (size_t)count, sizeof *entries, compare_names);
    for (int i = 1, leader = 0; i < count; i++) {
        mesh_group *group = &groups[entries[i].place];
        if (strcmp(entries[i].name, entries[leader].name) != 0)
            leader = i;
        while (leader != i && group->count > 0)
            add_member(pool, &groups[entries[leader].place], group->members[--group->count]);
    }
}

static void keep_groups(kerf_mesh *mesh, int kind, mesh_group *groups, int count)
{
    kerf_pool *pool = &mesh->object.pool;
    mesh->groups[kind] = KERF_ARRAY(pool, mesh_group, count);
    for (int g = 0; mesh->groups[kind] && g < count; g++) {
        if (groups[g].count == 0)
            continue;
        int *members = groups[g].members;
        const int distinct = kerf_sort_distinct(members, groups[g].count);
        mesh->groups[kind][mesh->group_count[kind]++] = (mesh_group){
            kerf_pool_string(pool, groups[g].name),
            kerf_pool_copy(pool, members, (size_t)distinct, sizeof *members), distinct};
    }
}

static void turn_sides_into_edges(const kerf_mesh *mesh, mesh_tiling *tiling)
{
    tiling->declared = KERF_ARRAY(&tiling->pool, bool, mesh->edge_count);
    for (int g = 0; g < tiling->group_count[KERF_SIDE]; g++) {
        mesh_group *group = &tiling->groups[KERF_SIDE][g];
        for (int i = 0; i < group->count; i++) {
            group->members[i] = mesh->cells[group->members[i] / 4].edge[group->members[i] % 4];
            if (tiling->declared && tiling->is_cut && tiling->is_cut[g])
                tiling->declared[group->members[i]] = true;
        }
    }
}

bool kerf_mesh_take_groups(kerf_mesh *mesh, mesh_tiling *tiling)
{
    turn_sides_into_edges(mesh, tiling);
    join_namesakes(&tiling->pool, tiling->groups[KERF_SIDE], tiling->group_count[KERF_SIDE]);
    mesh_group nameless = {.name = "crack"};
    if (tiling->is_cut)
        kerf_name_both_faces(mesh, tiling, &nameless);
    if (KERF_RESERVE(&tiling->pool, tiling->groups[KERF_SIDE], tiling->group_count[KERF_SIDE] + 1))
        tiling->groups[KERF_SIDE][tiling->group_count[KERF_SIDE]++] = nameless;
    for (int kind = 0; kind < 3; kind++) {
        join_namesakes(&tiling->pool, tiling->groups[kind], tiling->group_count[kind]);
        keep_groups(mesh, kind, tiling->groups[kind], tiling->group_count[kind]);
    }
    return kerf_pool_ok(&tiling->pool, tiling->error) &&
           kerf_pool_ok(&mesh->object.pool, tiling->error);
}
