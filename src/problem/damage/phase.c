#include "problem/damage/phase.h"

#include "base/vec2.h"
#include "material/damage/surface.h"

/* A crack takes at least this many unknowns for each length that it runs. */
static const double unknowns_per_length = 100;

double kerf_crack_unknowns(const kerf_problem *problem, double length)
{
    return unknowns_per_length * problem->mesh->size / length;
}

static bool check_length(const kerf_problem *problem, kerf_error *error)
{
    const double length = problem->statement.damage.length;
    const double least = kerf_crack_unknowns(problem, 1) / KERF_MAX_UNKNOWNS;
    if (!(length > 0 && isfinite(length)))
        return kerf_fail(error, KERF_BAD_INPUT, "the length of damage must be positive, not %.6g",
                         length);
    return length >= least ||
           kerf_fail(error, KERF_PAST_LIMIT,
                     "with damage of the length %.6g, a crack across this body would pass the "
                     "limit of %d unknowns; the length must be at least %.2g",
                     length, KERF_MAX_UNKNOWNS, 1.05 * least);
}

static bool check_law(const kerf_material *material, kerf_split split, kerf_error *error)
{
    const char *name = material->law->name;
    if (!material->has_potential)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "damage is driven by the stored energy, but the %s law has no potential",
                         name);
    if (!material->linear && material->kind != KERF_DENSITY)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "damage takes the linear laws and the density law, but not the %s%s law",
                         material->kind == KERF_DENSITY_PUBLISHED ? "published " : "", name);
    if (split != KERF_SPECTRAL_SPLIT)
        return true;
    if (!material->linear || !material->isotropic)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the spectral split is for Hooke's law, not the %s law; take the "
                         "volumetric one",
                         name);
    return material->kinematics->components == 2 ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "in anti-plane shear the spectral split would keep half of a crack's "
                     "stiffness; take no split");
}

static bool check_crack(const kerf_mesh *mesh, kerf_broken_line line, kerf_error *error)
{
    enum { SAMPLES = 64 };
    if (!(vec2_distance(line.from, line.to) > 0 && isfinite(vec2_distance(line.from, line.to))))
        return kerf_fail(error, KERF_BAD_INPUT, "a crack of damage needs two different ends");
    for (int k = 0; k < SAMPLES; k++) {
        const kerf_vec2 along = vec2_sub(line.to, line.from);
        mesh_place place;
        if (kerf_place_of(mesh, vec2_step(line.from, (k + 0.5) / SAMPLES, along), vec2_left(along),
                          "", &place, error))
            return true;
    }
    return kerf_fail(error, KERF_BAD_INPUT,
                     "the crack of damage from (%.6g, %.6g) to (%.6g, %.6g) lies outside the body",
                     line.from.x, line.from.y, line.to.x, line.to.y);
}

static bool check_damage(const kerf_problem *problem, kerf_error *error)
{
    const kerf_damage *damage = &problem->statement.damage;
    if ((unsigned)damage->model > KERF_AT1 || (unsigned)damage->split > KERF_SPECTRAL_SPLIT)
        return kerf_fail(error, KERF_BAD_INPUT, "there is no such model or split of damage");
    if (problem->kinematics->conducts)
        return kerf_fail(error, KERF_BAD_INPUT, "heat flow has no damage");
    if (problem->pair_count > 0)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "damage does not go with contact, friction or cohesive faces; a line of "
                         "damage with a split bears pressure");
    bool ok = check_length(problem, error);
    for (int root = 0; ok && root < problem->mesh->cell_count; root++)
        ok = check_law(kerf_problem_material(problem, root), damage->split, error);
    for (int k = 0; ok && k < damage->crack_count; k++)
        ok = check_crack(problem->mesh, damage->cracks[k], error);
    return ok;
}

static bool state_materials(kerf_problem *problem, kerf_problem_statement *phase, kerf_error *error)
{
    kerf_pool *pool = &problem->object.pool;
    kerf_damage *damage = &problem->statement.damage;
    const size_t count = (size_t)damage->toughness_count;
    kerf_filling *fillings = KERF_ARRAY(pool, kerf_filling, count);
    kerf_toughness *own = kerf_pool_copy(pool, damage->toughness, count, sizeof *own);
    damage->toughness = own;
    phase->materials = fillings;
    if (!kerf_pool_ok(pool, error))
        return false;
    for (size_t k = 0; k < count; k++, phase->material_count++) {
        const kerf_field parameters[] = {own[k].Gc, {.value = damage->length}};
        fillings[k].region = own[k].region = kerf_pool_string(pool, own[k].region);
        fillings[k].material =
            kerf_material_of_law(kerf_surface_law(damage->model),
                                 kerf_phase_field_of(problem->kinematics), parameters, error);
        if (!fillings[k].material)
            return false;
    }
    return true;
}

static bool state_intact_sides(kerf_problem *problem, kerf_problem_statement *phase,
                               kerf_error *error)
{
    const kerf_problem_statement *given = &problem->statement;
    kerf_condition *held =
        KERF_ARRAY(&problem->object.pool, kerf_condition, given->condition_count);
    phase->conditions = held;
    for (int k = 0; held && k < given->condition_count; k++) {
        const kerf_condition *entry = &given->conditions[k];
        if (entry->intact)
            held[phase->condition_count++] =
                (kerf_condition){entry->selector, entry->name, .stretches = entry->stretches,
                                 .stretch_count = entry->stretch_count, .given = {true}};
    }
    for (int k = 0; k < problem->point_count; k++)
        if (given->conditions[problem->points[k].condition].intact)
            return kerf_fail(error, KERF_BAD_INPUT, "in %s, intact needs a side, not a point",
                             kerf_condition_label(problem, problem->points[k].condition).text);
    return kerf_pool_ok(&problem->object.pool, error);
}

bool kerf_state_phase(kerf_problem *problem, kerf_problem_statement *phase, kerf_error *error)
{
    kerf_damage *damage = &problem->statement.damage;
    if (!check_damage(problem, error))
        return false;
    if (damage->crack_count > 0)
        damage->cracks = kerf_pool_copy(&problem->object.pool, damage->cracks,
                                        (size_t)damage->crack_count, sizeof *damage->cracks);
    phase->mesh = problem->mesh;
    return state_materials(problem, phase, error) && state_intact_sides(problem, phase, error);
}

double kerf_first_crack_distance(const kerf_damage *damage, kerf_vec2 position)
{
    double least = INFINITY;
    for (int k = 0; k < damage->crack_count; k++)
        least = fmin(least,
                     vec2_segment_distance(position, damage->cracks[k].from, damage->cracks[k].to));
    return least;
}
