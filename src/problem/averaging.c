/* Replaces the maps that are too rough to resolve by their averages. Each is averaged over the
 * cells of its own material alone, so that a scan's background stays out of it. */
#include "base/vec2.h"
#include "data/average.h"
#include "problem/maps.h"

/* What it takes to resolve one detail of a map, as measured on noise and on pores. */
static const double dofs_per_detail = 30;

static bool check_positive(map_use use, const char *name, kerf_error *error)
{
    const kerf_map *map = use.map;
    for (int k = 0; use.is_modulus && k < map->x.count * map->y.count; k++)
        if (use.inside[k] && map->values[k] <= 0)
            return kerf_fail(error, KERF_BAD_INPUT,
                             "%s must be positive, but its map has %.8g at (%.8g, %.8g); give a "
                             "pore a small modulus, such as a thousandth of the solid's",
                             name, map->values[k], map->x.at[k % map->x.count],
                             map->y.at[k / map->x.count]);
    return true;
}

/* Sets `averaged` to a new map, or leaves it NULL. */
static bool average_parameter(const kerf_problem *problem, const kerf_material *material, int k,
                              averaging_budget budget, kerf_map **averaged, kerf_error *error)
{
    const kerf_map *map = kerf_map_of(material->parameters[k].function);
    if (!map || map->source)
        return true;
    kerf_pool pool = {0};
    bool *inside = KERF_ARRAY(&pool, bool, map->x.count * map->y.count);
    if (!inside)
        return kerf_out_of_memory(error);
    kerf_mark_nodes(problem, material, map, inside);
    const law_parameter *parameter = &material->law->parameters[k];
    const map_use use = {map, inside, parameter->range == MODULUS,
                         material->kinematics->components == 1};
    double width = 0;
    bool ok = check_positive(use, parameter->name, error) &&
              kerf_averaging_width(use, budget, &width, error);
    if (ok && width > 0)
        ok = (*averaged = kerf_map_averaged(use, width, error)) != NULL;
    kerf_pool_free(&pool);
    return ok;
}

/* Returns a new reference. */
static const kerf_material *average_material(const kerf_problem *problem,
                                             const kerf_material *material, averaging_budget budget,
                                             kerf_error *error)
{
    kerf_map *maps[KERF_MAX_PARAMETERS] = {0};
    kerf_field parameters[KERF_MAX_PARAMETERS];
    bool ok = true, changed = false;
    for (int k = 0; ok && k < KERF_MAX_PARAMETERS; k++) {
        ok = average_parameter(problem, material, k, budget, &maps[k], error);
        parameters[k] = maps[k] ? kerf_map_field(maps[k]) : material->parameters[k];
        changed |= maps[k] != NULL;
    }
    const kerf_material *made = NULL;
    if (ok)
        made = changed ? kerf_material_expanding_as(kerf_material_new(material->kind,
                                                                      kerf_material_plane(material),
                                                                      parameters, error),
                                                    material, error)
                       : kerf_retain(material);
    for (int k = 0; k < KERF_MAX_PARAMETERS; k++)
        kerf_release(maps[k]);
    return made;
}

/* Regions that share a material go on sharing it. */
static bool average_fillings(const kerf_problem *problem, averaging_budget budget,
                             kerf_filling *fillings, bool *changed, kerf_error *error)
{
    const kerf_filling *given = problem->statement.materials;
    for (int k = 0; k < problem->statement.material_count; k++) {
        int first = 0;
        while (given[first].material != given[k].material)
            first++;
        fillings[k].region = given[k].region;
        fillings[k].material = first < k
                                   ? kerf_retain(fillings[first].material)
                                   : average_material(problem, given[k].material, budget, error);
        if (!fillings[k].material)
            return false;
        *changed |= fillings[k].material != given[k].material;
    }
    return true;
}

kerf_problem *kerf_problem_averaged(const kerf_problem *problem, double tolerance, int max_dofs,
                                    kerf_error *error)
{
    const averaging_budget budget = {tolerance, max_dofs / dofs_per_detail,
                                     vec2_sub(problem->mesh->upper, problem->mesh->lower)};
    kerf_pool pool = {0};
    kerf_problem_statement statement = problem->statement;
    kerf_filling *fillings = KERF_ARRAY(&pool, kerf_filling, statement.material_count);
    kerf_problem *made = NULL;
    bool changed = false;
    statement.materials = fillings;
    if (kerf_pool_ok(&pool, error) && average_fillings(problem, budget, fillings, &changed, error))
        made = changed ? kerf_problem_restore(&statement, error) : kerf_retain(problem);
    if (made && changed)
        made->dilation = problem->dilation;
    for (int k = 0; fillings && k < statement.material_count; k++)
        kerf_release(fillings[k].material);
    kerf_pool_free(&pool);
    return made;
}

averaging_loss kerf_averaging_loss(const kerf_material *material, kerf_vec2 position)
{
    averaging_loss loss = {0};
    double greatest = -1;
    for (int k = 0; k < KERF_MAX_PARAMETERS; k++) {
        const kerf_map *map = kerf_map_of(material->parameters[k].function);
        if (!map || !map->variance)
            continue;
        const double variance = kerf_map_nearest(map->variance, position);
        double pixel;
        loss.variance += variance;
        loss.deviation += kerf_map_deviation(map, material->law->parameters[k].range == MODULUS,
                                             position, &pixel);
        if (variance > greatest) {
            greatest = variance;
            loss.width = map->width;
            loss.pixel = pixel;
            loss.parameter = material->law->parameters[k].name;
        }
    }
    return loss;
}
