/* The cells about a tip, and where their points lie from it. */
#include "fracture/domain.h"

#include "base/quadrature.h"
#include "measure/probe.h"
#include "problem/eigenstrain.h"

static double angle_near(kerf_vec2 offset, double reference)
{
    return reference + remainder(atan2(offset.y, offset.x) - reference, 2 * M_PI);
}

static double tip_angle(const tip_domain *domain, int cell, kerf_vec2 offset)
{
    const int root = domain->survey->solution->space->cells[cell].address.root;
    return angle_near(offset, domain->roots[root].angle);
}

static double angle_of(const crack_tip *tip, kerf_vec2 position, double reference)
{
    return angle_near(in_tip_frame(tip, vec2_sub(position, tip->position)), reference);
}

static void enter_root(const tip_domain *domain, int root, double reference)
{
    const kerf_mesh *mesh = domain->survey->solution->space->mesh;
    const crack_tip *tip = domain->tip;
    const mesh_edge *edge = &mesh->edges[tip->edge];
    root_view *view = &domain->roots[root];
    view->near = true;
    view->angle = angle_of(tip, kerf_mesh_jacobian(mesh, root, 0.5, 0.5).position, reference);
    view->holds_tip = root == edge->cell[0];
    view->tip = kerf_mesh_side_place(root, edge->side[0], tip->fraction);
    for (int corner = 0; corner < 4 && (tip->fraction == 0 || tip->fraction == 1); corner++)
        if (mesh->cells[root].vertex[corner] == edge->vertex[tip->fraction == 1]) {
            view->holds_tip = true;
            view->tip = kerf_mesh_side_place(root, corner, 0);
        }
}

/* Spreads from the tip through the material, so that angles jump at the crack and nowhere else.
 * It stops just short of the reach, where a way may lead round the crack's other tip. */
static int flood_roots(const tip_domain *domain, double reach, int *queue)
{
    const kerf_mesh *mesh = domain->survey->solution->space->mesh;
    const crack_tip *tip = domain->tip;
    int count = 0;
    queue[count++] = mesh->edges[tip->edge].cell[0];
    enter_root(domain, *queue, tip->face ? -M_PI / 2 : M_PI / 2);
    for (int k = 0; k < 4 * count; k++) {
        const int root = queue[k / 4], edge = mesh->cells[root].edge[k % 4];
        const int other = mesh->edges[edge].cell[mesh->edges[edge].cell[0] == root];
        if (other < 0 || domain->roots[other].near ||
            vec2_distance(kerf_segment_nearest(mesh, (kerf_stretch){edge, 0, 1}, tip->position),
                          tip->position) > reach * (1 - 1e-9))
            continue;
        const kerf_vec2 gate = kerf_mesh_edge_point(mesh, edge, 0.5, NULL);
        enter_root(domain, other, angle_of(tip, gate, domain->roots[root].angle));
        queue[count++] = other;
    }
    return count;
}

/* Where (s, t) of a cell, with that frame, lies from the tip: with all digits, however near. */
static kerf_vec2 tip_offset(const tip_domain *domain, int cell, double s, double t,
                            const mesh_jacobian *jacobian)
{
    const kerf_space *space = domain->survey->solution->space;
    const root_view *root = &domain->roots[space->cells[cell].address.root];
    const kerf_vec2 away =
        kerf_space_coarse_offset(space, cell, s, t, (kerf_vec2){root->tip.s, root->tip.t});
    if (!root->holds_tip || fabs(away.x) + fabs(away.y) > 1e-4)
        return in_tip_frame(domain->tip, vec2_sub(jacobian->position, domain->tip->position));
    /* Positions have no digits left here, but their derivatives do: take the midpoint rule. */
    const mesh_jacobian middle = kerf_mesh_jacobian(
        space->mesh, root->tip.cell, root->tip.s + away.x / 2, root->tip.t + away.y / 2);
    return in_tip_frame(domain->tip,
                        vec2_step(vec2_scale(away.x, middle.along_s), away.y, middle.along_t));
}

void kerf_corner_offsets(const tip_domain *domain, const cell_piece *piece, kerf_vec2 corners[4])
{
    mesh_jacobian jacobians[4];
    kerf_space_jacobians(domain->survey->solution->space, piece->cell, piece->s, 2, piece->t, 2,
                         jacobians);
    for (int k = 0; k < 4; k++) {
        const int i = kerf_corner_at[k][0], j = kerf_corner_at[k][1];
        corners[k] =
            tip_offset(domain, piece->cell, piece->s[i], piece->t[j], &jacobians[2 * j + i]);
    }
}

piece_extent kerf_piece_extent(const tip_domain *domain, const cell_piece *piece)
{
    kerf_vec2 corners[4];
    piece_extent extent = {.nearest = INFINITY};
    kerf_corner_offsets(domain, piece, corners);
    for (int k = 0; k < 4; k++) {
        const kerf_vec2 from = corners[k], to = corners[(k + 1) % 4];
        extent.nearest = fmin(fmin(extent.nearest, vec2_length(from)),
                              vec2_segment_distance((kerf_vec2){0, 0}, from, to));
        extent.farthest = fmax(extent.farthest, vec2_length(from));
        extent.size = fmax(extent.size, vec2_distance(from, corners[(k + 2) % 4]));
    }
    return extent;
}

int kerf_divide_piece(const tip_domain *domain, const cell_piece *piece, cell_piece parts[4])
{
    kerf_vec2 at[4];
    kerf_corner_offsets(domain, piece, at);
    const double length = fmax(vec2_distance(at[0], at[1]), vec2_distance(at[3], at[2]));
    const double height = fmax(vec2_distance(at[0], at[3]), vec2_distance(at[1], at[2]));
    const int across = length > height / 2 ? 2 : 1, up = height > length / 2 ? 2 : 1;
    const double s[] = {piece->s[0], (piece->s[0] + piece->s[1]) / 2, piece->s[1]};
    const double t[] = {piece->t[0], (piece->t[0] + piece->t[1]) / 2, piece->t[1]};
    for (int k = 0; k < across * up; k++) {
        const int i = k % across, j = k / across;
        parts[k] = (cell_piece){piece->cell, {s[i], s[i + 2 / across]}, {t[j], t[j + 2 / up]}};
    }
    return across * up;
}

bool kerf_open_domain(crack_survey *survey, const crack_tip *tip, const tip_clearance *clear,
                      double reach, tip_domain *domain, kerf_error *error)
{
    tip_scratch *scratch = survey->scratch;
    const int root = survey->solution->space->mesh->edges[tip->edge].cell[0];
    kerf_clear_scratch(survey);
    *domain = (tip_domain){.survey = survey,
                           .tip = tip,
                           .material = kerf_problem_material(survey->solution->problem, root),
                           .roots = scratch->roots,
                           .cells = scratch->cells,
                           .weights = scratch->weights,
                           .has_eigenstrain = kerf_has_eigenstrain(survey->solution->problem)};
    scratch->flooded_count = flood_roots(domain, reach, scratch->flooded);
    domain->cell_count = kerf_list_flooded_cells(survey);
    for (int k = 0; k < domain->cell_count; k++) {
        const piece_extent extent = cell_extent(domain, domain->cells[k]);
        if (extent.nearest > 0)
            continue;
        const space_cell *cell = &survey->solution->space->cells[domain->cells[k]];
        const double innermost = kerf_gauss(kerf_element_gauss(&cell->shape))->point[0];
        domain->core_size = fmax(domain->core_size, extent.farthest);
        domain->tip_cell_size =
            fmax(domain->tip_cell_size, extent.farthest * pow(innermost, cell->map.power));
    }
    return kerf_find_tip_materials(domain, clear->bond.right, error);
}

static void turn_fields(const tip_domain *domain, domain_point *at)
{
    const kerf_vec2 axes[2] = {domain->tip->ahead, vec2_left(domain->tip->ahead)};
    const double(*gradient)[2] = at->fields->gradient;
    kerf_vec2 tractions[2];
    for (int k = 0; k < 2; k++) {
        const kerf_vec2 d = axes[k];
        at->du[k] =
            in_tip_components(domain, (kerf_vec2){gradient[0][0] * d.x + gradient[0][1] * d.y,
                                                  gradient[1][0] * d.x + gradient[1][1] * d.y});
        at->du[k] = vec2_sub(at->du[k], domain->free_du[k]);
        tractions[k] =
            in_tip_components(domain, domain->material->kinematics->traction(at->fields, d));
    }
    at->stress = (kerf_tensor){tractions[0].x, tractions[1].y, tractions[1].x};
}

bool kerf_sample_domain(const tip_domain *domain, domain_grid *samples, kerf_error *error)
{
    const kerf_solution *solution = domain->survey->solution;
    const grid_part *grid = &samples->grid;
    const int across = grid->count[0], up = grid->count[1];
    double corners[4];
    if (!kerf_may_continue(error) ||
        !kerf_sample_for_integral(solution, grid, samples->fields, samples->jacobians, error))
        return false;
    kerf_corner_weights(domain, grid->cell, corners);
    for (int k = 0; k < across * up; k++) {
        const double s = grid->at[0][k % across], t = grid->at[1][k / across];
        domain_point *at = &samples->points[k];
        at->fields = &samples->fields[k];
        at->jacobian = samples->jacobians[k];
        at->offset = tip_offset(domain, grid->cell, s, t, &at->jacobian);
        at->angle = tip_angle(domain, grid->cell, at->offset);
        turn_fields(domain, at);
        kerf_set_weight(domain, grid->cell, corners, s, t, at);
        if (is_ring(domain)) {
            const double ratio = at->jacobian.position.x / domain->tip->position.x;
            at->q *= ratio;
            at->grad_q = vec2_scale(ratio, at->grad_q);
        }
    }
    return !domain->has_eigenstrain || kerf_sample_eigenstrains(domain, samples, error);
}
