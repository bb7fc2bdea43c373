/* The one plane of a problem's materials, and what it lets a condition give. */
#include "problem/plane.h"

#include "problem/axis.h"

const kinematics *kerf_statement_kinematics(const kerf_problem_statement *statement)
{
    for (int k = 0; k < statement->material_count; k++)
        if (!statement->materials[k].material->calls_back)
            return statement->materials[k].material->kinematics;
    return kerf_kinematics_of(KERF_PLANE_STRESS);
}

/* A custom law gives the stress in the plane for the strain in it, whatever holds across it. */
static bool check_material(const kinematics *plane, const kerf_material *material,
                           kerf_error *error)
{
    if (material->calls_back)
        return (plane->components == 2 && plane->strains == 3) ||
               kerf_fail(error, KERF_BAD_INPUT,
                         "a custom law holds in plane stress and plane strain, but not in %s",
                         plane->title);
    return material->kinematics == plane ||
           kerf_fail(error, KERF_BAD_INPUT, "the materials mix %s and %s", plane->title,
                     material->kinematics->title);
}

bool kerf_check_plane(const kerf_problem *problem, kerf_error *error)
{
    const kerf_problem_statement *statement = &problem->statement;
    const kinematics *plane = problem->kinematics;
    if (!kerf_check_radii(problem, error))
        return false;
    for (int k = 0; k < statement->material_count; k++)
        if (!check_material(plane, statement->materials[k].material, error))
            return false;
    for (int k = 0; k < statement->condition_count; k++)
        for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++)
            if (statement->conditions[k].given[quantity] && !plane->quantities[quantity])
                return kerf_fail(error, KERF_BAD_INPUT, "in %s, there is no %s in %s",
                                 kerf_condition_label(problem, k).text,
                                 kerf_quantity_name(quantity), plane->title);
    return plane->components == 2 || statement->body_force.y == 0 ||
           kerf_fail(error, KERF_BAD_INPUT, "in %s, the body force has one component",
                     plane->title);
}
