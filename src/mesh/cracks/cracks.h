/* Finding the cracks of a mesh however they were drawn, and what may have been meant otherwise.
 * docs/cracks.md gives the rules. Each step returns false with the error set. */
#ifndef KERF_MESH_CRACKS_CRACKS_H
#define KERF_MESH_CRACKS_CRACKS_H

#include "mesh/build/tiling.h"

/* hanging.c: refuses hanging nodes, which would pass for cracks. */
bool kerf_tiling_refuse_hanging_nodes(mesh_tiling *tiling);

/* sharpen.c: gives each thin slit a tip in place of its blunt end, and repairs the tiles. */
bool kerf_tiling_sharpen(mesh_tiling *tiling);

/* tips.c, faces.c and groups.c: steps of kerf_tiling_finish, in this order. */
bool kerf_mesh_find_tips(kerf_mesh *mesh, mesh_tiling *tiling);
bool kerf_mesh_find_faces(kerf_mesh *mesh, mesh_tiling *tiling);
bool kerf_mesh_take_groups(kerf_mesh *mesh, mesh_tiling *tiling);

/* both_faces.c: extends the tiling's sides, which hold edges by now, over both faces of each crack.
 * Faces that stay without a name go into `nameless`. */
void kerf_name_both_faces(const kerf_mesh *mesh, mesh_tiling *tiling, mesh_group *nameless);

/* seams.c, ligaments.c and uncut.c add warnings to a finished mesh. `scratch` remembers a lack of
 * memory. `declared` marks the edges of the sides that were given as cracks. If the cracks were
 * `chosen`, only a curve that is named like one is in doubt. */
void kerf_warn_of_seams(kerf_mesh *mesh, const bool *declared, kerf_pool *scratch);
void kerf_warn_of_ligaments(kerf_mesh *mesh, kerf_pool *scratch);
void kerf_warn_of_needles(kerf_mesh *mesh);
void kerf_warn_of_uncut_curves(kerf_mesh *mesh, bool chosen, kerf_pool *scratch);

static inline void add_member(kerf_pool *pool, mesh_group *group, int member)
{
    if (KERF_RESERVE(pool, group->members, group->count + 1))
        group->members[group->count++] = member;
}

/* names.c: whether a name holds one of the words, in any case of letters. The list ends in NULL. */
bool kerf_name_holds(const char *name, const char *const *words);

#endif
