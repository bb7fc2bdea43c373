/* Puts a problem on a space. */
#include "assembly/faces/mortar.h"
#include "assembly/steps.h"
#include "assembly/thermal/eigenstrains.h"
#include "assembly/thermal/film.h"
#include "linear/workspace.h"

#include <string.h>

static size_t most_constants(const kerf_problem_statement *statement)
{
    size_t most = 0;
    for (int k = 0; k < statement->material_count; k++)
        if (statement->materials[k].material->law->constants_size > most)
            most = statement->materials[k].material->law->constants_size;
    return most / sizeof(double);
}

static bool evaluate_cell(discretisation *discrete, int cell, kerf_error *error)
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_material *material = kerf_problem_material(discrete->problem, leaf->address.root);
    double *kept = discrete->constants + leaf->first_point * discrete->constant_count;
    law_constants constants = material->constants;
    cell_point points[MAX_POINTS];
    const int count = kerf_space_gauss_points(discrete->space, cell, points);
    for (int q = 0; q < count; q++, kept += discrete->constant_count) {
        if (material->graded &&
            !kerf_material_constants(material, points[q].position, &constants, error))
            return false;
        memcpy(kept, constants.at, discrete->constant_count * sizeof *kept);
    }
    return true;
}

static bool evaluate_materials(discretisation *discrete, kerf_error *error)
{
    if (!discrete->problem->graded)
        return true;
    discrete->constant_count = most_constants(&discrete->problem->statement);
    discrete->constants = KERF_ARRAY(&discrete->object.pool, double,
                                     discrete->space->point_count * discrete->constant_count);
    bool ok = kerf_pool_ok(&discrete->object.pool, error);
    for (int cell = 0; ok && cell < discrete->space->cell_count; cell++)
        ok = evaluate_cell(discrete, cell, error);
    return ok;
}

static bool list_sides(discretisation *discrete, kerf_error *error)
{
    const int *first_segment = discrete->problem->first_segment;
    for (int cell = 0; cell < discrete->space->cell_count; cell++) {
        for (int side = 0; side < 4; side++) {
            const boundary_side found = kerf_boundary_side(discrete->space, cell, side);
            if (found.edge < 0 || first_segment[found.edge] == first_segment[found.edge + 1])
                continue;
            if (!KERF_RESERVE(&discrete->object.pool, discrete->sides, discrete->side_count + 1))
                return kerf_out_of_memory(error);
            discrete->sides[discrete->side_count++] = found;
        }
        discrete->first_side[cell + 1] = discrete->side_count;
    }
    return true;
}

static bool number_unknowns(discretisation *discrete, kerf_error *error)
{
    const kerf_space *space = discrete->space;
    discrete->node_count = space->node_count + discrete->grip_count;
    int *first = discrete->first_unknown =
        KERF_ARRAY(&discrete->object.pool, int, discrete->node_count + 1);
    if (!first)
        return kerf_out_of_memory(error);
    for (int node = 0; node < space->node_count; node++) {
        kerf_vec2 directions[2];
        const int modes = space->first_mode[node + 1] - space->first_mode[node];
        first[node + 1] = first[node] + modes * kerf_free_directions(discrete, node, directions);
    }
    for (int node = space->node_count; node < discrete->node_count; node++)
        first[node + 1] = first[node] + discrete->grips[node - space->node_count].free.count;
    return true;
}

discretisation *kerf_discretise(const kerf_problem *problem, const kerf_space *space,
                                kerf_error *error)
{
    static bool (*const steps[])(discretisation *, kerf_error *) = {
        evaluate_materials, list_sides,        kerf_find_dirichlet,
        kerf_hold_axis,     kerf_find_grips,   number_unknowns,
        kerf_find_neumann,  kerf_find_films,   kerf_evaluate_eigenstrains,
        kerf_find_actions,  kerf_couple_faces, kerf_hold_bodies};
    discretisation *discrete =
        kerf_reserve_blas_workspace(error) ? kerf_object_new(sizeof *discrete, NULL, error) : NULL;
    if (!discrete)
        return NULL;
    kerf_pool *pool = &discrete->object.pool;
    discrete->problem = problem;
    discrete->space = space;
    discrete->kinematics = problem->kinematics;
    discrete->first_side = KERF_ARRAY(pool, int, space->cell_count + 1);
    discrete->has_actions = KERF_ARRAY(pool, bool, space->cell_count);
    discrete->dirichlet_of = KERF_ARRAY(pool, int, space->node_count);
    discrete->joined_body = KERF_ARRAY(pool, int, space->mesh->body_count);
    discrete->free_motions = KERF_ARRAY(pool, motion_basis, space->mesh->body_count);
    bool ok = kerf_pool_ok(pool, error);
    for (size_t k = 0; ok && k < sizeof steps / sizeof *steps; k++)
        ok = steps[k](discrete, error);
    return kerf_object_or_null(discrete, ok && kerf_check_balance(discrete, error));
}
