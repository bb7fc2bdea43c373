#include "measure/probe.h"

#include "assembly/kernel.h"
#include "base/quadrature.h"
#include "base/vec2.h"

#include <stdlib.h>
#include <string.h>

static void set_kinematics(const kerf_solution *solution, int cell, const cell_point *at,
                           kerf_vec2 value, const basis_derivatives *derivatives, kerf_point *point)
{
    const kerf_mesh *mesh = solution->space->mesh;
    const rigid_motion *drift = &solution->drifts[kerf_body_of(solution->space, cell)];
    const kerf_vec2 dx =
        vec2_step(vec2_scale(at->grad_s.x, derivatives->s), at->grad_t.x, derivatives->t);
    const kerf_vec2 dy =
        vec2_step(vec2_scale(at->grad_s.y, derivatives->s), at->grad_t.y, derivatives->t);
    const double turn = drift->part[2] / mesh->size;
    *point = (kerf_point){
        .position = at->position,
        .displacement = vec2_add(value, kerf_rigid_displacement(mesh, drift, at->position)),
        .gradient = {{dx.x, dy.x - turn}, {dx.y + turn, dy.y}},
        .strain = {dx.x, dy.y, (dx.y + dy.x) / 2},
        .density = 1 - (dx.x + dy.y),
        .rotation = (dx.y - dy.x) / 2 + turn,
    };
}

static void set_stress(const stress_sample *sample, kerf_point *point)
{
    const double *s = sample->stress, off_plane = s[0] - sample->stress_zz;
    point->stress = law_stress_tensor(s);
    point->stress_zz = sample->stress_zz;
    point->energy = sample->energy;
    point->mises = sqrt(3 * (s[1] * s[1] + s[2] * s[2]) + off_plane * off_plane);
}

static bool respond_linearly(const kerf_material *material, const kerf_point *point,
                             stress_sample *sample, kerf_error *error)
{
    double strain[3];
    law_strain_from(point->strain, strain);
    law_constants constants = material->constants;
    const law_site site = {material, &constants, point->position};
    law_response response;
    if (material->graded && !kerf_material_constants(material, point->position, &constants, error))
        return false;
    material->law->respond(&site, strain, false, &response, error);
    memcpy(sample->stress, response.stress, sizeof sample->stress);
    sample->stress_zz = response.stress_zz;
    sample->energy = law_dot(response.stress, strain) / 2;
    return true;
}

/* On the heap, since a callback may ask for fields in turn, and the stack must bear that. */
typedef struct {
    basis_field field;
    shape_table s, t;
    mesh_jacobian jacobians[MAX_GRID * MAX_GRID];
    kerf_vec2 values[MAX_GRID * MAX_GRID];
    basis_derivatives derivatives[MAX_GRID * MAX_GRID];
    stress_sample stresses[MAX_GRID * MAX_GRID];
} probe_scratch;

/* A block of up to MAX_GRID points each way, in rows of `stride` points. */
static bool sample_block(const kerf_solution *solution, const grid_part *block,
                         probe_scratch *scratch, kerf_point *points, size_t stride,
                         kerf_error *error)
{
    const kerf_space *space = solution->space;
    const int cell = block->cell, across = block->count[0], up = block->count[1];
    const kerf_material *material =
        kerf_problem_material(solution->problem, space->cells[cell].address.root);
    const kerf_vec2 base = kerf_space_gather(space, cell, solution->coefficients, &scratch->field);
    kerf_tabulate_shapes(scratch->field.size, block->at[0], across, &scratch->s);
    kerf_tabulate_shapes(scratch->field.size, block->at[1], up, &scratch->t);
    kerf_basis_values(&scratch->field, &scratch->s, &scratch->t, scratch->values);
    kerf_basis_derivatives(&scratch->field, &scratch->s, &scratch->t, scratch->derivatives);
    kerf_space_jacobians(space, cell, block->at[0], across, block->at[1], up, scratch->jacobians);
    if (!material->linear)
        kerf_solution_stresses(solution, cell, block->at[0], across, block->at[1], up,
                               scratch->stresses);
    for (int k = 0; k < across * up; k++) {
        kerf_point *point = &points[(size_t)(k / across) * stride + (size_t)(k % across)];
        const cell_point at = kerf_cell_point(&scratch->jacobians[k], 1);
        set_kinematics(solution, cell, &at, vec2_add(base, scratch->values[k]),
                       &scratch->derivatives[k], point);
        if (material->linear && !respond_linearly(material, point, &scratch->stresses[k], error))
            return false;
        set_stress(&scratch->stresses[k], point);
        /* Interpolation can dip below zero where a built-in law's energy cannot. */
        if (point->energy < 0 && material->kind != KERF_CUSTOM)
            point->energy = 0;
    }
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
    bool ok = scratch || kerf_out_of_memory(error);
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
            sum += scratch->gauss[q].weight * value;
        }
        *integral += sum;
    }
    free(scratch);
    return ok;
}
