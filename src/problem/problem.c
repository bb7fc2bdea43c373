/* Makes a problem from its statement. */
#include "problem/axis.h"
#include "problem/builder.h"
#include "problem/damage/phase.h"
#include "problem/eigenstrain.h"
#include "problem/faces/pairs.h"
#include "problem/heat.h"
#include "problem/maps.h"
#include "problem/plane.h"

#include <math.h>
#include <stdlib.h>

static bool fill_region(kerf_problem *problem, int entry, kerf_error *error)
{
    const kerf_mesh *mesh = problem->mesh;
    const kerf_filling *entries = problem->statement.materials;
    const int region = kerf_mesh_find_group(mesh, KERF_REGION, entries[entry].region, error);
    if (region < 0)
        return false;
    const mesh_group *group = &mesh->groups[KERF_REGION][region];
    for (int k = 0; k < group->count; k++) {
        int *filling = &problem->filling[group->members[k]];
        if (*filling >= 0 && entries[*filling].material != entries[entry].material)
            return kerf_fail(error, KERF_BAD_INPUT,
                             "the regions \"%s\" and \"%s\" overlap but have different materials",
                             entries[*filling].region, entries[entry].region);
        *filling = entry;
    }
    return true;
}

static bool refuse_empty_cell(const kerf_mesh *mesh, int cell, kerf_error *error)
{
    const kerf_vec2 center = kerf_mesh_jacobian(mesh, cell, 0.5, 0.5).position;
    kerf_set_error(error, KERF_BAD_INPUT, "the body has no material at (%.6g, %.6g)", center.x,
                   center.y);
    for (int region = 0; region < mesh->group_count[KERF_REGION]; region++) {
        const mesh_group *group = &mesh->groups[KERF_REGION][region];
        for (int k = 0; k < group->count; k++)
            if (group->members[k] == cell)
                kerf_append_error(error, ", in the region \"%s\"", group->name);
    }
    kerf_append_error(error, "; name one, or give a default");
    return false;
}

static bool fill_cells(kerf_problem *problem, kerf_error *error)
{
    const kerf_problem_statement *statement = &problem->statement;
    int fallback = -1;
    for (int cell = 0; cell < problem->mesh->cell_count; cell++)
        problem->filling[cell] = -1;
    for (int entry = 0; entry < statement->material_count; entry++)
        if (!statement->materials[entry].region)
            fallback = entry;
        else if (!fill_region(problem, entry, error))
            return false;
    problem->linear = problem->has_potential = true;
    for (int cell = 0; cell < problem->mesh->cell_count; cell++) {
        if (problem->filling[cell] < 0 && (problem->filling[cell] = fallback) < 0)
            return refuse_empty_cell(problem->mesh, cell, error);
        const kerf_material *material = kerf_problem_material(problem, cell);
        problem->linear &= material->linear;
        problem->has_potential &= material->has_potential;
        problem->graded |= material->graded;
        problem->calls_back |= material->calls_back;
    }
    return true;
}

static int compare_segments(const void *first, const void *second)
{
    const boundary_segment *a = first, *b = second;
    if (a->extent.edge != b->extent.edge)
        return a->extent.edge - b->extent.edge;
    if (a->condition != b->condition)
        return a->condition - b->condition;
    return (a->extent.from > b->extent.from) - (a->extent.from < b->extent.from);
}

static void index_boundary(kerf_problem *problem)
{
    const kerf_mesh *mesh = problem->mesh;
    if (problem->segment_count > 0)
        qsort(problem->segments, (size_t)problem->segment_count, sizeof *problem->segments,
              compare_segments);
    for (int k = 0; k < problem->segment_count; k++)
        problem->first_segment[problem->segments[k].extent.edge + 1]++;
    for (int edge = 0; edge < mesh->edge_count; edge++) {
        problem->first_segment[edge + 1] += problem->first_segment[edge];
        for (int end = 0; end < 2 && mesh->edges[edge].on_crack; end++)
            problem->on_face[mesh->edges[edge].vertex[end]] = true;
    }
    for (int tip = 0; tip < mesh->tip_count; tip++)
        problem->on_face[mesh->tips[tip].vertex] = false;
}

static void finish_problem(void *object)
{
    const kerf_problem *problem = object;
    for (int k = 0; k < problem->statement.material_count; k++)
        kerf_release(problem->statement.materials[k].material);
    for (int k = 0; k < problem->map_count; k++)
        kerf_release(problem->maps[k]);
    kerf_release(problem->statement.solved_temperature);
    kerf_release(problem->phase);
    kerf_release(problem->mesh);
}

/* Returns the copy's conditions, or NULL if memory ran out. */
static kerf_condition *copy_statement(kerf_problem *problem, const kerf_problem_statement *given)
{
    kerf_pool *pool = &problem->object.pool;
    kerf_filling *materials =
        kerf_pool_copy(pool, given->materials, (size_t)given->material_count, sizeof *materials);
    kerf_condition *conditions =
        kerf_pool_copy(pool, given->conditions, (size_t)given->condition_count, sizeof *conditions);
    if (pool->failed)
        return NULL;
    for (int k = 0; k < given->material_count; k++) {
        materials[k].region = kerf_pool_string(pool, materials[k].region);
        kerf_retain(materials[k].material);
    }
    for (int k = 0; k < given->condition_count; k++) {
        conditions[k].name = kerf_pool_string(pool, conditions[k].name);
        if (conditions[k].selector == KERF_BY_STRETCHES)
            conditions[k].stretches =
                kerf_pool_copy(pool, conditions[k].stretches, (size_t)conditions[k].stretch_count,
                               sizeof(kerf_stretch));
    }
    problem->statement = *given;
    problem->statement.materials = materials;
    problem->statement.conditions = conditions;
    kerf_keep_maps(problem);
    kerf_retain(given->solved_temperature);
    return conditions;
}

static bool attach_conditions(problem_builder builder, kerf_condition *conditions)
{
    kerf_problem *problem = builder.problem;
    bool ok = kerf_measure_sides(&builder);
    for (int k = 0; ok && k < problem->statement.condition_count; k++)
        ok = kerf_attach_condition(&builder, &conditions[k]);
    ok = ok && kerf_check_coverage(problem, builder.error) &&
         kerf_check_axis(problem, builder.error) && kerf_spread_bearings(&builder) &&
         kerf_cut_at_jumps(&builder);
    kerf_pool_free(&builder.scratch);
    if (ok)
        index_boundary(problem);
    return ok && kerf_pair_faces(problem, builder.error);
}

static kerf_problem *make_problem(const kerf_problem_statement *statement, problem_builder builder)
{
    kerf_error *error = builder.error;
    kerf_problem *problem = builder.problem =
        kerf_object_new(sizeof *problem, finish_problem, error);
    if (!problem)
        return NULL;
    kerf_pool *pool = &problem->object.pool;
    const kerf_mesh *mesh = problem->mesh = kerf_retain(statement->mesh);
    problem->kinematics = kerf_statement_kinematics(statement);
    problem->filling = KERF_ARRAY(pool, int, mesh->cell_count);
    problem->first_segment = KERF_ARRAY(pool, int, mesh->edge_count + 1);
    problem->on_face = KERF_ARRAY(pool, bool, mesh->vertex_count);
    kerf_condition *conditions = copy_statement(problem, statement);
    bool ok = kerf_pool_ok(pool, error) && kerf_check_plane(problem, error) &&
              fill_cells(problem, error) && kerf_check_heat_conditions(problem, error) &&
              (isfinite(statement->body_force.x + statement->body_force.y) ||
               kerf_fail(error, KERF_BAD_INPUT, "the body force must be finite"));
    ok = ok && attach_conditions(builder, conditions) && kerf_sample_body_force(problem, error) &&
         kerf_check_heat_level(problem, error) &&
         kerf_state_eigenstrain(problem, builder.restoring, error) && kerf_pool_ok(pool, error);
    return kerf_object_or_null(problem, ok);
}

/* Damage makes any law nonlinear. */
static bool add_phase(kerf_problem *problem, problem_builder builder)
{
    kerf_problem_statement phase = {0};
    problem->linear = false;
    if (kerf_state_phase(problem, &phase, builder.error) &&
        !(problem->phase = make_problem(&phase, builder))) {
        const kerf_error cause = *builder.error;
        kerf_set_error(builder.error, cause.status, "for Gc of the damage, %s", cause.message);
    }
    for (int k = 0; k < phase.material_count; k++)
        kerf_release(phase.materials[k].material);
    return problem->phase != NULL;
}

static kerf_problem *state_problem(const kerf_problem_statement *statement, problem_builder builder)
{
    kerf_problem *problem = make_problem(statement, builder);
    return kerf_object_or_null(problem, problem && (statement->damage.toughness_count == 0 ||
                                                    add_phase(problem, builder)));
}

kerf_problem *kerf_problem_new(const kerf_problem_statement *statement, kerf_error *error)
{
    return state_problem(statement, (problem_builder){.error = error});
}

kerf_problem *kerf_problem_scanned(const kerf_problem_statement *statement,
                                   function_scanner scanner, kerf_error *error)
{
    return state_problem(statement, (problem_builder){.scanner = scanner, .error = error});
}

kerf_problem *kerf_problem_restore(const kerf_problem_statement *statement, kerf_error *error)
{
    return state_problem(statement, (problem_builder){.restoring = true, .error = error});
}

const kerf_mesh *kerf_problem_mesh(const kerf_problem *problem)
{
    return problem->mesh;
}

const kerf_problem_statement *kerf_problem_statement_of(const kerf_problem *problem)
{
    return &problem->statement;
}
