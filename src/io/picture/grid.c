#include "io/picture/grid.h"

#include <stdlib.h>

grid *kerf_grid_new(const kerf_view *view, bool needs_fields, kerf_error *error)
{
    grid *self = calloc(1, sizeof *self);
    if (!self) {
        kerf_out_of_memory(error);
        return NULL;
    }
    self->view = view;
    self->has_fields = needs_fields || view->deform != 0;
    self->error = error;
    return self;
}

void kerf_grid_free(grid *self)
{
    if (self)
        kerf_pool_free(&self->pool);
    free(self);
}

static void spread(double from, double to, int count, double *values)
{
    for (int i = 0; i < count; i++)
        values[i] = i + 1 == count ? to : from + (to - from) * i / (count - 1);
}

bool kerf_grid_sample(grid *self, patch part, int count)
{
    const kerf_view *view = self->view;
    const int across = part.from.x < part.to.x ? count : 1,
              up = part.from.y < part.to.y ? count : 1;
    const bool has_fields = self->has_fields;
    double s[FINEST], t[FINEST];
    spread(part.from.x, part.to.x, across, s);
    spread(part.from.y, part.to.y, up, t);
    if (!kerf_may_continue(self->error) ||
        (has_fields && !kerf_solution_sample(view->solution, part.cell, s, across, t, up,
                                             self->points, self->error)))
        return false;
    for (int k = 0; k < across * up; k++) {
        const kerf_point *point = &self->points[k];
        const kerf_vec2 position =
            has_fields ? point->position
                       : kerf_space_position(view->space, part.cell, s[k % across], t[k / across]);
        const kerf_vec2 drawn = vec2_step(vec2_sub(position, view->corner), view->deform,
                                          vec2_sub(point->displacement, view->anchor));
        self->at[k] = vec2_scale(1 / view->pixel, drawn);
        if (k == 0)
            self->box[0] = self->box[1] = self->at[0];
        widen_box(self->box, self->at[k]);
    }
    return true;
}

bool kerf_grid_in_view(const grid *self)
{
    const double margin = grid_size(self) / 4;
    return self->box[1].x + margin >= 0 && self->box[0].x - margin <= self->view->width &&
           self->box[1].y + margin >= 0 && self->box[0].y - margin <= self->view->height;
}
