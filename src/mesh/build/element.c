/* Turns a cell of first, second or third order into a tile. Only its shape is kept: a map that
 * quarter points made singular becomes a regular one. */
#include "base/vec2.h"
#include "mesh/build/tiling.h"
#include "mesh/rounding.h"

#include <float.h>

/* A parabola's height at 1/3, against that at 1/2. */
static const double third_of_parabola = 8.0 / 9;

typedef struct {
    const kerf_draft_cell *cell;
    int per_side, inner_count;
    bool mirrored; /* a clockwise cell is read backwards from its corner 0 */
    bool respaced; /* a side's nodes have been spaced evenly, so the inner nodes no longer fit */
} element;

static bool count_nodes(element *self)
{
    const int corners = self->cell->corner_count, nodes = self->cell->node_count;
    self->per_side = nodes >= 3 * corners ? 2 : nodes >= 2 * corners;
    self->inner_count = nodes - corners * (1 + self->per_side);
    const int complete = corners == 4 ? self->per_side * self->per_side : self->per_side / 2;
    return self->inner_count == 0 || self->inner_count == complete;
}

static int side_node(const element *self, int side, int place)
{
    const int corners = self->cell->corner_count, index = side * self->per_side + place;
    return self->cell
        ->nodes[corners + (self->mirrored ? corners * self->per_side - 1 - index : index)];
}

static double signed_area(const mesh_tiling *tiling, const kerf_draft_cell *cell)
{
    const kerf_vec2 *at = tiling->nodes;
    const int *node = cell->nodes;
    return vec2_cross(vec2_sub(at[node[2]], at[node[0]]),
                      vec2_sub(at[node[cell->corner_count - 1]], at[node[1]]));
}

/* The angle of the arc that a side of third order is cut from, or zero. `reach` is from its start
 * to its two inner nodes. A cubic would miss the arc by far more than the accuracy people
 * ask for. */
static double arc_angle(kerf_vec2 chord, const kerf_vec2 reach[2], double noise)
{
    double angle[2];
    for (int i = 0; i < 2; i++) {
        const kerf_vec2 rest = vec2_sub(chord, reach[i]);
        angle[i] = 2 * atan2(vec2_cross(reach[i], rest), vec2_dot(reach[i], rest));
    }
    const double step = vec2_distance(reach[0], reach[1]);
    const bool even = fabs(vec2_length(reach[0]) - step) < 1e-4 * step &&
                      fabs(vec2_distance(reach[1], chord) - step) < 1e-4 * step;
    return even && fabs(angle[0] - angle[1]) * step < 10 * noise && fabs(angle[0]) < M_PI
               ? (angle[0] + angle[1]) / 2
               : 0;
}

/* The offset at the middle of the parabola, symmetric about the chord's bisector, that passes
 * through a node at the fraction f of the chord and the height h: h / (4 f (1 - f)). */
static kerf_vec2 symmetric_offset(kerf_vec2 chord, kerf_vec2 reach, double fraction)
{
    return vec2_scale(0.25 / (fraction * (1 - fraction)), vec2_step(reach, -fraction, chord));
}

/* A side whose nodes lie on its chord is straight, however they are spaced along it. */
static mesh_modes side_bend(mesh_tiling *tiling, element *self, const mesh_tile *tile, int side)
{
    const kerf_vec2 from = tiling->nodes[tile->node[side]];
    const kerf_vec2 to = tiling->nodes[tile->node[tile_next(tile, side)]];
    const kerf_vec2 chord = vec2_sub(to, from);
    const double length = vec2_length(chord);
    const double noise = 1e-11 * length + 16 * DBL_EPSILON * vec2_length(from);
    kerf_vec2 reach[2] = {{0, 0}}, offsets[2] = {{0, 0}};
    bool straight = true;
    for (int i = 0; i < self->per_side; i++) {
        const kerf_vec2 node = tiling->nodes[side_node(self, side, i)];
        const double fraction = (i + 1.0) / (self->per_side + 1);
        reach[i] = vec2_sub(node, from);
        offsets[i] = vec2_step(reach[i], -fraction, chord);
        straight = straight && kerf_lies_on_chord(from, to, node, fraction);
    }
    const double shift = vec2_dot(offsets[0], chord) / (length * length);
    const bool quarter_point =
        self->per_side == 1 && fabs(shift) > SINGULAR_SHIFT && fabs(shift) < 1.5 * SINGULAR_SHIFT;
    if (quarter_point)
        offsets[0] = symmetric_offset(chord, reach[0], 0.5 + shift);
    if (quarter_point || (straight && fabs(shift) > SINGULAR_SHIFT / 4))
        self->respaced = true;
    if (straight)
        return (mesh_modes){0};
    const double angle = self->per_side == 2 ? arc_angle(chord, reach, noise) : 0;
    if (angle != 0)
        return kerf_bend_arc(&tiling->store, chord, angle);
    if (self->per_side == 1)
        offsets[0] = offsets[1] = vec2_scale(third_of_parabola, offsets[0]);
    return kerf_bend_through(&tiling->store, offsets);
}

/* How far an inner node lies from where the sides alone would put it. */
static kerf_vec2 inner_offset(const mesh_tiling *tiling, const element *self, const mesh_tile *tile,
                              int inner, double s, double t)
{
    const int node = self->cell->nodes[self->cell->node_count - self->inner_count + inner];
    const kerf_vec2 reach = vec2_sub(tiling->nodes[node], tiling->nodes[tile->node[0]]);
    return vec2_sub(vec2_sub(reach, kerf_tile_straight(tiling, tile, s, t)),
                    kerf_tile_offset(&tiling->store, tile, s, t));
}

static mesh_modes inner_bulge(mesh_tiling *tiling, const element *self, const mesh_tile *tile)
{
    if (tile->corner_count == 3) {
        const kerf_vec2 middle = inner_offset(tiling, self, tile, 0, 1.0 / 3, 1.0 / 3);
        return kerf_store_modes(&tiling->store, &middle, 1);
    }
    static const int inner_of[2][BULGE_MODES] = {{0, 1, 3, 2}, {0, 3, 1, 2}};
    kerf_vec2 offsets[BULGE_MODES];
    for (int k = 0; k < BULGE_MODES; k++)
        offsets[k] = self->inner_count == 1
                         ? vec2_scale(third_of_parabola * third_of_parabola,
                                      inner_offset(tiling, self, tile, 0, 0.5, 0.5))
                         : inner_offset(tiling, self, tile, inner_of[self->mirrored][k],
                                        (k % 2 ? 2.0 : 1.0) / 3, (k < 2 ? 1.0 : 2.0) / 3);
    return kerf_bulge_through(&tiling->store, offsets);
}

bool kerf_tile_from_cell(mesh_tiling *tiling, const kerf_draft_cell *cell, mesh_tile *tile,
                         int inside[4])
{
    const int corners = cell->corner_count;
    element self = {.cell = cell, .mirrored = signed_area(tiling, cell) < 0};
    tile->corner_count = corners;
    for (int k = 0; k < corners; k++)
        tile->node[k] = cell->nodes[self.mirrored ? (corners - k) % corners : k];
    if (!count_nodes(&self))
        return kerf_tile_fail(tiling, tile, "has a number of nodes that no cell has");
    bool curved = false;
    for (int side = 0; side < corners; side++) {
        inside[side] = -1;
        for (int i = 0; i < self.per_side; i++)
            if (side_node(&self, side, i) > inside[side])
                inside[side] = side_node(&self, side, i);
        if (self.per_side > 0)
            tile->bend[side] = side_bend(tiling, &self, tile, side);
        curved = curved || tile->bend[side].count > 0;
    }
    if (curved && self.inner_count > 0 && !self.respaced)
        tile->bulge = inner_bulge(tiling, &self, tile);
    return true;
}
