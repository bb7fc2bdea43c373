#include "fracture/tractions.h"

#include "base/quadrature.h"

enum { RADII = 16, CLOSED_LEVEL = 11, BISECTIONS = 50 };

/* The moments of the tractions against polynomials in x = r/radius that are orthogonal with the
 * weight x^2 (1 - x)^2, for radii that halve. That weight keeps the tip's own cells out. */
typedef struct {
    const tip_domain *domain;
    kerf_vec2 moments[RADII][CORE_TERMS];
    double largest_jump, largest_traction; /* within the radius of CLOSED_LEVEL */
} core_fit;

static double radius_of(const tip_domain *domain, int level)
{
    return ldexp(0.5 * domain->smooth, -level);
}

/* Gegenbauer's polynomials of order 5/2 on [0, 1]. */
static void core_polynomials(double x, double values[CORE_TERMS])
{
    const double y = 2 * x - 1;
    values[0] = 1;
    values[1] = y;
    values[2] = 7 * y * y - 1;
    values[3] = y * (3 * y * y - 1);
}

static const double squared_norms[CORE_TERMS] = {1.0 / 30, 1.0 / 210, 2.0 / 45, 2.0 / 1155};

static double tip_distance(const tip_domain *domain, const face_piece *piece, double along_side)
{
    const double across = kerf_side_is_far(piece->side[0]);
    const double s = piece->side[0] % 2 ? across : along_side;
    const double t = piece->side[0] % 2 ? along_side : across;
    return vec2_distance(kerf_space_position(domain->survey->solution->space, piece->cell[0], s, t),
                         domain->tip->position);
}

static double piece_distance(const tip_domain *domain, const face_piece *piece, double fraction)
{
    return tip_distance(domain, piece,
                        kerf_piece_place(domain->survey->discrete, piece, fraction).along_side[0]);
}

static void add_sample(core_fit *fit, double distance, double length, const face_state *at)
{
    for (int level = 0; level < RADII && distance < radius_of(fit->domain, level); level++) {
        const double radius = radius_of(fit->domain, level), x = distance / radius;
        double values[CORE_TERMS];
        core_polynomials(x, values);
        for (int k = 0; k < CORE_TERMS; k++)
            fit->moments[level][k] = vec2_step(
                fit->moments[level][k],
                length / radius * pow(x * (1 - x), 2) * values[k] / squared_norms[k], at->traction);
        if (level == CLOSED_LEVEL) {
            fit->largest_jump = fmax(fit->largest_jump, vec2_length(at->jump));
            fit->largest_traction = fmax(fit->largest_traction, vec2_length(at->traction));
        }
    }
}

/* The radius that lies between two distances, the least first, or else 0. */
static double radius_between(const tip_domain *domain, double a, double b)
{
    for (int level = RADII - 1; level >= 0; level--)
        if (radius_of(domain, level) > (1 + 1e-6) * fmin(a, b) &&
            radius_of(domain, level) < (1 - 1e-6) * fmax(a, b))
            return radius_of(domain, level);
    return 0;
}

/* Integrates from one radius to the next, since the weights end there. */
static void add_range(core_fit *fit, const face_piece *piece, double from, double to)
{
    const tip_domain *domain = fit->domain;
    const discretisation *discrete = domain->survey->discrete;
    const double first = piece_distance(domain, piece, from);
    const double radius = radius_between(domain, first, piece_distance(domain, piece, to));
    if (radius > 0) {
        double low = from, high = to;
        for (int k = 0; k < BISECTIONS; k++) {
            const double middle = (low + high) / 2;
            *((piece_distance(domain, piece, middle) < radius) == (first < radius) ? &low : &high) =
                middle;
        }
        add_range(fit, piece, from, low);
        add_range(fit, piece, high, to);
        return;
    }
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_GAUSS);
    const double width = (to - from) * (piece->along_mortar[1] - piece->along_mortar[0]);
    for (int q = 0; q < rule->count; q++) {
        const double fraction = from + (to - from) * rule->point[q];
        const piece_place place = kerf_piece_place(discrete, piece, fraction);
        const face_state at =
            kerf_face_state_at(discrete, &domain->survey->solution->state, piece, fraction);
        add_sample(fit, tip_distance(domain, piece, place.along_side[0]),
                   rule->weight[q] * width * place.pace, &at);
    }
}

static kerf_vec2 core_value(const kerf_vec2 terms[CORE_TERMS], double x)
{
    double values[CORE_TERMS];
    kerf_vec2 sum = {0, 0};
    core_polynomials(x, values);
    for (int k = 0; k < CORE_TERMS; k++)
        sum = vec2_step(sum, values[k], terms[k]);
    return sum;
}

/* Large radii miss the tractions' changes, and small ones see their errors. The best agrees most
 * with its neighbours: at the tip for T, and times the root of the radius for K. */
static void choose_radius(const core_fit *fit, face_core *core)
{
    double least = INFINITY;
    core->error = INFINITY;
    for (int level = 1; level + 1 < RADII; level++) {
        const kerf_vec2 here = core_value(fit->moments[level], 0);
        const kerf_vec2 wider = vec2_sub(core_value(fit->moments[level - 1], 0), here);
        const kerf_vec2 narrower = vec2_sub(core_value(fit->moments[level + 1], 0), here);
        const kerf_vec2 change = {fmax(fabs(wider.x), fabs(narrower.x)) / 4,
                                  fmax(fabs(wider.y), fabs(narrower.y)) / 4};
        const double radius = radius_of(fit->domain, level);
        if (4 * vec2_length(change) < core->error) {
            core->error = 4 * vec2_length(change);
            core->at_tip = here;
        }
        if (vec2_length(change) * sqrt(radius) >= least)
            continue;
        least = vec2_length(change) * sqrt(radius);
        core->factor_error = vec2_scale(sqrt(radius), change);
        core->radius = radius;
        for (int k = 0; k < CORE_TERMS; k++)
            core->terms[k] = fit->moments[level][k];
    }
}

bool kerf_fit_face_core(const tip_domain *domain, face_core *core, kerf_error *error)
{
    const face_coupling *faces = domain->survey->discrete->faces;
    const kerf_space *space = domain->survey->solution->space;
    core_fit fit = {.domain = domain};
    *core = (face_core){.cancels = !domain->other && !domain->tip->mirrored};
    for (int k = 0; faces && k < faces->piece_count; k++) {
        const face_piece *piece = &faces->pieces[k];
        if (!domain->roots[space->cells[piece->cell[0]].address.root].near)
            continue;
        const double nearest =
            fmin(piece_distance(domain, piece, 0), piece_distance(domain, piece, 1));
        if (nearest < radius_of(domain, RADII))
            core->kind = piece->pair->law->kind;
        if (nearest < radius_of(domain, 0))
            add_range(&fit, piece, 0, 1);
    }
    if (core->kind != KERF_FREE_FACES) {
        choose_radius(&fit, core);
        core->closed = fit.largest_jump * domain->shear <
                       1e-8 * fit.largest_traction * radius_of(domain, CLOSED_LEVEL / 2);
    }
    return kerf_may_continue(error);
}

static double piece_fraction(const discretisation *discrete, const face_piece *piece, int face,
                             double along_side)
{
    double fraction;
    const double parameter = kerf_space_side_parameter(discrete->space, piece->cell[face],
                                                       piece->side[face], along_side);
    const double along =
        fmin(fmax(pair_fraction(piece->pair, face, parameter), piece->along_pair[0]),
             piece->along_pair[1]);
    return kerf_piece_of_pair(discrete, (int)(piece->pair - discrete->problem->pairs), along,
                              &fraction) == piece
               ? fraction
               : 0;
}

kerf_vec2 kerf_face_traction(const tip_domain *domain, const face_core *core,
                             const face_piece *piece, int face, double along_side, double distance)
{
    const discretisation *discrete = domain->survey->discrete;
    const kerf_vec2 traction = kerf_face_state_at(discrete, &domain->survey->solution->state, piece,
                                                  piece_fraction(discrete, piece, face, along_side))
                                   .traction;
    if (distance >= core->radius)
        return traction;
    const double x = distance / core->radius,
                 kept = x * x * x * x * (35 - x * (84 - x * (70 - 20 * x)));
    return vec2_step(vec2_scale(kept, traction), 1 - kept, core_value(core->terms, x));
}

/* Single points open and shut by the error of the discretisation, and are no state of the faces. */
static kerf_face_status steady_status(const kerf_solution *solution, const face_piece *piece,
                                      kerf_face_status nearest)
{
    const face_coupling *faces = solution->cache->discrete->faces;
    const mortar *joint = &faces->mortars[piece->mortar];
    const face_state *states = solution->state.faces + joint->first_point;
    int counts[KERF_FACES_UNLOADED + 1] = {0};
    bool returns = false; /* to a status that it has left */
    kerf_face_status most = nearest;
    for (int i = 0; i <= joint->degree; i++) {
        returns |= counts[states[i].status] > 0 && states[i].status != states[i - 1].status;
        counts[states[i].status]++;
    }
    for (kerf_face_status status = 0; status <= KERF_FACES_UNLOADED; status++)
        most = counts[status] > counts[most] ? status : most;
    return returns ? most : nearest;
}

bool kerf_report_faces(const kerf_solution *solution, int edge, double parameter,
                       kerf_opening *point, kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    double fraction;
    const face_piece *piece = kerf_find_piece(discrete, edge, parameter, &fraction);
    point->traction = (kerf_vec2){0, 0};
    point->status = KERF_FACES_OPEN;
    point->has_law = piece != NULL;
    if (!piece)
        return true;
    const face_state at = kerf_face_state_at(discrete, &solution->state, piece, fraction);
    const kerf_face_law *face_law = piece->pair->law;
    point->status = steady_status(solution, piece, at.status);
    if (point->status == KERF_FACES_OPEN)
        return true;
    /* Between the points the polynomial may stray from what the law allows. */
    point->traction = at.traction;
    if (face_law->kind != KERF_COHESIVE) {
        const face_trial trial = {.traction = at.traction, .stiffness = 1};
        face_response response;
        if (!kerf_face_model(face_law)->respond(face_law, &trial, &response, error))
            return false;
        point->traction = response.traction;
    } else if (face_law->shape != KERF_GIVEN_SOFTENING) {
        const double kept =
            fmin(1, face_law->strength / hypot(fmax(at.traction.x, 0), at.traction.y));
        point->traction =
            (kerf_vec2){fmin(at.traction.x, kept * fmax(at.traction.x, 0)), kept * at.traction.y};
    }
    return true;
}
