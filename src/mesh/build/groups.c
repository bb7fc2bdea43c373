/* Gives the mesh its named groups: one per name, sorted, and with both faces of each crack. */
#include "mesh/build/tiling.h"

#include <stdlib.h>
#include <string.h>

static void add_member(kerf_pool *pool, mesh_group *group, int member)
{
    if (KERF_RESERVE(pool, group->members, group->count + 1))
        group->members[group->count++] = member;
}

/* An edge of a face that has no name takes those of the edge across, or else goes into `rest`. */
static void complete_faces(const kerf_mesh *mesh, mesh_tiling *tiling, mesh_group *rest)
{
    enum { NAMED = 1, ADOPTED = 2 };
    unsigned char *state = KERF_ARRAY(&tiling->pool, unsigned char, mesh->edge_count);
    /* For each edge, the list of nameless edges that face it; all plus one. */
    int *facing = KERF_ARRAY(&tiling->pool, int, mesh->edge_count);
    int *next = KERF_ARRAY(&tiling->pool, int, mesh->edge_count);
    if (!state || !facing || !next)
        return;
    mesh_group *groups = tiling->groups[KERF_SIDE];
    for (int g = 0; g < tiling->group_count[KERF_SIDE]; g++)
        for (int i = 0; i < groups[g].count; i++)
            state[groups[g].members[i]] = NAMED;
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].on_crack && !state[edge]) {
            next[edge] = facing[mesh->edges[edge].across];
            facing[mesh->edges[edge].across] = edge + 1;
        }
    for (int g = 0; g < tiling->group_count[KERF_SIDE]; g++)
        for (int i = 0, count = groups[g].count; i < count; i++)
            for (int edge = facing[groups[g].members[i]] - 1; edge >= 0; edge = next[edge] - 1) {
                add_member(&tiling->pool, &groups[g], edge);
                state[edge] = ADOPTED;
            }
    for (int edge = 0; edge < mesh->edge_count; edge++)
        if (mesh->edges[edge].on_crack && !state[edge])
            add_member(&tiling->pool, rest, edge);
}

static int compare_members(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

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
        int *members = groups[g].members, distinct = 1;
        qsort(members, (size_t)groups[g].count, sizeof *members, compare_members);
        for (int i = 1; i < groups[g].count; i++)
            if (members[i] != members[distinct - 1])
                members[distinct++] = members[i];
        mesh->groups[kind][mesh->group_count[kind]++] = (mesh_group){
            kerf_pool_string(pool, groups[g].name),
            kerf_pool_copy(pool, members, (size_t)distinct, sizeof *members), distinct};
    }
}

bool kerf_mesh_take_groups(kerf_mesh *mesh, mesh_tiling *tiling)
{
    for (int g = 0; g < tiling->group_count[KERF_SIDE]; g++) {
        mesh_group *group = &tiling->groups[KERF_SIDE][g];
        for (int i = 0; i < group->count; i++)
            group->members[i] = mesh->cells[group->members[i] / 4].edge[group->members[i] % 4];
    }
    mesh_group nameless = {.name = "crack"};
    complete_faces(mesh, tiling, &nameless);
    if (KERF_RESERVE(&tiling->pool, tiling->groups[KERF_SIDE], tiling->group_count[KERF_SIDE] + 1))
        tiling->groups[KERF_SIDE][tiling->group_count[KERF_SIDE]++] = nameless;
    for (int kind = 0; kind < 3; kind++) {
        join_namesakes(&tiling->pool, tiling->groups[kind], tiling->group_count[kind]);
        keep_groups(mesh, kind, tiling->groups[kind], tiling->group_count[kind]);
    }
    return kerf_pool_ok(&tiling->pool, tiling->error) &&
           kerf_pool_ok(&mesh->object.pool, tiling->error);
}
