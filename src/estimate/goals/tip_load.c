/* The dual loads of a tip's K or J. Both integrals have the derivative
 *
 *     integral of  stress(v) grad q . dw/dx + stress(w) grad q . dv/dx - stress(w) : grad v dq/dx,
 *
 * where w is the auxiliary field for K, and the solution for J. The terms of loads, of grading and
 * of a ring's curvature are of lower order, and left out. */
#include "estimate/goals/tip_load.h"

#include "base/quadrature.h"
#include "fracture/integrals.h"

typedef struct {
    goal_work *work;
    tip_domain domain;
    double weights[MOST_DUALS]; /* of the integrals */
    double steepest;            /* the greatest |grad q| in the cell at hand */
    point_functional terms[MAX_GRID * MAX_GRID];
} tip_loading;

double kerf_length_of_k(const kerf_fracture *values)
{
    const double parts[] = {values->KI, values->KII, values->KIII};
    double length = NAN;
    for (int k = 0; k < 3; k++)
        length = isnan(parts[k]) ? length : hypot(fmax(length, 0), parts[k]);
    return length;
}

static kerf_vec2 from_tip_frame(const crack_tip *tip, kerf_vec2 vector)
{
    return vec2_step(vec2_scale(vector.x, tip->ahead), vector.y, vec2_left(tip->ahead));
}

static kerf_vec2 from_tip_components(const tip_domain *domain, kerf_vec2 value)
{
    return domain->material->kinematics->components == 2 ? from_tip_frame(domain->tip, value)
                                                         : (kerf_vec2){value.x, 0};
}

static point_functional derivative_at(const tip_domain *domain, const domain_point *at,
                                      const auxiliary_field *w, tangent_row *tangent, double weight)
{
    const kinematics *plane = domain->material->kinematics;
    const kerf_vec2 ahead = domain->tip->ahead, grad_q = vec2_scale(weight, at->grad_q);
    const kerf_vec2 along =
        from_tip_components(domain, vec2_scale(grad_q.y, (kerf_vec2){w->stress.xy, w->stress.yy}));
    const kerf_vec2 across =
        from_tip_components(domain, vec2_scale(-grad_q.x, (kerf_vec2){w->stress.xy, w->stress.yy}));
    const kerf_vec2 dw = from_tip_components(domain, w->du[0]);
    const kerf_vec2 normal = from_tip_frame(domain->tip, grad_q);
    double strain[STRAINS], stress[STRAINS];
    kerf_strain_of_gradient(plane, vec2_scale(normal.x, dw), vec2_scale(normal.y, dw), strain);
    for (int k = 0; k < STRAINS; k++)
        stress[k] = strain_dot(tangent[k], strain);
    const kerf_vec2 x = {strain_dot(plane->by_x[0], stress), strain_dot(plane->by_x[1], stress)};
    const kerf_vec2 y = {strain_dot(plane->by_y[0], stress), strain_dot(plane->by_y[1], stress)};
    return (point_functional){.by_x = vec2_step(vec2_step(x, ahead.x, along), -ahead.y, across),
                              .by_y = vec2_step(vec2_step(y, ahead.y, along), ahead.x, across)};
}

static void set_terms(tip_loading *loading, const domain_grid *samples, const cell_piece *piece,
                      int part)
{
    const tip_domain *domain = &loading->domain;
    const grid_part *grid = &samples->grid;
    const kerf_gauss_rule *rule = kerf_gauss(grid->count[0]);
    const double share = (piece->s[1] - piece->s[0]) * (piece->t[1] - piece->t[0]);
    for (int k = 0; k < rule->count * rule->count; k++) {
        const int i = k % rule->count, j = k / rule->count;
        const domain_point *at = &samples->points[k];
        const auxiliary_field w =
            domain->fields ? domain->fields->auxiliary(domain, (auxiliary_kind)part, 0, at)
                           : (auxiliary_field){{at->du[0], at->du[1]}, at->stress};
        const double area = share * rule->weight[i] * rule->weight[j] *
                            vec2_cross(at->jacobian.along_s, at->jacobian.along_t);
        const mesh_place place = {grid->cell, grid->at[0][i], grid->at[1][j]};
        loading->terms[k] = derivative_at(domain, at, &w, kerf_tangent_near(loading->work, place),
                                          area * loading->weights[part]);
        loading->steepest = fmax(loading->steepest, vec2_length(at->grad_q));
    }
}

static bool load_piece(tip_loading *loading, const cell_piece *piece, kerf_error *error)
{
    const tip_domain *domain = &loading->domain;
    const kerf_space *space = loading->work->solution->space;
    const kerf_gauss_rule *rule =
        kerf_gauss(kerf_element_gauss(&space->cells[piece->cell].shape) + 2);
    domain_grid *samples = &domain->survey->scratch->samples;
    samples->grid = (grid_part){.cell = piece->cell, .count = {rule->count, rule->count}};
    for (int k = 0; k < rule->count; k++) {
        samples->grid.at[0][k] = piece->s[0] + (piece->s[1] - piece->s[0]) * rule->point[k];
        samples->grid.at[1][k] = piece->t[0] + (piece->t[1] - piece->t[0]) * rule->point[k];
    }
    bool ok = kerf_sample_domain(domain, samples, error);
    for (int part = 0; ok && part < MOST_DUALS && loading->weights[part] != 0; part++) {
        set_terms(loading, samples, piece, part);
        ok = kerf_add_dual_load(loading->work, &loading->work->duals[part], &samples->grid,
                                loading->terms, error);
    }
    return ok;
}

/* A weight that is no field of the space needs pieces that resolve it. */
static bool load_pieces(tip_loading *loading, const cell_piece *piece, kerf_error *error)
{
    const tip_domain *domain = &loading->domain;
    const piece_extent extent = kerf_piece_extent(domain, piece);
    if (extent.nearest > domain->radius + extent.size / 4 ||
        extent.farthest < WEIGHT_PLATEAU * domain->radius)
        return true;
    if (extent.size < domain->radius / 2)
        return load_piece(loading, piece, error);
    cell_piece parts[4];
    for (int k = 0, count = kerf_divide_piece(domain, piece, parts); k < count; k++)
        if (!load_pieces(loading, &parts[k], error))
            return false;
    return true;
}

/* J is quadratic, so the error's own J is a part of its error. */
static bool load_cell(tip_loading *loading, int cell, kerf_error *error)
{
    const cell_piece whole = {cell, {0, 1}, {0, 1}};
    goal_work *work = loading->work;
    double q[4];
    kerf_corner_weights(&loading->domain, cell, q);
    const double sum = q[0] + q[1] + q[2] + q[3];
    loading->steepest = 0;
    if (loading->domain.nodal ? sum > 0 && sum < 4 && !load_piece(loading, &whole, error)
                              : !load_pieces(loading, &whole, error))
        return false;
    if (!loading->domain.fields)
        work->errors[cell] +=
            loading->weights[0] * loading->steepest * work->known->shown[cell] /
            kerf_thickness(work->solution->problem->kinematics, loading->domain.tip->position);
    return true;
}

/* What a unit of each integral is in K, or in J. */
static void set_weights(tip_loading *loading, double weight)
{
    const tip_domain *domain = &loading->domain;
    const bool mirrored = domain->tip->mirrored;
    loading->weights[0] = weight * (mirrored ? 2 : 1);
    loading->weights[1] = 0;
    for (int part = 0; part < (mirrored ? 1 : MOST_DUALS) && part < (int)auxiliary_count(domain);
         part++) {
        double unit[AUXILIARY_COUNT] = {0};
        kerf_fracture values = {0};
        unit[part] = mirrored ? 2 : 1;
        domain->fields->read_factors(domain, unit, &(tip_loads){0}, &values);
        loading->weights[part] = weight * kerf_length_of_k(&values);
    }
}

bool kerf_load_tip(goal_work *work, crack_survey *survey, const crack_tip *tip, double radius,
                   double weight, kerf_error *error)
{
    tip_loading memory = {.work = work}, *loading = &memory;
    tip_domain whole, *domain = &loading->domain;
    tip_clearance clear;
    if (!kerf_find_clearance(survey, tip, &clear, error) ||
        !kerf_open_domain(survey, tip, &clear, clear.smooth, &whole, error))
        return false;
    whole.smooth = clear.smooth;
    kerf_set_radius(&whole, radius, NODAL_WEIGHT);
    for (int side = 0; side < side_count(&whole); side++) {
        *domain = kerf_domain_side(&whole, side);
        set_weights(loading, weight);
        for (int k = 0; k < domain->cell_count; k++)
            if (!load_cell(loading, domain->cells[k], error))
                return false;
    }
    return true;
}
