/* From the integrals about a tip to J, K, T and the kink angle. */
#include "fracture/measurement.h"

/* The default radius, as a fraction of the distance to the nearest obstacle. */
static const double default_radius = 0.6;

/* A radius below this fraction of the mesh's size, or of its distance from the origin, is
 * rounding. */
static const double least_radius = 1e-10;

/* Over the reach of a blunt end: the least clearance at which the ring of J leaves the end out. */
static const double blunt_clearance = 10;

/* K stands in for J where it changes this many times less with the radius. */
static const double steadier = 3;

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

/* J needs the gradients of the moduli and of the eigenstrain, and K does not. A kink in those, as
 * in a table, leaves J an error of the first order, which shows between two radii. It then comes
 * from K. */
static void spare_gradients(const tip_domain *domain, kerf_fracture *values, kerf_fracture *second)
{
    if (!domain->fields || domain->survey->solution->problem->pair_count > 0 ||
        !(domain->material->graded || domain->has_eigenstrain))
        return;
    const double outer = domain->fields->release_rate(domain, values);
    const double inner = domain->fields->release_rate(domain, second);
    if (fabs(values->J - second->J) > steadier * fabs(outer - inner)) {
        values->J = outer;
        second->J = inner;
    }
}

/* The faces' part of J2 cannot be integrated up to the tip, but within a ring it is a multiple of
 * the root of the radius. Two small rings remove it. The same at twice and half their size shows
 * both the solution's error and how far the law's own zone lets J2 drift. */
static bool follow_j_vector(measurement *work, kerf_fracture *values, kerf_error *error)
{
    enum { RINGS = 5 };
    tip_domain *domain = &work->domain;
    const double widest = default_radius * domain->smooth;
    const double radius = fmin(widest, fmax(widest / 16, 64 * domain->tip_cell_size));
    const int first = 2 * radius > widest;
    tip_integrals rings[RINGS] = {{0}};
    for (int k = first; k < RINGS; k++) {
        kerf_set_radius(domain, ldexp(radius, 1 - k), SMOOTH_WEIGHT);
        if (!kerf_integrate_area(domain, work->samples, &rings[k], error))
            return false;
    }
    values->J2 = 2 * rings[3].J2 - rings[1].J2;
    values->kink = atan2(values->J2, fabs(values->J));
    for (int k = first; k + 2 < RINGS; k++) {
        const double other = atan2(2 * rings[k + 2].J2 - rings[k].J2, fabs(values->J));
        values->kink_error = fmax(values->kink_error, 2 * fabs(other - values->kink));
    }
    return true;
}

static bool find_kink(measurement *work, kerf_fracture *values, kerf_error *error)
{
    /* On an interface the field oscillates, so J2 has no limit; the crack is taken to stay on
     * it. */
    values->J2 = values->on_interface ? NAN : values->J2;
    if (values->mirrored || values->on_interface)
        return true;
    values->kink_error = 2 * values->error;
    if (!work->domain.fields)
        return follow_j_vector(work, values, error);
    work->domain.fields->find_kink(&work->domain, values);
    return true;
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
        if (!check_law(&side, error))
            return false;
    }
    if (!kerf_find_tip_loads(&work.domain, &work.loads, error) ||
        !kerf_load_face_core(&work.domain, &work.core, &work.loads, error) ||
        !evaluate(&work, radius, NODAL_WEIGHT, values, error) ||
        !evaluate(&work, radius / 2, SECOND_WEIGHT, &second, error))
        return false;
    spare_gradients(&work.domain, values, &second);
    if (!kerf_estimate_tip_errors(survey, &work, &second, values, error))
        return false;
    kerf_heed_face_core(&work.domain, &work.core, values);
    return !survey->with_kink || find_kink(&work, values, error);
}
