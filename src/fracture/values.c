/* From the integrals about a tip to J, K, T, the kink angle and their errors. */
#include "fracture/domain.h"

/* Kerf's own radius, as a share of the distance to the nearest obstacle. */
static const double own_radius = 0.6;

/* A radius below this share of the mesh's size, or of its distance from the origin, is rounding. */
static const double least_radius = 1e-10;

/* The least factor that keeps the estimate above the error on uniform and adapted spaces. */
static const double calibration = 1.5;

typedef struct {
    tip_domain domain;
    tip_loads loads;
    domain_room *room;
    double grading;
} workshop;

static bool check_room(const crack_survey *survey, const crack_tip *tip, const tip_clearance *clear,
                       double radius, kerf_error *error)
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

static bool check_law(const tip_domain *domain, kerf_error *error)
{
    return domain->material->has_potential ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the %s law at the tip (%.6g, %.6g) has no potential, so there is no J; %s",
                     domain->material->law->name, domain->tip->stated.x, domain->tip->stated.y,
                     domain->material->kind == KERF_CUSTOM ? "give it an energy function"
                                                           : "it has one where a1 = a3 = 0");
}

static bool evaluate(workshop *shop, double radius, kerf_fracture *values, kerf_error *error)
{
    tip_domain *domain = &shop->domain;
    const crack_tip *tip = domain->tip;
    tip_integrals sums = {0};
    kerf_set_radius(domain, radius, true);
    if (!kerf_integrate_area(domain, shop->room, &sums, error) ||
        !kerf_integrate_faces(domain, &shop->loads, shop->room, &sums, error))
        return false;
    const double halves = tip->mirrored ? 2 : 1;
    const double modulus = domain->material->linear ? halves * tip_modulus(domain) : NAN;
    *values = (kerf_fracture){
        .position = tip->stated,
        .ahead = tip->ahead,
        .J = halves * sums.J,
        .KI = modulus * sums.interaction[MODE_I] / 2,
        .KII = modulus * (tip->mirrored ? 0 : sums.interaction[MODE_II] / 2),
        .T = modulus * sums.interaction[TIP_FORCE] + shop->loads.normal,
        .radius = radius,
        .wedge = tip->wedge,
        .mirrored = tip->mirrored,
    };
    /* The ring's J also holds the work of T on the faces of a wedge, which K is free of. */
    if (tip->wedge > 0 && domain->material->linear)
        values->J = (values->KI * values->KI + values->KII * values->KII) / modulus;
    return true;
}

/* The faces' share of J2 cannot be integrated up to the tip, but within a ring it is a multiple of
 * the root of the radius. Two small rings remove it. */
static bool find_j2(workshop *shop, double *j2, kerf_error *error)
{
    tip_domain *domain = &shop->domain;
    const double widest = own_radius * domain->smooth;
    const double radius = fmin(widest, fmax(widest / 16, 64 * domain->tip_cell_size));
    tip_integrals outer = {0}, inner = {0};
    kerf_set_radius(domain, radius, false);
    if (!kerf_integrate_area(domain, shop->room, &outer, error))
        return false;
    kerf_set_radius(domain, radius / 4, false);
    if (!kerf_integrate_area(domain, shop->room, &inner, error))
        return false;
    *j2 = 2 * inner.J2 - outer.J2;
    return true;
}

/* A closed crack kinks as if K_I were zero, and a K_II that is only error turns nothing. */
static double hoop_stress_angle(const kerf_fracture *values)
{
    const double opening = fmax(values->KI, 0), sliding = values->KII;
    if (fabs(sliding) <= -values->error * values->KI || sliding == 0)
        return 0;
    return 2 * atan2(-2 * sliding, opening + hypot(opening, sqrt(8) * sliding));
}

static bool find_kink(workshop *shop, kerf_fracture *values, kerf_error *error)
{
    if (values->mirrored)
        return true;
    if (shop->domain.material->linear) {
        values->J2 = -2 * values->KI * values->KII / tip_modulus(&shop->domain);
        values->kink = hoop_stress_angle(values);
        return true;
    }
    if (!find_j2(shop, &values->J2, error))
        return false;
    values->kink = atan2(values->J2, fabs(values->J));
    return true;
}

/* J is the derivative of the energy, so its error is that of the energy over the length in which
 * the field changes as the tip moves: the radius near the tip, and the distance farther out. */
static double error_in_j(const tip_domain *domain, double radius, const double *cell_errors)
{
    const kerf_space *space = domain->survey->solution->space;
    double sum = 0;
    for (int cell = 0; cell < space->cell_count; cell++) {
        const kerf_vec2 middle = kerf_space_position(space, cell, 0.5, 0.5);
        const double distance = vec2_distance(middle, domain->tip->position);
        const bool in_ring = distance > radius / 8 && distance < 1.5 * radius;
        sum += cell_errors[cell] / (in_ring ? fmin(radius, domain->smooth) : domain->smooth);
    }
    return calibration * (domain->tip->mirrored ? 2 : 1) * sum;
}

/* How fast the compliance changes at the tip, as a share of itself per length. */
static bool find_grading(workshop *shop, kerf_error *error)
{
    const tip_domain *domain = &shop->domain;
    const crack_tip *tip = domain->tip;
    const kerf_vec2 steps[] = {{0, 0}, tip->ahead, vec2_left(tip->ahead)};
    const double length = 1e-3 * domain->smooth;
    law_constants at[3];
    for (int k = 0; k < 3; k++) {
        const double inwards = k == 2 && tip->face ? -length : length;
        if (!kerf_material_constants(domain->material, vec2_step(tip->position, inwards, steps[k]),
                                     &at[k], error))
            return false;
        shop->grading += hypot(at[k].e1 - at->e1, at[k].e2 - at->e2) / (length * at->e1);
    }
    return true;
}

/* `second` holds the values for half the radius. */
static void estimate_errors(const workshop *shop, const kerf_fracture *second,
                            const double *cell_errors, kerf_fracture *values)
{
    const tip_domain *domain = &shop->domain;
    const crack_tip *tip = domain->tip;
    const double modulus = tip_modulus(domain), size = fabs(values->J);
    const double shift = vec2_distance(tip->stated, tip->position) / domain->smooth;
    const double K = hypot(values->KI, values->KII);
    const double mismatch = fabs(values->J - K * K / modulus);
    double absolute = fmax(fabs(values->J - second->J), mismatch);
    absolute =
        fmax(absolute, K / modulus * hypot(values->KI - second->KI, values->KII - second->KII));
    absolute += error_in_j(domain, values->radius, cell_errors) + (shift + 1e-13) * size;
    values->error = absolute > 0 ? absolute / fmax(size, absolute) : 0;

    const double stress = sqrt(modulus * fmax(size, absolute) / values->radius);
    const double pull = shop->loads.outwards[0] + shop->loads.outwards[1];
    if (fabs(pull) > 1e-7 * (stress + fabs(values->T)))
        values->T = NAN;
    /* Graded moduli let the error in the tip's own cells into T at first order. */
    values->T_error = fabs(values->T - second->T) + values->error * stress +
                      shop->grading * sqrt(modulus * absolute * domain->smooth) / 8;
}

bool kerf_measure_tip(crack_survey *survey, const crack_tip *tip, double radius,
                      const double *cell_errors, kerf_fracture *values, kerf_error *error)
{
    tip_clearance clear;
    kerf_fracture second;
    workshop shop = {.room = KERF_ARRAY(&survey->pool, domain_room, 1)};
    if (!kerf_pool_ok(&survey->pool, error) || !kerf_find_clearance(survey, tip, &clear, error) ||
        !check_room(survey, tip, &clear, radius, error) ||
        !kerf_open_domain(survey, tip, fmax(radius, clear.smooth), &shop.domain, error))
        return false;
    shop.domain.smooth = clear.smooth;
    radius = radius > 0 ? radius : own_radius * clear.smooth;
    if (!check_law(&shop.domain, error) || !find_grading(&shop, error) ||
        !kerf_find_tip_loads(&shop.domain, &shop.loads, error) ||
        !evaluate(&shop, radius, values, error) || !evaluate(&shop, radius / 2, &second, error))
        return false;
    estimate_errors(&shop, &second, cell_errors, values);
    return find_kink(&shop, values, error);
}
