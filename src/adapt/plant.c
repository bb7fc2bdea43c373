#include "adapt/plant.h"

static bool plant(forest *trees, cell_address address, int degree, kerf_error *error)
{
    const cell_degrees degrees = {.degree = (uint8_t)degree, .reduced = degree > CORE_DEGREE};
    return kerf_forest_plant(trees, address, degrees, degrees, error);
}

bool kerf_plant_raised(forest *trees, const space_cell *leaf, int raises, kerf_error *error)
{
    if (!plant(trees, leaf->address, leaf->degrees.degree + raises, error))
        return false;
    kerf_forest_collapse(trees, leaf->address, leaf->map);
    return true;
}

static bool plant_parted(forest *trees, cell_address address, int degree, int splits,
                         const singular_points *points, kerf_error *error)
{
    const singular_site *site;
    if (splits == 0 || address.level == KERF_MAX_LEVEL ||
        kerf_singular_points_in(points, address, &site) < 2)
        return plant(trees, address, degree, error);
    bool ok = true;
    for (int corner = 0; ok && corner < 4; corner++)
        ok = plant_parted(trees, kerf_child_address(address, corner), degree, splits - 1, points,
                          error);
    return ok;
}

bool kerf_plant_split(forest *trees, const space_cell *leaf, int splits,
                      const singular_points *points, kerf_error *error)
{
    if (leaf->address.level == KERF_MAX_LEVEL)
        return kerf_plant_raised(trees, leaf, 0, error);
    const int fall = leaf->degrees.degree > 4 && !leaf->map.power; /* a high degree was in vain */
    bool ok = kerf_plant_raised(trees, leaf, -fall, error);
    for (int corner = 0; ok && corner < 4; corner++)
        ok = plant_parted(trees, kerf_child_address(leaf->address, corner),
                          leaf->degrees.degree - fall, leaf->map.power ? 0 : splits - 1, points,
                          error);
    return ok;
}

typedef struct {
    forest *trees;
    const cluster *group;
    mesh_place point;
    int degree; /* of the leaf */
    kerf_error *error;
} grading;

/* A regular cell of a high degree loses it only by and by, or its children would be worse than it
 * was. A collapsed one has its degree for the singular point's sake. */
static int least_degree(const grading *work, int level)
{
    const int degree = work->degree;
    if (work->group->power && work->group->core == HIGH_POWER)
        return degree / 2;
    return degree > CORE_DEGREE ? degree - (level + 1) / 2 : 1;
}

static bool plant_innermost(const grading *work, cell_address address, int least)
{
    const int degree = work->group->next.degree, power = kerf_core_power(work->group);
    if (!plant(work->trees, address, power ? degree : least, work->error))
        return false;
    if (power)
        kerf_forest_collapse(
            work->trees, address,
            (cell_map){(uint8_t)power, (uint8_t)kerf_address_corner(address, work->point), 0});
    return true;
}

/* Halves towards the point, from `level` levels below the leaf. */
static bool plant_graded(const grading *work, cell_address address, int level)
{
    const core_plan *next = &work->group->next;
    const int least = least_degree(work, level), ring = next->rings[level];
    bool ok = true;
    for (int corner = 0; ok && corner < 4; corner++) {
        const cell_address child = kerf_child_address(address, corner);
        if (!kerf_address_holds(child, work->point))
            ok = plant(work->trees, child, ring > least ? ring : least, work->error);
        else if (level + 1 < next->depth)
            ok = plant_graded(work, child, level + 1);
        else
            ok = plant_innermost(work, child, least > CORE_DEGREE ? least : CORE_DEGREE);
    }
    return ok;
}

bool kerf_plant_core(forest *trees, const space_cell *leaf, const cluster *group, mesh_place point,
                     kerf_error *error)
{
    const grading work = {trees, group, point, leaf->degrees.degree, error};
    return group->next.depth > 0 ? plant_graded(&work, leaf->address, 0)
                                 : plant_innermost(&work, leaf->address, work.degree);
}
