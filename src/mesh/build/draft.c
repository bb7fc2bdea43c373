/* Takes a draft in: its cells become joined tiles, its arcs are bent and its cracks are cut. */
#include "base/vec2.h"
#include "mesh/build/match.h"
#include "mesh/build/tiling.h"

#include <string.h>

typedef struct {
    mesh_tiling *tiling;
    const kerf_draft *draft;
    kerf_pool scratch;
    int *tile_of; /* each cell's tile */
    int *inside;  /* for kerf_tiling_join */
    int *found;   /* two sides for each arc, and then for each edge of each side group */
} intake;

static void sort_corners(const kerf_draft_cell *cell, int none, int key[4])
{
    for (int k = 0; k < 4; k++) {
        const int node = k < cell->corner_count ? cell->nodes[k] : none;
        int place = k;
        for (; place > 0 && key[place - 1] > node; place--)
            key[place] = key[place - 1];
        key[place] = node;
    }
}

/* Cells with the same corners are one cell, listed twice. */
static bool make_tiles(intake *self)
{
    const kerf_draft *draft = self->draft;
    mesh_tiling *tiling = self->tiling;
    int *keys = KERF_ARRAY(&self->scratch, int, 4 * draft->cell_count);
    for (size_t i = 0; keys && i < (size_t)draft->cell_count; i++)
        sort_corners(&draft->cells[i], draft->node_count, &keys[4 * i]);
    if (keys)
        self->tile_of =
            kerf_match_keys(&self->scratch, keys, 4, draft->cell_count, draft->node_count);
    tiling->tiles = KERF_ARRAY(&tiling->pool, mesh_tile, draft->cell_count);
    if (!self->tile_of || !tiling->tiles)
        return kerf_out_of_memory(tiling->error);
    self->inside = keys;
    for (int i = 0; i < draft->cell_count; i++) {
        if (self->tile_of[i] != i) {
            self->tile_of[i] = self->tile_of[self->tile_of[i]];
            continue;
        }
        const size_t place = (size_t)tiling->tile_count;
        self->tile_of[i] = tiling->tile_count++;
        tiling->tiles[place].source = i;
        if (!kerf_tile_from_cell(tiling, &draft->cells[i], &tiling->tiles[place],
                                 &self->inside[4 * place]))
            return false;
    }
    return true;
}

static bool join_tiles(intake *self)
{
    const kerf_draft *draft = self->draft;
    int count = draft->arc_count;
    for (int g = 0; g < draft->group_count; g++)
        count += draft->groups[g].kind == KERF_SIDE ? draft->groups[g].count : 0;
    int *pairs = KERF_ARRAY(&self->scratch, int, 2 * count), *end = pairs;
    self->found = KERF_ARRAY(&self->scratch, int, 2 * count);
    if (!pairs || !self->found)
        return kerf_out_of_memory(self->tiling->error);
    for (int i = 0; i < draft->arc_count; i++, end += 2)
        memcpy(end, draft->arcs[i].node, 2 * sizeof *end);
    for (int g = 0; g < draft->group_count; g++)
        for (int i = 0; draft->groups[g].kind == KERF_SIDE && i < 2 * draft->groups[g].count; i++)
            *end++ = draft->groups[g].members[i];
    return kerf_tiling_join(self->tiling, self->inside, pairs, count, self->found);
}

static bool fail_between(const mesh_tiling *tiling, const int *pair, const char *complaint)
{
    const kerf_vec2 from = tiling->nodes[pair[0]], to = tiling->nodes[pair[1]];
    kerf_append_error(tiling->error, " from (%g, %g) to (%g, %g) %s", from.x, from.y, to.x, to.y,
                      complaint);
    return false;
}

static bool bend_arc(mesh_tiling *tiling, const kerf_draft_arc *arc, const int found[2])
{
    for (int i = 0; i < 2 && found[i] >= 0; i++) {
        mesh_tile *tile = &tiling->tiles[found[i] / 4];
        const kerf_vec2 from = tiling->nodes[tile->node[found[i] % 4]];
        const kerf_vec2 to = tiling->nodes[tile->node[tile_next(tile, found[i] % 4)]];
        const kerf_vec2 chord = vec2_sub(to, from), spoke = vec2_sub(from, arc->center);
        const double angle =
            atan2(vec2_cross(spoke, chord), vec2_dot(spoke, vec2_sub(to, arc->center)));
        tile->bend[found[i] % 4] = kerf_bend_arc(&tiling->store, chord, angle);
    }
    if (found[0] >= 0)
        return true;
    kerf_set_error(tiling->error, KERF_BAD_INPUT, "the arc");
    return fail_between(tiling, arc->node, "is no cell's edge");
}

/* A side that lies wholly off the body is left out; one that is partly off would mislead. */
static bool take_side(intake *self, const kerf_draft_group *given, const int *found,
                      mesh_group *group)
{
    const int *stray = NULL;
    for (int i = 0; i < 2 * given->count; i++)
        if (found[i] >= 0)
            group->members[group->count++] = found[i];
        else if (i % 2 == 0)
            stray = &given->members[i];
    if (!stray || (group->count == 0 && !given->cut))
        return true;
    kerf_set_error(self->tiling->error, KERF_BAD_INPUT, "the part of the %s \"%.100s\"",
                   given->cut ? "crack" : "side", given->name);
    return fail_between(self->tiling, stray,
                        "is no cell's edge; in Gmsh, embed the curve with Curve{...} In "
                        "Surface{...}");
}

/* The same goes for a group of points. */
static bool check_points(const mesh_tiling *tiling, const mesh_group *group, const bool *is_corner)
{
    int stray = -1, held = 0;
    for (int i = 0; i < group->count; i++) {
        held += is_corner[group->members[i]];
        stray = is_corner[group->members[i]] ? stray : group->members[i];
    }
    return stray < 0 || held == 0 ||
           kerf_fail(tiling->error, KERF_BAD_INPUT,
                     "the point \"%.100s\" at (%g, %g) is no cell's corner; in Gmsh, embed it with "
                     "Point{...} In Surface{...}",
                     group->name, tiling->nodes[stray].x, tiling->nodes[stray].y);
}

static bool check_all_points(intake *self)
{
    const mesh_tiling *tiling = self->tiling;
    bool *is_corner = KERF_ARRAY(&self->scratch, bool, tiling->node_count);
    if (!is_corner)
        return kerf_out_of_memory(tiling->error);
    for (int i = 0; i < tiling->tile_count; i++)
        for (int k = 0; k < tiling->tiles[i].corner_count; k++)
            is_corner[tiling->tiles[i].node[k]] = true;
    for (int g = 0; g < tiling->group_count[KERF_POINT]; g++)
        if (!check_points(tiling, &tiling->groups[KERF_POINT][g], is_corner))
            return false;
    return true;
}

/* `cuts` counts the cut edges that meet at each node. Only cracks that were drawn one by one, and
 * so have their ends listed, may cross. */
static bool cut_along(mesh_tiling *tiling, const mesh_group *group, unsigned char *cuts)
{
    for (int i = 0; i < group->count; i++) {
        const int side = group->members[i], twin = tiling->tiles[side / 4].twin[side % 4];
        for (int end = 0; twin >= 0 && end < 2; end++) {
            mesh_tile *tile = &tiling->tiles[(end ? twin : side) / 4];
            const int k = (end ? twin : side) % 4;
            const kerf_vec2 at = tiling->nodes[tile->node[k]];
            tile->twin[k] = -1;
            if (++cuts[tile->node[k]] > 3 && tiling->crack_count == 0)
                return kerf_fail(tiling->error, KERF_BAD_INPUT, "cracks cross at (%g, %g)", at.x,
                                 at.y);
        }
    }
    return true;
}

static bool take_groups(intake *self, const int *found)
{
    mesh_tiling *tiling = self->tiling;
    unsigned char *cuts = KERF_ARRAY(&self->scratch, unsigned char, tiling->node_count);
    for (int kind = 0; kind < 3; kind++)
        tiling->groups[kind] = KERF_ARRAY(&tiling->pool, mesh_group, self->draft->group_count);
    tiling->is_cut = KERF_ARRAY(&tiling->pool, bool, self->draft->group_count);
    if (!cuts || tiling->pool.failed)
        return kerf_out_of_memory(tiling->error);
    for (int g = 0; g < self->draft->group_count; g++) {
        const kerf_draft_group *given = &self->draft->groups[g];
        const int most = given->kind == KERF_SIDE ? 2 * given->count : given->count;
        mesh_group *group = &tiling->groups[given->kind][tiling->group_count[given->kind]++];
        *group = (mesh_group){given->name, KERF_ARRAY(&tiling->pool, int, most), 0};
        if (!group->members)
            return kerf_out_of_memory(tiling->error);
        if (given->kind == KERF_SIDE) {
            tiling->is_cut[tiling->group_count[KERF_SIDE] - 1] = given->cut;
            if (!take_side(self, given, found, group) ||
                (given->cut && !cut_along(tiling, group, cuts)))
                return false;
            found += most;
            continue;
        }
        for (; group->count < most; group->count++) {
            const int member = given->members[group->count];
            group->members[group->count] =
                given->kind == KERF_REGION ? self->tile_of[member] : member;
        }
    }
    return true;
}

bool kerf_tiling_from_draft(mesh_tiling *tiling, const kerf_draft *draft)
{
    intake self = {.tiling = tiling, .draft = draft};
    tiling->node_count = draft->node_count;
    tiling->nodes =
        kerf_pool_copy(&tiling->pool, draft->nodes, (size_t)draft->node_count, sizeof(kerf_vec2));
    tiling->crack_ends = draft->crack_ends;
    tiling->crack_count = draft->crack_count;
    bool ok = kerf_pool_ok(&tiling->pool, tiling->error) && make_tiles(&self) && join_tiles(&self);
    const int *found = self.found;
    for (int i = 0; ok && i < draft->arc_count; i++, found += 2)
        ok = bend_arc(tiling, &draft->arcs[i], found);
    ok = ok && take_groups(&self, found) && check_all_points(&self) &&
         kerf_pool_ok(&tiling->pool, tiling->error);
    kerf_pool_free(&self.scratch);
    return ok;
}
