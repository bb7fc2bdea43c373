/* Where a space's cells lie. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "space/space.h"

static double cell_width(cell_address address)
{
    return 1.0 / (double)(UINT64_C(1) << (unsigned)address.level);
}

static kerf_vec2 coarse_offset(cell_address address, const leaf_point *point, kerf_vec2 origin)
{
    const double width = cell_width(address);
    const kerf_vec2 corner = {((double)address.i + point->origin.x) * width,
                              ((double)address.j + point->origin.y) * width};
    return vec2_step(vec2_sub(corner, origin), width, point->offset);
}

kerf_vec2 kerf_space_coarse_offset(const kerf_space *space, int cell, double s, double t,
                                   kerf_vec2 origin)
{
    const space_cell *mapped = &space->cells[cell];
    const leaf_point point = kerf_map_kind(mapped->map)->to_leaf(mapped->map, s, t);
    return coarse_offset(mapped->address, &point, origin);
}

/* The chain rule through any map. No derivative is a difference of positions. */
static mesh_jacobian mapped_jacobian(const kerf_mesh *mesh, const space_cell *cell, double s,
                                     double t)
{
    const leaf_point point = kerf_map_kind(cell->map)->to_leaf(cell->map, s, t);
    const kerf_vec2 at = coarse_offset(cell->address, &point, (kerf_vec2){0, 0});
    const mesh_jacobian coarse = kerf_mesh_jacobian(mesh, cell->address.root, at.x, at.y);
    const kerf_vec2 a = vec2_scale(cell_width(cell->address), coarse.along_s);
    const kerf_vec2 b = vec2_scale(cell_width(cell->address), coarse.along_t);
    return (mesh_jacobian){coarse.position,
                           vec2_step(vec2_scale(point.along_s.x, a), point.along_s.y, b),
                           vec2_step(vec2_scale(point.along_t.x, a), point.along_t.y, b)};
}

/* A regular cell's grid is one in the coarse cell too, which is faster. */
static void grid_jacobians(const kerf_mesh *mesh, cell_address address, const double *s,
                           int s_count, const double *t, int t_count, mesh_jacobian *jacobians)
{
    const double width = cell_width(address);
    double coarse_s[MAX_GRID] = {0}, coarse_t[MAX_GRID] = {0};
    for (int i = 0; i < s_count; i++)
        coarse_s[i] = ((double)address.i + s[i]) * width;
    for (int j = 0; j < t_count; j++)
        coarse_t[j] = ((double)address.j + t[j]) * width;
    kerf_mesh_jacobians(mesh, address.root, coarse_s, s_count, coarse_t, t_count, jacobians);
    for (int k = 0; k < s_count * t_count; k++) {
        jacobians[k].along_s = vec2_scale(width, jacobians[k].along_s);
        jacobians[k].along_t = vec2_scale(width, jacobians[k].along_t);
    }
}

void kerf_space_jacobians(const kerf_space *space, int cell, const double *s, int s_count,
                          const double *t, int t_count, mesh_jacobian *jacobians)
{
    const space_cell *mapped = &space->cells[cell];
    if (!mapped->map.power) {
        grid_jacobians(space->mesh, mapped->address, s, s_count, t, t_count, jacobians);
        return;
    }
    for (int j = 0; j < t_count; j++)
        for (int i = 0; i < s_count; i++)
            *jacobians++ = mapped_jacobian(space->mesh, mapped, s[i], t[j]);
}

/* Under the power 2 a crack's field is as good at any distance; under a higher one the error of a
 * derivative outgrows it, inside the innermost Gauss point. */
double kerf_space_off_point(const kerf_space *space, int cell, double s)
{
    const space_cell *mapped = &space->cells[cell];
    if (!mapped->map.power)
        return s;
    const double innermost = kerf_gauss(kerf_element_gauss(&mapped->shape))->point[0];
    return s < (mapped->map.power == 2 ? 1e-6 : innermost / 4) ? innermost : s;
}

mesh_jacobian kerf_space_jacobian(const kerf_space *space, int cell, double s, double t)
{
    mesh_jacobian jacobian;
    kerf_space_jacobians(space, cell, &s, 1, &t, 1, &jacobian);
    return jacobian;
}

/* A triangle's centroid is two thirds of the way out, and its mean width half the greatest. */
mesh_jacobian kerf_space_mean_jacobian(const kerf_space *space, int cell)
{
    const int power = space->cells[cell].map.power;
    const double s = power ? pow(2.0 / 3, 1.0 / power) : 0.5;
    mesh_jacobian mean = kerf_space_jacobian(space, cell, s, 0.5);
    if (power) {
        mean.along_s = vec2_scale(1.5 * s / power, mean.along_s);
        mean.along_t = vec2_scale(0.75, mean.along_t);
    }
    return mean;
}

kerf_vec2 kerf_space_position(const kerf_space *space, int cell, double s, double t)
{
    return kerf_space_jacobian(space, cell, s, t).position;
}

cell_point kerf_cell_point(const mesh_jacobian *jacobian, double weight)
{
    const double area = vec2_cross(jacobian->along_s, jacobian->along_t), inverse = 1 / area;
    return (cell_point){jacobian->position, vec2_scale(-inverse, vec2_left(jacobian->along_t)),
                        vec2_scale(inverse, vec2_left(jacobian->along_s)), weight * area};
}

int kerf_space_gauss_points(const kerf_space *space, int cell, cell_point *points)
{
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&space->cells[cell].shape));
    const int count = rule->count;
    mesh_jacobian jacobians[MAX_POINTS];
    kerf_space_jacobians(space, cell, rule->point, count, rule->point, count, jacobians);
    for (int j = 0, q = 0; j < count; j++)
        for (int i = 0; i < count; i++, q++)
            points[q] = kerf_cell_point(&jacobians[q], rule->weight[i] * rule->weight[j]);
    return count * count;
}

void kerf_space_side_jacobians(const kerf_space *space, int cell, int side, const double *fractions,
                               int count, mesh_jacobian *jacobians)
{
    const double across = kerf_side_is_far(side);
    if (side % 2 == 0)
        kerf_space_jacobians(space, cell, fractions, count, &across, 1, jacobians);
    else
        kerf_space_jacobians(space, cell, &across, 1, fractions, count, jacobians);
}

kerf_vec2 kerf_side_normal(const mesh_jacobian *jacobian, int side)
{
    return vec2_scale(side < 2 ? -1 : 1,
                      vec2_left(side % 2 ? jacobian->along_t : jacobian->along_s));
}

static leaf_side leaf_side_of(const space_cell *cell, int side)
{
    return kerf_map_kind(cell->map)->side(cell->map, side);
}

int kerf_space_coarse_edge(const kerf_space *space, int cell, int side, double fractions[2])
{
    const cell_address address = space->cells[cell].address;
    const leaf_side whole = leaf_side_of(&space->cells[cell], side);
    const uint64_t last = (UINT64_C(1) << (unsigned)address.level) - 1;
    const uint64_t along = whole.side % 2 ? address.j : address.i;
    if (whole.side < 0 ||
        (whole.side % 2 ? address.i : address.j) != (kerf_side_is_far(whole.side) ? last : 0))
        return -1;
    const int edge = space->mesh->cells[address.root].edge[whole.side];
    const bool with_edge = (space->mesh->edges[edge].cell[0] == address.root) == (whole.side < 2);
    for (unsigned end = 0; end < 2; end++) {
        const double fraction = (double)(along + end) * cell_width(address);
        fractions[end != whole.reversed] = with_edge ? fraction : 1 - fraction;
    }
    return edge;
}

static double signed_power(double base, double exponent)
{
    return exponent == 1 ? base : copysign(pow(fabs(base), exponent), base);
}

double kerf_space_side_parameter(const kerf_space *space, int cell, int side, double fraction)
{
    double ends[2] = {0, 1};
    kerf_space_coarse_edge(space, cell, side, ends);
    const int power = leaf_side_of(&space->cells[cell], side).power;
    return ends[0] + signed_power(fraction, power) * (ends[1] - ends[0]);
}

double kerf_space_side_fraction(const kerf_space *space, int cell, int side, double parameter)
{
    double ends[2] = {0, 1};
    kerf_space_coarse_edge(space, cell, side, ends);
    const int power = leaf_side_of(&space->cells[cell], side).power;
    return signed_power((parameter - ends[0]) / (ends[1] - ends[0]), 1.0 / power);
}

bool kerf_address_holds(cell_address address, mesh_place coarse)
{
    const double s = coarse.s / cell_width(address) - (double)address.i;
    const double t = coarse.t / cell_width(address) - (double)address.j;
    return coarse.cell == address.root && s >= 0 && s <= 1 && t >= 0 && t <= 1;
}

int kerf_address_corner(cell_address address, mesh_place coarse)
{
    const double s = coarse.s / cell_width(address) - (double)address.i;
    const double t = coarse.t / cell_width(address) - (double)address.j;
    const bool at_corner = (s == 0 || s == 1) && (t == 0 || t == 1);
    return coarse.cell == address.root && at_corner ? kerf_corner_of(s == 1, t == 1) : -1;
}
