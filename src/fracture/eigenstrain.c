/* The terms of a strain eps_0 that causes no stress. J gains the integral of q stress : d eps_0/dx,
 * whose derivative is that of the interpolant through each grid of quadrature points.
 *
 * The interaction integrals need no derivative. The displacement of the tip's own eps_0 is taken
 * from the solution's, and the rest comes in as graded moduli do, through the derivative of the
 * auxiliary stress. For a linear law, eps_0 and W are those of the plane alone. */
#include "problem/eigenstrain.h"
#include "fracture/domain.h"
#include "material/inverse.h"

#include <string.h>

bool kerf_free_eigenstrain(tip_domain *side, const law_response *rest, kerf_error *error)
{
    const kerf_problem *problem = side->survey->solution->problem;
    const crack_tip *tip = side->tip;
    if (!kerf_has_eigenstrain(problem))
        return true;
    /* Just off the tip, where a function may have no value. */
    const kerf_vec2 inwards = vec2_step(tip->ahead, tip->face ? -1 : 1, vec2_left(tip->ahead));
    const body_point point = {side->roots[problem->mesh->edges[tip->edge].cell[0]].tip,
                              kerf_off_face(problem->mesh, tip->position, inwards)};
    eigenstrain_sample found;
    double strain[STRAINS] = {0};
    if (!kerf_eigenstrain_at(problem, point, true, &found, error))
        return false;
    for (int k = 0; k < 3; k++) /* a ring's eps_0 still has its hoop strain */
        strain[k] = strain_dot(rest->tangent[k], found.strain);
    kerf_tangent_solve(kerf_in_plane_tangent(rest), strain);
    strain[0] -= 2 * problem->dilation;
    for (int k = 0; k < 2; k++) {
        const kerf_vec2 axis = k ? vec2_left(tip->ahead) : tip->ahead;
        side->free_du[k] = vec2_add(side->free_du[k],
                                    problem->kinematics->components == 2
                                        ? in_tip_frame(tip, vec2_apply(strain_tensor(strain), axis))
                                        : (kerf_vec2){strain[1] * axis.x + strain[2] * axis.y, 0});
    }
    return true;
}

/* The problem's dilatation changes no integral but for its error, so it is left out. */
static void remove_dilation(const kerf_problem *problem, kerf_point *fields, domain_point *at)
{
    fields->displacement =
        vec2_sub(fields->displacement, kerf_dilation_at(problem, fields->position));
    fields->gradient[0][0] -= problem->dilation;
    fields->gradient[1][1] -= problem->dilation;
    at->du[0].x -= problem->dilation;
    at->du[1].y -= problem->dilation;
    kerf_remove_dilation(problem, at->eigenstrain);
}

/* Row i gives the derivative at node i of the polynomial through all nodes. */
static void differentiation_matrix(const double *nodes, int count, double rows[MAX_GRID][MAX_GRID])
{
    const double width = nodes[count - 1] - nodes[0];
    double products[MAX_GRID];
    for (int i = 0; i < count; i++) {
        products[i] = 1;
        for (int k = 0; k < count; k++)
            products[i] *= k == i ? 1 : (nodes[i] - nodes[k]) / width;
    }
    for (int i = 0; i < count; i++)
        for (int k = 0; k < count; k++)
            rows[i][k] = k == i ? 0 : products[i] / (products[k] * (nodes[i] - nodes[k]));
}

static void stress_of(const kinematics *plane, const kerf_point *fields, double stress[STRAINS])
{
    const kerf_tensor s = fields->stress;
    const double mean = (s.xx + s.yy) / 2;
    const double in_plane[STRAINS] = {mean, (s.xx - s.yy) / 2, s.xy, fields->stress_zz - mean};
    const double antiplane[STRAINS] = {0, fields->stress_z.x, fields->stress_z.y};
    memcpy(stress, plane->components == 2 ? in_plane : antiplane, sizeof in_plane);
}

/* The derivative of stress : eps_0 along a line of the grid, at its point `here`. */
static double derivative_along(const domain_point *line, int stride, int count, int here,
                               const double *row, const double stress[STRAINS])
{
    const double base = strain_dot(stress, line[here * stride].eigenstrain);
    double sum = 0;
    for (int k = 0; k < count; k++)
        sum += row[k] * (strain_dot(stress, line[k * stride].eigenstrain) - base);
    return sum;
}

static void find_work(const tip_domain *domain, domain_grid *samples)
{
    const int across = samples->grid.count[0], up = samples->grid.count[1];
    double by_s[MAX_GRID][MAX_GRID], by_t[MAX_GRID][MAX_GRID], stress[STRAINS];
    differentiation_matrix(samples->grid.at[0], across, by_s);
    differentiation_matrix(samples->grid.at[1], up, by_t);
    for (int j = 0; j < up; j++)
        for (int i = 0; i < across; i++) {
            domain_point *at = &samples->points[j * across + i];
            const cell_point map = kerf_cell_point(&at->jacobian, 1);
            stress_of(domain->material->kinematics, at->fields, stress);
            at->eigenstrain_work =
                vec2_dot(map.grad_s, domain->tip->ahead) *
                    derivative_along(at - i, 1, across, i, by_s[i], stress) +
                vec2_dot(map.grad_t, domain->tip->ahead) *
                    derivative_along(samples->points + i, across, up, j, by_t[j], stress);
        }
}

/* A uniform linear law gives eps_0 back from the fields, which spares calling its functions
 * again. */
static void recover(const kerf_material *material, const law_response *rest, kerf_point *fields,
                    double strain[STRAINS])
{
    const kinematics *plane = material->kinematics;
    field_sample sample = {fields->position,
                           fields->displacement,
                           {fields->gradient[0][0], fields->gradient[1][0]},
                           {fields->gradient[0][1], fields->gradient[1][1]},
                           .energy = 0};
    double stress[STRAINS], mechanical[STRAINS];
    kerf_strain_of_sample(plane, &sample);
    stress_of(plane, fields, stress);
    memcpy(mechanical, stress, sizeof stress);
    kerf_tangent_solve(kerf_tangent_copy(rest->tangent), mechanical);
    for (int k = 0; k < STRAINS; k++)
        strain[k] = sample.strain[k] - mechanical[k];
    fields->energy = strain_dot(stress, mechanical) / 2;
}

static bool evaluate(const kerf_problem *problem, const kerf_material *material, kerf_vec2 inside,
                     kerf_point *fields, double strain[STRAINS], kerf_error *error)
{
    law_constants constants = material->constants;
    const law_site site = {material, &constants, inside};
    double across = 0;
    const bool ok =
        (!material->graded || kerf_material_constants(material, inside, &constants, error)) &&
        kerf_eigenstrain_for(problem, &site, fields->temperature, strain, error) &&
        (!material->linear || kerf_reduce_to_plane(&site, strain, &across, error));
    fields->energy -= across;
    return ok;
}

bool kerf_sample_eigenstrains(const tip_domain *domain, domain_grid *samples, kerf_error *error)
{
    const kerf_solution *solution = domain->survey->solution;
    const grid_part *grid = &samples->grid;
    const int across = grid->count[0], up = grid->count[1];
    const kerf_material *material =
        kerf_problem_material(solution->problem, solution->space->cells[grid->cell].address.root);
    const bool uniform = material->linear && !material->graded;
    law_response rest;
    if (uniform)
        kerf_linear_response(&(law_site){material, &material->constants, domain->tip->position},
                             &rest);
    for (int k = 0; k < across * up; k++) {
        domain_point *at = &samples->points[k];
        const double s = grid->at[0][k % across], t = grid->at[1][k / across];
        if (uniform)
            recover(material, &rest, &samples->fields[k], at->eigenstrain);
        else if (!evaluate(solution->problem, material,
                           kerf_body_point(solution->space, grid->cell, s, t, at->jacobian.position)
                               .position,
                           &samples->fields[k], at->eigenstrain, error))
            return false;
        remove_dilation(solution->problem, &samples->fields[k], at);
    }
    if (across > 1 && up > 1)
        find_work(domain, samples);
    return true;
}
