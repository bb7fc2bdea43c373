#include "measure/probe.h"

#include "base/quadrature.h"
#include "base/vec2.h"
#include "problem/eigenstrain.h"
#include "solve/solution.h"

#include <stdlib.h>
#include <string.h>

/* Adds a body's free rigid motion, which strains nothing. */
static void add_drift(const kerf_solution *solution, int cell, field_sample *sample)
{
    const motion_frame frame = kerf_body_frame(solution->space->mesh);
    const rigid_motion *drift = &solution->drifts[kerf_body_of(solution->space, cell)];
    sample->value =
        vec2_add(sample->value, kerf_rigid_displacement(frame, drift, sample->position));
    sample->by_x.y += drift->part[2] / frame.radius;
    sample->by_y.x -= drift->part[2] / frame.radius;
}

static bool respond_linearly(const kerf_problem *problem, const kerf_material *material,
                             double temperature, kerf_vec2 inside, field_sample *sample,
                             kerf_error *error)
{
    law_constants constants;
    const law_site site = {material, material->graded ? &constants : &material->constants, inside};
    double strain[STRAINS] = {0};
    law_response response;
    if (material->graded && !kerf_material_constants(material, inside, &constants, error))
        return false;
    if (kerf_has_eigenstrain(problem) &&
        !kerf_eigenstrain_for(problem, &site, temperature, strain, error))
        return false;
    for (int k = 0; k < STRAINS; k++)
        strain[k] = sample->strain[k] - strain[k];
    kerf_law_respond(&site, strain, false, &response, error);
    memcpy(sample->stress, response.stress, sizeof sample->stress);
    sample->stress_zz = response.stress_zz;
    if (law_dimension(&site) == 3)
        response.stress[3] = response.stress_zz - response.stress[0];
    sample->energy = strain_dot(response.stress, strain) / 2;
    return true;
}

static void take_stress(const kerf_material *material, const stress_sample *known,
                        field_sample *sample)
{
    memcpy(sample->stress, known->stress, sizeof sample->stress);
    sample->stress_zz = known->stress_zz;
    /* Interpolation can dip below zero where a built-in law's energy cannot. */
    sample->energy = known->energy < 0 && !material->calls_back ? 0 : known->energy;
}

/* On the heap, since a callback may ask for fields in turn, and the stack must bear that. */
typedef struct {
    basis_field field;
    shape_table s, t;
    mesh_jacobian jacobians[MAX_GRID * MAX_GRID];
    kerf_vec2 values[MAX_GRID * MAX_GRID];
    basis_derivatives derivatives[MAX_GRID * MAX_GRID];
    stress_sample stresses[MAX_GRID * MAX_GRID];
    bool in_integral;
} probe_scratch;

/* At a collapsed cell's singular point, takes the derivatives from a little way along the ray. */
static void step_off_point(const kerf_space *space, const grid_part *block, probe_scratch *scratch)
{
    double s[MAX_GRID] = {0};
    for (int i = 0; i < block->count[0]; i++) {
        s[i] = kerf_space_off_point(space, block->cell, block->at[0][i]);
        for (int j = 0; s[i] != block->at[0][i] && j < block->count[1]; j++) {
            mesh_jacobian *jacobian = &scratch->jacobians[j * block->count[0] + i];
            const kerf_vec2 position = jacobian->position;
            *jacobian = kerf_space_jacobian(space, block->cell, s[i], block->at[1][j]);
            jacobian->position = position;
        }
    }
    kerf_tabulate_shapes(scratch->field.size, s, block->count[0], &scratch->s);
}

/* On the scratch's grid. Between the Gauss points a polynomial may pass its bounds a little. */
static void sample_damage(const kerf_solution *damage, int cell, probe_scratch *scratch,
                          kerf_point *points, size_t stride)
{
    const double base =
        kerf_space_gather(damage->space, cell, damage->state.coefficients, &scratch->field).x;
    const kerf_vec2 *value = scratch->values;
    kerf_basis_values(&scratch->field, &scratch->s, &scratch->t, scratch->values);
    for (int j = 0; j < scratch->t.count; j++, points += stride)
        for (int i = 0; i < scratch->s.count; i++, value++)
            points[i].damage = fmin(fmax(base + value->x, 0), 1);
}

/* A block of up to MAX_GRID points each way, in rows of `stride` points. */
static bool sample_block(const kerf_solution *solution, const grid_part *block,
                         probe_scratch *scratch, kerf_point *points, size_t stride,
                         kerf_error *error)
{
    const kerf_space *space = solution->space;
    const kinematics *plane = solution->problem->kinematics;
    const int cell = block->cell, across = block->count[0], up = block->count[1];
    const kerf_material *material =
        kerf_problem_material(solution->problem, space->cells[cell].address.root);
    const kerf_vec2 base =
        kerf_space_gather(space, cell, solution->state.coefficients, &scratch->field);
    kerf_tabulate_shapes(scratch->field.size, block->at[0], across, &scratch->s);
    kerf_tabulate_shapes(scratch->field.size, block->at[1], up, &scratch->t);
    kerf_basis_values(&scratch->field, &scratch->s, &scratch->t, scratch->values);
    kerf_space_jacobians(space, cell, block->at[0], across, block->at[1], up, scratch->jacobians);
    if (space->cells[cell].map.power && !scratch->in_integral)
        step_off_point(space, block, scratch);
    kerf_basis_derivatives(&scratch->field, &scratch->s, &scratch->t, scratch->derivatives);
    const bool interpolated = !material->linear || solution->damage;
    if (interpolated)
        kerf_solution_stresses(solution, cell, block->at[0], across, block->at[1], up,
                               scratch->stresses);
    for (int k = 0; k < across * up; k++) {
        const cell_point at = kerf_cell_point(&scratch->jacobians[k], 1);
        field_sample sample = {.position = at.position,
                               .value = vec2_add(base, scratch->values[k]),
                               .grain = 1e-7 * (fabs(scratch->jacobians[k].along_s.x) +
                                                fabs(scratch->jacobians[k].along_t.x))};
        kerf_gradient_at(&at, &scratch->derivatives[k], &sample.by_x, &sample.by_y);
        body_point inside = {.position = at.position};
        double temperature = 0;
        if (kerf_has_eigenstrain(solution->problem)) {
            inside = kerf_body_point(space, cell, block->at[0][k % across],
                                     block->at[1][k / across], at.position);
            if (!kerf_temperature_at(solution->problem, inside, &temperature, error))
                return false;
        }
        kerf_add_dilation(solution->problem, &sample);
        kerf_strain_of_sample(plane, &sample);
        add_drift(solution, cell, &sample);
        if (interpolated)
            take_stress(material, &scratch->stresses[k], &sample);
        else if (!respond_linearly(solution->problem, material, temperature, inside.position,
                                   &sample, error))
            return false;
        kerf_point *point = &points[(size_t)(k / across) * stride + (size_t)(k % across)];
        plane->name_fields(&sample, point);
        point->temperature += temperature;
    }
    if (solution->damage)
        sample_damage(solution->damage, cell, scratch, points, stride);
    return true;
}

static void take_block(grid_part *block, int axis, const double *at, int first, int count)
{
    block->count[axis] = count - first < MAX_GRID ? count - first : MAX_GRID;
    memcpy(block->at[axis], at + first, (size_t)block->count[axis] * sizeof *at);
}

bool kerf_solution_sample(const kerf_solution *solution, int cell, const double *s, int s_count,
                          const double *t, int t_count, kerf_point *points, kerf_error *error)
{
    probe_scratch *scratch = malloc(sizeof *scratch);
    grid_part block = {.cell = cell};
    if (!scratch)
        return kerf_out_of_memory(error);
    scratch->in_integral = false;
    bool ok = true;
    for (int j = 0; ok && j < t_count; j += MAX_GRID)
        for (int i = 0; ok && i < s_count; i += MAX_GRID) {
            take_block(&block, 0, s, i, s_count);
            take_block(&block, 1, t, j, t_count);
            ok = sample_block(solution, &block, scratch, points + (size_t)j * (size_t)s_count + i,
                              (size_t)s_count, error);
        }
    free(scratch);
    return ok;
}

bool kerf_sample_for_integral(const kerf_solution *solution, const grid_part *grid,
                              kerf_point *points, mesh_jacobian *jacobians, kerf_error *error)
{
    probe_scratch *scratch = malloc(sizeof *scratch);
    if (!scratch)
        return kerf_out_of_memory(error);
    scratch->in_integral = true;
    const bool ok = sample_block(solution, grid, scratch, points, (size_t)grid->count[0], error);
    memcpy(jacobians, scratch->jacobians,
           (size_t)(grid->count[0] * grid->count[1]) * sizeof *jacobians);
    free(scratch);
    return ok;
}

bool kerf_sample_side(const kerf_solution *solution, int cell, int side, const double *fractions,
                      int count, kerf_point *points, kerf_error *error)
{
    const double across = kerf_side_is_far(side);
    return side % 2
               ? kerf_solution_sample(solution, cell, &across, 1, fractions, count, points, error)
               : kerf_solution_sample(solution, cell, fractions, count, &across, 1, points, error);
}

bool kerf_solution_at(const kerf_solution *solution, kerf_vec2 position, kerf_vec2 from,
                      kerf_point *point, kerf_error *error)
{
    mesh_place place;
    if (!kerf_place_of(
            solution->space->mesh, position, from,
            "pick one with a direction such as {0, 1}: `from` for a point, `side` for a line",
            &place, error))
        return false;
    place = kerf_space_locate(solution->space, place);
    if (!kerf_solution_sample(solution, place.cell, &place.s, 1, &place.t, 1, point, error))
        return false;
    point->position = position;
    return true;
}

typedef struct {
    cell_point gauss[MAX_POINTS];
    kerf_point points[MAX_POINTS];
} integral_scratch;

bool kerf_solution_integrate(const kerf_solution *solution, kerf_integrand *integrand,
                             void *context, double *integral, kerf_error *error)
{
    const kerf_space *space = solution->space;
    integral_scratch *scratch = malloc(sizeof *scratch);
    bool ok = scratch || kerf_out_of_memory(error);
    *integral = 0;
    for (int cell = 0; ok && cell < space->cell_count; cell++) {
        const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&space->cells[cell].shape));
        const int count = kerf_space_gauss_points(space, cell, scratch->gauss);
        double sum = 0, value = 0;
        ok = kerf_may_continue(error) &&
             kerf_solution_sample(solution, cell, rule->point, rule->count, rule->point,
                                  rule->count, scratch->points, error);
        for (int q = 0; ok && q < count; q++) {
            ok = integrand(context, &scratch->points[q], &value, error);
            sum += scratch->gauss[q].weight *
                   kerf_thickness(solution->problem->kinematics, scratch->gauss[q].position) *
                   value;
        }
        *integral += sum;
    }
    free(scratch);
    return ok;
}
