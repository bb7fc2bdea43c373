/* From the integrals about a tip to J, K, T, the kink angle and their errors. */
#include "fracture/tractions.h"

/* The default radius, as a fraction of the distance to the nearest obstacle. */
static const double default_radius = 0.6;

/* A radius below this fraction of the mesh's size, or of its distance from the origin, is rounding.
 */
static const double least_radius = 1e-10;

/* Over the reach of a blunt end: the least clearance at which the ring of J leaves the end out. */
static const double blunt_clearance = 10;

typedef struct {
    tip_domain domain;
    tip_loads loads;
    face_core core;
    domain_grid *samples;
    double grading, miss;
} measurement;

static bool check_clearance(const crack_survey *survey, const crack_tip *tip,
                            const tip_clearance *clear, double radius, kerf_error *error)
{
    const double least =
        least_radius * (survey->solution->space->mesh->size + vec2_length(tip->position));
    const kerf_vec2 at = tip->stated;
    if (vec2_distance(at, tip->position) > clear->smooth / 4)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the space is too coarse to end the line of symmetry near the tip at "
                         "(%.6g, %.6g); refine it, as kerf.adapt does",
                         at.x, at.y);
    if (clear->most <= least)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the tip at (%.6g, %.6g) lies on %s, so its field is not that of J and K; "
                         "move the one away from the other",
                         at.x, at.y, clear->obstacle);
    if (radius >= clear->most)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "a radius of %.6g about the tip at (%.6g, %.6g) reaches %s at (%.6g, "
                         "%.6g); give one below %.6g, or none",
                         radius, at.x, at.y, clear->obstacle, clear->where.x, clear->where.y,
                         clear->most);
    return radius == 0 || radius >= least ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "a radius of %.6g is lost in rounding; give one above %.2g, or none", radius,
                     least);
}

/* A half model's blunt slit is measured as it is drawn, from well outside its end. */
static bool check_blunt_end(const outline *boundary, const crack_tip *tip,
                            const tip_clearance *clear, kerf_error *error)
{
    bool loaded = false, on_end = tip->blunt > 0;
    for (int span = tip->span[tip->face]; on_end; span = boundary->spans[span].next[tip->face]) {
        loaded = loaded || boundary->spans[span].loads != 0;
        on_end = on_blunt_end(tip, kerf_span_point(boundary, span, tip->face, NULL));
    }
    return (!loaded && clear->smooth >= blunt_clearance * tip->blunt) ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the half model's slit has a blunt end at (%.6g, %.6g), which is %s; draw its "
                     "face on the line of symmetry, or model the whole body",
                     tip->stated.x, tip->stated.y,
                     loaded ? "loaded" : "too wide for the distance to the nearest obstacle");
}

static bool check_law(const tip_domain *domain, kerf_error *error)
{
    return domain->material->has_potential ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the %s law at the tip (%.6g, %.6g) has no potential, so there is no J; %s",
                     domain->material->law->name, domain->tip->stated.x, domain->tip->stated.y,
                     domain->material->calls_back ? "give it an energy function"
                                                  : "it has one where a1 = a3 = 0");
}

/* The ring's J also holds the work of T on the faces of a wedge, which K is free of. About a blunt
 * end it is J that is the same on every ring, since the auxiliary fields do not fit the faces. */
static void reconcile(const tip_domain *domain, kerf_fracture *values)
{
    const double release = domain->fields->release_rate(domain, values);
    if (domain->tip->blunt > 0 && release > 0) {
        values->KI *= sqrt(fabs(values->J) / release);
        values->KIII *= sqrt(fabs(values->J) / release);
    } else if (domain->tip->wedge > 0) {
        values->J = release;
    }
}

static bool evaluate(measurement *work, double radius, weight_kind weight, kerf_fracture *values,
                     kerf_error *error)
{
    tip_domain *domain = &work->domain;
    const crack_tip *tip = domain->tip;
    tip_integrals sums = {0};
    kerf_set_radius(domain, radius, weight);
    for (int k = 0; k < side_count(domain); k++) {
        const tip_domain side = kerf_domain_side(domain, k);
        if (!kerf_integrate_area(&side, work->samples, &sums, error) ||
            !kerf_integrate_faces(&side, &work->loads, work->samples, &sums, error))
            return false;
    }
    const double halves = tip->mirrored ? 2 : 1;
    *values = (kerf_fracture){
        .position = tip->stated,
        .ahead = tip->ahead,
        .J = halves * sums.J,
        .KI = NAN,
        .KII = NAN,
        .KIII = NAN,
        .T = NAN,
        .T_right = NAN,
        .epsilon = NAN,
        .on_interface = domain->other != NULL,
        .radius = radius,
        .wedge = tip->wedge,
        .mirrored = tip->mirrored,
    };
    if (!domain->fields)
        return true;
    for (int kind = 0; kind < AUXILIARY_COUNT; kind++)
        sums.interaction[kind] *= halves;
    domain->fields->read_factors(domain, sums.interaction, &work->loads, values);
    kerf_press_tip(domain, &work->core, values);
    reconcile(domain, values);
    return true;
}

/* The faces' part of J2 cannot be integrated up to the tip, but within a ring it is a multiple of
 * the root of the radius. Two small rings remove it. */
static bool find_j2(measurement *work, double *j2, kerf_error *error)
{
    tip_domain *domain = &work->domain;
    const double widest = default_radius * domain->smooth;
    const double radius = fmin(widest, fmax(widest / 16, 64 * domain->tip_cell_size));
    tip_integrals outer = {0}, inner = {0};
    kerf_set_radius(domain, radius, SMOOTH_WEIGHT);
    if (!kerf_integrate_area(domain, work->samples, &outer, error))
        return false;
    kerf_set_radius(domain, radius / 4, SMOOTH_WEIGHT);
    if (!kerf_integrate_area(domain, work->samples, &inner, error))
        return false;
    *j2 = 2 * inner.J2 - outer.J2;
    return true;
}

static bool find_kink(measurement *work, kerf_fracture *values, kerf_error *error)
{
    /* On an interface the field oscillates, so J2 has no limit; the crack is taken to stay on it.
     */
    values->J2 = values->on_interface ? NAN : values->J2;
    if (values->mirrored || values->on_interface)
        return true;
    if (work->domain.fields) {
        work->domain.fields->find_kink(&work->domain, values);
        return true;
    }
    if (!find_j2(work, &values->J2, error))
        return false;
    values->kink = atan2(values->J2, fabs(values->J));
    return true;
}

/* J is the derivative of the energy, so its error is that of the energy over the length in which
 * the field changes as the tip moves: the radius near the tip, and the distance farther out. */
static double error_in_j(crack_survey *survey, const tip_domain *domain, double radius)
{
    const kerf_space *space = survey->solution->space;
    const kerf_vec2 tip = domain->tip->position;
    int **near = &survey->scratch->near;
    const int count = kerf_mesh_cells_near(space->mesh, tip, 1.5 * radius, &survey->pool, near);
    double ring = 0;
    for (int k = 0; k < count; k++)
        for (int i = survey->first_cell[(*near)[k]]; i < survey->first_cell[(*near)[k] + 1]; i++) {
            const int cell = survey->root_cells[i];
            const double distance = vec2_distance(kerf_space_position(space, cell, 0.5, 0.5), tip);
            ring +=
                distance > radius / 8 && distance < 1.5 * radius ? survey->cell_errors[cell] : 0;
        }
    const double sum =
        ring / fmin(radius, domain->smooth) + (survey->error_sum - ring) / domain->smooth;
    return (domain->tip->mirrored ? 2 : 1) * sum /
           kerf_thickness(domain->material->kinematics, tip);
}

/* How fast the moduli change at the tip, as a fraction of themselves per length. */
static bool add_grading(measurement *work, const tip_domain *domain, kerf_error *error)
{
    const crack_tip *tip = domain->tip;
    const kerf_vec2 steps[] = {{0, 0}, tip->ahead, vec2_left(tip->ahead)};
    const double length = 1e-3 * domain->smooth;
    law_response at[3];
    for (int k = 0; k < 3 && domain->material->graded; k++) {
        const double inwards = k == 2 && tip->face ? -length : length;
        if (!kerf_material_at_rest(domain->material, vec2_step(tip->position, inwards, steps[k]),
                                   &at[k], error))
            return false;
        for (int i = 0; i < 3; i += 2)
            for (int j = 0; j < 3; j++)
                work->grading += fabs(at[k].tangent[i][j] - at->tangent[i][j]) /
                                 (2 * length * sqrt(at->tangent[i][i] * at->tangent[j][j]));
    }
    work->grading += is_ring(domain) ? 1 / tip->position.x : 0;
    return true;
}

/* By how much J and K disagree, and what the change of K between two radii does to J. */
static double factor_mismatch(const tip_domain *domain, const kerf_fracture *values,
                              const kerf_fracture *second)
{
    if (!domain->fields)
        return 0;
    const kerf_fracture change = {.KI = values->KI - second->KI,
                                  .KII = values->KII - second->KII,
                                  .KIII = values->KIII - second->KIII};
    const double release = domain->fields->release_rate(domain, values);
    return fmax(fabs(values->J - release),
                sqrt(release) * sqrt(domain->fields->release_rate(domain, &change)));
}

/* `second` holds the values for half the radius. */
static void estimate_errors(const measurement *work, const kerf_fracture *second, double from_cells,
                            kerf_fracture *values)
{
    const tip_domain *domain = &work->domain;
    const crack_tip *tip = domain->tip;
    const double modulus =
                     fmax(tip_modulus(domain), tip_modulus(domain->other ? domain->other : domain)),
                 size = fabs(values->J);
    const double shift = vec2_distance(tip->stated, tip->position) / domain->smooth;
    double absolute = fmax(fabs(values->J - second->J), factor_mismatch(domain, values, second));
    /* In heat flow J only tells how well the tip is resolved, and has no terms for films. */
    absolute = domain->material->kinematics->conducts ? 0 : absolute;
    absolute += from_cells + (shift + 5 * work->miss + 1e-13) * size;
    values->error = absolute > 0 ? absolute / fmax(size, absolute) : 0;

    const double stress = sqrt(modulus * fmax(size, absolute) / values->radius);
    const double pull = work->loads.outwards[0] + work->loads.outwards[1];
    if (fabs(pull) > 1e-7 * (stress + fabs(values->T)))
        values->T = values->T_right = NAN;
    /* Graded moduli let the error in the tip's own cells into T at first order. */
    values->T_error = fmax(fabs(values->T - second->T), fabs(values->T_right - second->T_right)) +
                      values->error * stress +
                      work->grading * sqrt(modulus * absolute * domain->smooth) / 8;
}

bool kerf_measure_tip(crack_survey *survey, const crack_tip *tip, double radius,
                      kerf_fracture *values, kerf_error *error)
{
    tip_clearance clear;
    kerf_fracture second;
    if (!kerf_prepare_scratch(survey, error))
        return false;
    measurement work = {.samples = &survey->scratch->samples};
    if (!kerf_find_clearance(survey, tip, &clear, error) ||
        !check_blunt_end(&survey->boundary, tip, &clear, error) ||
        !check_clearance(survey, tip, &clear, radius, error) ||
        !kerf_open_domain(survey, tip, &clear, fmax(radius, clear.smooth), &work.domain, error))
        return false;
    work.domain.smooth = clear.smooth;
    radius =
        radius > 0 ? fmax(radius, kerf_least_radius(&work.domain)) : default_radius * clear.smooth;
    work.miss = clear.bond.miss;
    for (int k = 0; k < side_count(&work.domain); k++) {
        const tip_domain side = kerf_domain_side(&work.domain, k);
        if (!check_law(&side, error) || !add_grading(&work, &side, error))
            return false;
    }
    if (!kerf_find_tip_loads(&work.domain, &work.loads, error) ||
        !kerf_load_face_core(&work.domain, &work.core, &work.loads, error) ||
        !evaluate(&work, radius, NODAL_WEIGHT, values, error) ||
        !evaluate(&work, radius / 2, SECOND_WEIGHT, &second, error))
        return false;
    estimate_errors(&work, &second,
                    error_in_j(survey, &work.domain, radius) +
                        kerf_error_of_edges(&work.domain, radius),
                    values);
    kerf_heed_face_core(&work.domain, &work.core, values);
    return kerf_pool_ok(&survey->pool, error) &&
           (!survey->with_kink || find_kink(&work, values, error));
}
