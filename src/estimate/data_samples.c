#include "estimate/data_samples.h"

#include "base/quadrature.h"
#include "base/vec2.h"

enum { SAMPLES_ACROSS = 96 /* the body */ };

static const double inset = 1e-6;

static void move_sample(const kerf_space *space, int cell, double s, double t, data_sample *at)
{
    const int gauss = kerf_element_gauss(&space->cells[cell].shape);
    double across[MAX_GAUSS], up[MAX_GAUSS];
    at->s = s, at->t = t;
    at->position = kerf_space_position(space, cell, s, t);
    at->count = gauss * gauss;
    kerf_gauss_interpolation(kerf_gauss(gauss), s, across);
    kerf_gauss_interpolation(kerf_gauss(gauss), t, up);
    for (int j = 0; j < gauss; j++)
        for (int i = 0; i < gauss; i++)
            at->weight[j * gauss + i] = across[i] * up[j];
}

bool kerf_visit_data_samples(const kerf_space *space, int cell, sample_visitor *visit,
                             void *context, kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&space->cells[cell].shape));
    data_sample at = {.fraction = rule->point[0], .on_side = true};
    bool ok = true;
    for (int side = 0; ok && side < 4; side++) {
        const double across = kerf_side_is_far(side) ? 1 - inset : inset;
        if (kerf_side_is_point(space->cells[cell].map, side))
            continue;
        move_sample(space, cell, side % 2 ? across : 0.5, side % 2 ? 0.5 : across, &at);
        ok = visit(context, &at, error);
    }
    const mesh_jacobian mean = kerf_space_mean_jacobian(space, cell);
    const int columns = 1 + (int)(SAMPLES_ACROSS * vec2_length(mean.along_s) / space->mesh->size);
    const int rows = 1 + (int)(SAMPLES_ACROSS * vec2_length(mean.along_t) / space->mesh->size);
    const bool large = columns > rule->count || rows > rule->count;
    const int count = large ? columns * rows : rule->count + 1;
    at.fraction = 1.0 / count;
    at.on_side = false;
    /* Each row and column is shifted a little, so that together they miss no thin band. */
    for (int k = 0; ok && k < count; k++) {
        const int column = k % columns, row = k / columns;
        if (large)
            move_sample(space, cell, (column + (row + 0.5) / rows) / columns,
                        (row + (column + 0.5) / columns) / rows, &at);
        else
            move_sample(space, cell, (k + 0.5) / count, (k + 0.5) / count, &at);
        ok = visit(context, &at, error);
    }
    return ok;
}
