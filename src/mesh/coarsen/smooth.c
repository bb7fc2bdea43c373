/* Moves one node to lower the distortion of its cells: a step of Newton's method with a diagonal
 * Hessian from central differences, halved until it gains. A node on a curve moves along it. */
#include "base/vec2.h"
#include "mesh/coarsen/quads.h"

#include <string.h>

/* As fractions of the node's shortest edge. */
static const double difference_step = 0.02, longest_step = 0.6;

typedef struct {
    quad_mesh *mesh;
    quad_node *node;
    const coarse_curve *curve;
    kerf_vec2 best;
    double least, of_cell[MOST_AT_NODE]; /* the distortions at the best place */
} search;

/* The sum of the distortions with the node at a place, which becomes the best if it is. */
static double try_place(search *self, kerf_vec2 place)
{
    quad_node *node = self->node;
    double sum = 0, of_cell[MOST_AT_NODE];
    node->at = self->curve ? kerf_quads_project(self->curve, place) : place;
    for (int i = 0; i < node->cell_count; i++) {
        of_cell[i] = kerf_quads_distortion(self->mesh, &self->mesh->cells[node->cells[i]]);
        sum += of_cell[i];
    }
    if (sum < self->least) {
        self->least = sum;
        self->best = node->at;
        memcpy(self->of_cell, of_cell, sizeof of_cell);
    }
    return sum;
}

/* Newton's step along a vector, as a multiple of it. */
static double newton_step(search *self, kerf_vec2 from, double value, kerf_vec2 along)
{
    const double ahead = try_place(self, vec2_step(from, difference_step, along));
    const double behind = try_place(self, vec2_step(from, -difference_step, along));
    const double fall = difference_step * (behind - ahead) / 2, bend = ahead + behind - 2 * value;
    return fabs(fall) < longest_step * bend ? fall / bend : copysign(longest_step, fall);
}

static void descend(search *self, double size)
{
    const kerf_vec2 from = self->best;
    const double value = self->least;
    kerf_vec2 along = {size, 0};
    if (self->curve)
        along = self->curve->radius > 0 ? vec2_scale(size / self->curve->radius,
                                                     vec2_left(vec2_sub(from, self->curve->origin)))
                                        : vec2_scale(size, self->curve->direction);
    kerf_vec2 step = vec2_scale(newton_step(self, from, value, along), along);
    if (!self->curve)
        step.y = size * newton_step(self, from, value, vec2_left(along));
    for (int halving = 0; halving < 3 && try_place(self, vec2_add(from, step)) >= value; halving++)
        step = vec2_scale(0.5, step);
}

void kerf_quads_smooth(quad_mesh *mesh, int node)
{
    quad_node *moved = &mesh->nodes[node];
    if (moved->fixed || moved->cell_count == 0 || mesh->trial.node_count == MOST_IN_TRIAL ||
        mesh->trial.cell_count + moved->cell_count > MOST_IN_TRIAL)
        return;
    search self = {.mesh = mesh,
                   .node = kerf_quads_edit_node(mesh, node),
                   .curve = moved->link_count > 0 ? &mesh->curves[moved->links[0].curve] : NULL,
                   .best = moved->at};
    kerf_vec2 centroid = {0, 0};
    double shortest = INFINITY;
    for (int i = 0; i < moved->cell_count; i++) {
        const quad_cell *cell = &mesh->cells[moved->cells[i]];
        const kerf_vec2 edge = vec2_sub(mesh->nodes[quad_after(cell, node, 1)].at, moved->at);
        centroid = vec2_step(centroid, 1.0 / moved->cell_count, edge);
        shortest = vec2_dot(edge, edge) < shortest ? vec2_dot(edge, edge) : shortest;
        self.least += cell->distortion;
    }
    const double before = self.least;
    if (!self.curve && before > 2 * moved->cell_count)
        try_place(&self, vec2_add(moved->at, centroid));
    descend(&self, sqrt(shortest));
    moved->at = self.best;
    for (int i = 0; self.least < before && i < moved->cell_count; i++)
        kerf_quads_edit_cell(mesh, moved->cells[i])->distortion = self.of_cell[i];
}
