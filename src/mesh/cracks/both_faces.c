/* Extends each side that holds one face of a crack over the other face, as Gmsh's Crack plugin does
 * only for the group that it was given. Faces that were named apart stay apart: those of which each
 * has a name that the other lacks. */
#include "mesh/cracks/cracks.h"

#include <string.h>

/* What an edge of a face is called, in rising order of intent. */
typedef enum { NAMELESS, SHARED_NAME, NUMBER_APART, NAME_APART } naming;

typedef struct {
    const kerf_mesh *mesh;
    unsigned char *naming; /* by edge */
    bool *adopted;         /* by edge */
    int *holder;           /* by edge: the last group to mark it */
    int *facing, *next;    /* by edge, the list of the edges that face it; all plus one */
} face_names;

static naming naming_apart(const char *name)
{
    return name[strspn(name, "0123456789")] ? NAME_APART : NUMBER_APART;
}

static void mark_members(const face_names *names, const mesh_group *group, int mark)
{
    for (int i = 0; i < group->count; i++)
        names->holder[group->members[i]] = mark;
}

static void note_naming(const face_names *names, const mesh_group *group, int mark)
{
    mark_members(names, group, mark);
    for (int i = 0; i < group->count; i++) {
        const int edge = group->members[i], across = names->mesh->edges[edge].across;
        const naming kind =
            across < 0 || names->holder[across] == mark ? SHARED_NAME : naming_apart(group->name);
        if (kind > names->naming[edge])
            names->naming[edge] = (unsigned char)kind;
    }
}

/* The most that an edge may already be called, for a side of this name to take it. A side such as
 * "upper" within "crack" means one face. The plugin may give the new face a number of its own. */
static naming most_naming(const char *name)
{
    static const char *const one_face[] = {"upper", "lower", "top",    "bottom", "left", "right",
                                           "plus",  "minus", "master", "slave",  NULL};
    if (kerf_name_holds(name, one_face))
        return NAMELESS;
    return naming_apart(name) == NAME_APART ? NUMBER_APART : SHARED_NAME;
}

/* A side that holds both faces of a part of a crack ends where it was drawn to end. */
static void extend(const face_names *names, mesh_group *group, int mark, kerf_pool *pool)
{
    const naming most = most_naming(group->name);
    mark_members(names, group, mark);
    for (int i = 0, count = group->count; i < count; i++) {
        const int member = group->members[i], across = names->mesh->edges[member].across;
        const naming limit = across >= 0 && names->holder[across] == mark ? NAMELESS : most;
        for (int edge = names->facing[member] - 1; edge >= 0; edge = names->next[edge] - 1)
            if (names->naming[edge] <= limit) {
                add_member(pool, group, edge);
                names->adopted[edge] = true;
            }
    }
}

void kerf_name_both_faces(const kerf_mesh *mesh, mesh_tiling *tiling, mesh_group *nameless)
{
    kerf_pool *pool = &tiling->pool;
    const int edges = mesh->edge_count, count = tiling->group_count[KERF_SIDE];
    const face_names names = {mesh,
                              KERF_ARRAY(pool, unsigned char, edges),
                              KERF_ARRAY(pool, bool, edges),
                              KERF_ARRAY(pool, int, edges),
                              KERF_ARRAY(pool, int, edges),
                              KERF_ARRAY(pool, int, edges)};
    if (pool->failed)
        return;
    for (int edge = 0; edge < edges; edge++)
        if (mesh->edges[edge].on_crack) {
            names.next[edge] = names.facing[mesh->edges[edge].across];
            names.facing[mesh->edges[edge].across] = edge + 1;
        }
    for (int g = 0; g < count; g++)
        note_naming(&names, &tiling->groups[KERF_SIDE][g], g + 1);
    for (int g = 0; g < count; g++)
        extend(&names, &tiling->groups[KERF_SIDE][g], g + 1, pool);
    for (int edge = 0; edge < edges; edge++)
        if (mesh->edges[edge].on_crack && names.naming[edge] == NAMELESS && !names.adopted[edge])
            add_member(pool, nameless, edge);
}
