/* The weight q of the domain integrals. A nodal one moves the vertices, and each cell's map with
 * them, so that J is the derivative of the discrete energy. Regular cells at the tip must then move
 * as a whole; collapsed ones hold the tip's field however they are stretched. */
#include "fracture/domain.h"

/* The smooth weight at a distance; `derivative` gets its derivative. */
static double profile(const tip_domain *domain, double distance, double *derivative)
{
    const double width = (1 - WEIGHT_PLATEAU) * domain->radius;
    const double x = fmin(fmax((domain->radius - distance) / width, 0), 1), y = x * (1 - x);
    *derivative = -140 * y * y * y / width;
    return x * x * x * x * (35 - x * (84 - x * (70 - 20 * x)));
}

void kerf_corner_weights(const tip_domain *domain, int cell, double corners[4])
{
    basis_field field;
    const kerf_vec2 base =
        kerf_space_gather(domain->survey->solution->space, cell, domain->weights, &field);
    for (int k = 0; k < 4; k++)
        corners[k] = base.x + field.at[k / 2 * field.size + k % 2].x;
}

static void set_nodal_weights(const tip_domain *domain)
{
    const space_cell *cells = domain->survey->solution->space->cells;
    const int *const end = domain->cells + domain->cell_count;
    for (const int *cell = domain->cells; cell < end; cell++) {
        kerf_vec2 corners[4];
        double derivative;
        kerf_corner_offsets(domain, &(cell_piece){*cell, {0, 1}, {0, 1}}, corners);
        for (int k = 0; k < 4; k++)
            if (!kerf_element_corner_hangs(&cells[*cell].shape, k))
                domain->weights[cells[*cell].node[k]].x =
                    profile(domain, vec2_length(corners[k]), &derivative);
    }
    for (const int *cell = domain->cells; cell < end; cell++)
        if (cell_extent(domain, *cell).farthest > domain->radius)
            for (int k = 0; k < 4; k++)
                domain->weights[cells[*cell].node[k]].x = 0;
}

void kerf_set_radius(tip_domain *domain, double radius, weight_kind wanted)
{
    const space_cell *cells = domain->survey->solution->space->cells;
    const bool core_fits = domain->core_size <= fmax(radius, domain->smooth);
    domain->radius = radius;
    domain->nodal = wanted != SMOOTH_WEIGHT;
    domain->second = wanted == SECOND_WEIGHT;
    if (domain->nodal)
        set_nodal_weights(domain);
    for (int k = 0; domain->nodal && k < domain->cell_count; k++) {
        const int cell = domain->cells[k];
        double q[4];
        if (cell_extent(domain, cell).nearest > 0)
            continue;
        kerf_corner_weights(domain, cell, q);
        if (core_fits && kerf_closes_on_tip(domain, cell))
            domain->weights[cells[cell].node[0]].x = 1;
        else
            domain->nodal = q[0] + q[1] + q[2] + q[3] == 4;
    }
}

double kerf_least_radius(const tip_domain *domain)
{
    for (int k = 0; k < domain->cell_count && domain->core_size <= domain->smooth; k++)
        if (kerf_closes_on_tip(domain, domain->cells[k]))
            return domain->core_size;
    return 0;
}

bool kerf_closes_on_tip(const tip_domain *domain, int cell)
{
    return domain->survey->solution->space->cells[cell].map.power &&
           kerf_piece_extent(domain, &(cell_piece){cell, {0, 0}, {0, 1}}).nearest == 0;
}

/* The fraction of its change along s that a nodal weight has made, and its derivative. It follows
 * the distance, but leaves the tip as its square: a slope there would meet the 1/r of the field
 * that draws out T, and make T's error one of the first order. */
static double progress(const tip_domain *domain, int cell, double s, double *derivative)
{
    const cell_map map = domain->survey->solution->space->cells[cell].map;
    *derivative = map.power ? map.power * pow(s, map.power - 1) : 1;
    const double distance = map.power ? *derivative * s / map.power : s;
    if (!kerf_closes_on_tip(domain, cell))
        return distance;
    *derivative *= domain->second ? 3 * distance * distance : 2 * distance;
    return distance * distance * (domain->second ? distance : 1);
}

void kerf_set_weight(const tip_domain *domain, int cell, const double q[4], double s, double t,
                     domain_point *at)
{
    double derivative;
    if (!domain->nodal) {
        const double distance = vec2_length(at->offset);
        at->q = profile(domain, distance, &derivative);
        at->grad_q = vec2_scale(derivative / distance, at->offset);
        return;
    }
    const cell_point map = kerf_cell_point(&at->jacobian, 1);
    const double out = progress(domain, cell, s, &derivative), twist = q[3] - q[2] - (q[1] - q[0]);
    const double by_s = (q[1] - q[0] + t * twist) * derivative, by_t = q[2] - q[0] + out * twist;
    at->q = q[0] + out * (q[1] - q[0]) + t * by_t;
    at->grad_q =
        in_tip_frame(domain->tip, vec2_step(vec2_scale(by_s, map.grad_s), by_t, map.grad_t));
}
