/* The terms of J and of the interaction integrals that are integrals along the faces: those of
 * their loads, and those of their slant where they are curved or form a wedge. */
#include "assembly/breakpoints.h"
#include "base/quadrature.h"
#include "fracture/tractions.h"

enum { FACE_GAUSS = 16 };

/* A cell's side on a face, on the line of symmetry, or on the tip's own interface. */
typedef struct {
    const tip_domain *domain;
    const tip_loads *loads;
    domain_grid *samples;
    tip_integrals *sums;
    int cell, side;
    bool slanted, bonded;
    const boundary_segment *segment; /* whose load is being added; NULL for the terms without one */
    const face_piece *piece;         /* or whose tractions between the faces are */
} face_side;

typedef struct {
    const domain_point *at;
    kerf_vec2 normal;
    int walk;
    double length;
} face_point;

/* Falls smoothly from 1 at the tip to nothing at the first obstacle, whatever the radius. */
static double core_weight(const tip_domain *domain, const domain_point *at)
{
    return exp(-pow(vec2_length(at->offset) / (0.4 * domain->smooth), 4));
}

/* The field at a wedge has another power of r than a crack's, so the slant's terms would grow
 * without bound towards the tip. Leaving out the core makes the integrals those of a fixed ring. */
static double slant_weight(const tip_domain *domain, const domain_point *at)
{
    return at->q - (domain->tip->wedge > 0 ? core_weight(domain, at) : 0);
}

/* The term of T for a unit traction that leads away from the tip along a straight face. */
static double pull_term(const tip_domain *domain, const domain_point *at)
{
    return domain->force_on_face.x / vec2_length(at->offset);
}

static void add_load(const face_side *face, const face_point *point, kerf_vec2 traction)
{
    const tip_domain *domain = face->domain;
    const domain_point *at = point->at;
    face->sums->J -= point->length * at->q * vec2_dot(traction, whole_derivative(domain, at, 0));
    for (auxiliary_kind kind = 0; kind < auxiliary_count(domain); kind++) {
        const double term =
            -vec2_dot(traction, domain->fields->auxiliary(domain, kind, 0, at).du[0]);
        const double pull = kerf_pull_of(domain, traction, point->normal, point->walk);
        const double straight = kind == TIP_FORCE ? pull * pull_term(domain, at) : term;
        face->sums->interaction[kind] +=
            point->length * (at->q * straight + slant_weight(domain, at) * (term - straight));
    }
}

static void add_slant(const face_side *face, const face_point *point)
{
    const tip_domain *domain = face->domain;
    const double weight = point->length * slant_weight(domain, point->at);
    face->sums->J += weight * point->at->fields->energy * point->normal.x;
    for (auxiliary_kind kind = 0; kind < auxiliary_count(domain); kind++) {
        const auxiliary_field field = domain->fields->auxiliary(domain, kind, 0, point->at);
        face->sums->interaction[kind] +=
            weight * kerf_auxiliary_flux(&field, point->at, point->normal);
    }
}

static bool add_point(const face_side *face, const domain_point *at, double along_side,
                      double weight, kerf_error *error)
{
    const tip_domain *domain = face->domain;
    const kerf_vec2 outwards = kerf_side_normal(&at->jacobian, face->side);
    const kerf_vec2 normal = in_tip_frame(domain->tip, vec2_unit(outwards));
    const face_point point = {at, normal, vec2_dot(vec2_left(normal), at->offset) > 0,
                              weight * vec2_length(outwards)};
    if (face->bonded) {
        kerf_add_bond_terms(domain, at, normal, point.length, face->sums);
        return true;
    }
    if (face->piece) {
        const exchange_point here = {at, normal, along_side, point.length, face->slanted};
        kerf_add_exchange(domain, face->loads->core, face->piece,
                          face->piece->cell[0] != face->cell, &here, face->sums);
        return true;
    }
    if (face->segment) {
        kerf_vec2 traction;
        if (!kerf_segment_traction(domain->survey->solution->problem, face->segment,
                                   at->jacobian.position, vec2_unit(outwards), &traction, error))
            return false;
        add_load(face, &point, in_tip_components(domain, traction));
        return true;
    }
    if (face->slanted)
        add_slant(face, &point);
    /* The pull on each face gives T a logarithm. The two cancel, and so do these, which
     * hide them. */
    face->sums->interaction[TIP_FORCE] -= point.length * face->loads->outwards[point.walk] *
                                          core_weight(domain, at) * pull_term(domain, at);
    return true;
}

static piece_extent range_extent(const face_side *face, double from, double to)
{
    const double across = kerf_side_is_far(face->side);
    const cell_piece piece = face->side % 2
                                 ? (cell_piece){face->cell, {across, across}, {from, to}}
                                 : (cell_piece){face->cell, {from, to}, {across, across}};
    return kerf_piece_extent(face->domain, &piece);
}

/* The points crowd as the square towards `from`, which takes up a factor of r^-1/2 there. */
static bool add_range(const face_side *face, double from, double to, bool crowded,
                      kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(crowded ? KERF_MAX_GAUSS : FACE_GAUSS);
    const int along = face->side % 2;
    grid_part *grid = &face->samples->grid;
    *grid = (grid_part){.cell = face->cell, .count = {1, 1}};
    grid->count[along] = rule->count;
    grid->at[!along][0] = kerf_side_is_far(face->side);
    for (int k = 0; k < rule->count; k++)
        grid->at[along][k] = from + (to - from) * rule->point[k] * (crowded ? rule->point[k] : 1);
    bool ok = kerf_sample_domain(face->domain, face->samples, error);
    for (int k = 0; ok && k < rule->count; k++)
        ok = add_point(face, &face->samples->points[k], grid->at[along][k],
                       fabs(to - from) * rule->weight[k] * (crowded ? 2 * rule->point[k] : 1),
                       error);
    return ok;
}

static bool add_ranges(const face_side *face, double from, double to, kerf_error *error)
{
    const tip_domain *domain = face->domain;
    const piece_extent extent = range_extent(face, from, to);
    if (extent.nearest >= fmax(domain->radius, domain->smooth * (1 - 1e-9)))
        return true;
    const bool touches = extent.nearest <= 1e-14 * extent.size;
    const bool oscillates = domain->epsilon != 0 && extent.size > 1e-9 * domain->radius;
    const double scale = extent.nearest < domain->radius ? domain->radius : domain->smooth;
    if (extent.size > fmin(scale, fmax(domain->smooth, extent.nearest)) / 8 ||
        (touches ? oscillates : extent.size > 2 * extent.nearest))
        return add_ranges(face, from, (from + to) / 2, error) &&
               add_ranges(face, (from + to) / 2, to, error);
    return range_extent(face, from, from).nearest == extent.farthest
               ? add_range(face, to, from, touches, error)
               : add_range(face, from, to, touches, error);
}

static bool add_loaded_range(const face_side *face, const boundary_side *side, double from,
                             double to, kerf_error *error)
{
    while (from < to) {
        const double next =
            kerf_next_side_breakpoint(face->domain->survey->solution->problem, side, from, to);
        if (!add_ranges(face, from, next, error))
            return false;
        from = next;
    }
    return true;
}

static bool add_pieces(face_side *face, kerf_error *error)
{
    const face_coupling *faces = face->domain->survey->discrete->faces;
    bool ok = true;
    for (int k = faces ? faces->first_side[face->cell] : 0; k; k = faces->sides[k - 1].next) {
        const mortar *joint = &faces->mortars[faces->sides[k - 1].mortar];
        for (int m = 0; faces->sides[k - 1].side == face->side && m < 2 * joint->piece_count; m++) {
            face->piece = &faces->pieces[joint->first_piece + m / 2];
            const double *range = face->piece->along_side[m % 2];
            if (face->piece->cell[m % 2] == face->cell && face->piece->side[m % 2] == face->side)
                ok = ok &&
                     add_ranges(face, fmin(range[0], range[1]), fmax(range[0], range[1]), error);
        }
    }
    face->piece = NULL;
    return ok;
}

static bool add_side(face_side *face, kerf_error *error)
{
    const kerf_solution *solution = face->domain->survey->solution;
    const kerf_problem *problem = solution->problem;
    const boundary_side side = kerf_boundary_side(solution->space, face->cell, face->side);
    face->bonded = side.edge >= 0 && face->domain->other && kerf_is_interface(problem, side.edge);
    if (side.edge < 0 || (problem->mesh->edges[side.edge].cell[1] >= 0 && !face->bonded))
        return true;
    kerf_vec2 along;
    kerf_mesh_edge_point(problem->mesh, side.edge, 0.5, &along);
    face->slanted = (!face->domain->tip->mirrored || face->domain->tip->wedge > 0) &&
                    (!problem->mesh->edges[side.edge].straight ||
                     fabs(vec2_cross(vec2_unit(along), face->domain->tip->ahead)) > 1e-10);
    face->segment = NULL;
    if (face->bonded)
        return !(face->slanted || vec2_length(face->domain->free_du[0]) > 0) ||
               add_ranges(face, 0, 1, error);
    const bool pulled = face->loads->outwards[0] != 0 || face->loads->outwards[1] != 0;
    bool ok = !(face->slanted || pulled) || add_ranges(face, 0, 1, error);
    ok = ok && add_pieces(face, error);
    for (int k = problem->first_segment[side.edge]; k < problem->first_segment[side.edge + 1];
         k++) {
        double range[2];
        face->segment = &problem->segments[k];
        if (kerf_condition_gives(kerf_segment_condition(problem, face->segment), KERF_TX,
                                 KERF_BEARING_Y) &&
            kerf_side_overlap(&side, face->segment, range))
            ok = ok && add_loaded_range(face, &side, range[0], range[1], error);
    }
    return ok;
}

bool kerf_integrate_faces(const tip_domain *domain, const tip_loads *loads, domain_grid *samples,
                          tip_integrals *sums, kerf_error *error)
{
    face_side face = {.domain = domain, .loads = loads, .samples = samples, .sums = sums};
    for (int k = 0; k < 4 * domain->cell_count; k++) {
        face.cell = domain->cells[k / 4];
        face.side = k % 4;
        if (!add_side(&face, error))
            return false;
    }
    return true;
}
