/* A crack along an interface. Each side is integrated as a domain of its own, with its own law, so
 * the bond between them is a boundary of both. The two fluxes through it cancel where it is
 * straight. Elsewhere each is taken less the part that is continuous, and so cancels, which leaves
 * nothing that is more singular than r^-1/2. */
#include "fracture/integrals.h"

/* In radians: the most by which an interface may miss the crack's own line at the tip, turn at a
 * vertex, or bend in all. */
static const double most_miss = 0.01, least_kink = 0.05, most_bend = 0.7;

static bool are_alike(const kerf_material *a, const kerf_material *b)
{
    if (a == b || a->kind != b->kind || a->calls_back || a->graded || b->graded)
        return a == b;
    if (a->expansion.value != b->expansion.value ||
        a->expansion.function.context != b->expansion.function.context ||
        a->expansion.function.call != b->expansion.function.call)
        return false;
    for (int k = 0; k < KERF_MAX_PARAMETERS; k++)
        if (a->parameters[k].value != b->parameters[k].value)
            return false;
    return true;
}

bool kerf_is_interface(const kerf_problem *problem, int edge)
{
    const int *cell = problem->mesh->edges[edge].cell;
    return cell[1] >= 0 && !are_alike(kerf_problem_material(problem, cell[0]),
                                      kerf_problem_material(problem, cell[1]));
}

/* A side of a coarse cell, which has that cell on its left. */
typedef struct {
    int cell, side;
} directed_edge;

static int edge_of(const kerf_mesh *mesh, directed_edge at)
{
    return mesh->cells[at.cell].edge[at.side];
}

/* The position at a fraction of the way, and the unit tangent. */
static kerf_vec2 point_of(const kerf_mesh *mesh, directed_edge at, double fraction,
                          kerf_vec2 *along)
{
    const int edge = edge_of(mesh, at);
    const bool forwards = mesh->edges[edge].cell[0] == at.cell;
    const kerf_vec2 position =
        kerf_mesh_edge_point(mesh, edge, forwards ? fraction : 1 - fraction, along);
    *along = vec2_scale(forwards ? 1 : -1, vec2_unit(*along));
    return position;
}

/* Turns about the end of an edge, through the material on its left, to where that material ends. */
static directed_edge next_border(const kerf_problem *problem, directed_edge at)
{
    for (;;) {
        at.side = (at.side + 1) % 4;
        const int number = edge_of(problem->mesh, at);
        const mesh_edge *edge = &problem->mesh->edges[number];
        if (edge->cell[1] < 0 || kerf_is_interface(problem, number))
            return at;
        const int other = edge->cell[0] == at.cell;
        at = (directed_edge){edge->cell[other], edge->side[other]};
    }
}

static const kerf_material *material_of_face(const outline *boundary, int span)
{
    const kerf_problem *problem = boundary->problem;
    return kerf_problem_material(problem,
                                 problem->mesh->edges[boundary->spans[span].extent.edge].cell[0]);
}

static bool has_on_right(const kerf_problem *problem, directed_edge at, const kerf_material *right)
{
    const int *cell = problem->mesh->edges[edge_of(problem->mesh, at)].cell;
    return cell[1] >= 0 &&
           are_alike(kerf_problem_material(problem, cell[cell[0] == at.cell]), right);
}

static bool bends_away(const kerf_mesh *mesh, const crack_tip *tip, directed_edge at,
                       kerf_vec2 *where)
{
    enum { STATIONS = 16 };
    kerf_vec2 along;
    for (int k = 1; k <= STATIONS; k++) {
        *where = point_of(mesh, at, (double)k / STATIONS, &along);
        if (vec2_dot(along, tip->ahead) < cos(most_bend))
            return true;
    }
    return false;
}

tip_bond kerf_follow_bond(const crack_survey *survey, const crack_tip *tip)
{
    const kerf_problem *problem = survey->boundary.problem;
    const kerf_mesh *mesh = problem->mesh;
    const kerf_material *right = material_of_face(&survey->boundary, tip->span[1]);
    directed_edge at = {mesh->edges[tip->edge].cell[0], mesh->edges[tip->edge].side[0]};
    kerf_vec2 heading = tip->ahead, along;
    tip_bond bond = {0};
    while (!tip->mirrored && has_on_right(problem, at = next_border(problem, at), right)) {
        point_of(mesh, at, 0, &along);
        const double turn = vec2_distance(along, heading);
        if (turn > (bond.right ? least_kink : most_miss))
            break;
        bond.miss = bond.right ? bond.miss : turn;
        bond.right = right;
        survey->scratch->bonded[edge_of(mesh, at)] = survey->scratch->walk_count;
        if ((bond.bends = bends_away(mesh, tip, at, &bond.bend)))
            break;
        point_of(mesh, at, 1, &heading);
    }
    return bond;
}

crack_tip kerf_tip_from_right(const crack_survey *survey, const crack_tip *tip)
{
    crack_tip seen = *tip;
    seen.edge = survey->boundary.spans[tip->span[1]].extent.edge;
    seen.fraction = 0;
    seen.face = 1;
    return seen;
}

int kerf_put_left_cells_first(const tip_domain *domain)
{
    const kerf_solution *solution = domain->survey->solution;
    int count = 0;
    for (int k = 0; k < domain->cell_count; k++) {
        const int cell = domain->cells[k], root = solution->space->cells[cell].address.root;
        if (are_alike(kerf_problem_material(solution->problem, root), domain->material)) {
            domain->cells[k] = domain->cells[count];
            domain->cells[count++] = cell;
        }
    }
    return count;
}

tip_domain kerf_domain_side(const tip_domain *domain, int side)
{
    tip_domain part = side ? *domain->other : *domain;
    part.radius = domain->radius;
    part.smooth = domain->smooth;
    part.nodal = domain->nodal;
    part.second = domain->second;
    if (domain->other) {
        part.cells = domain->cells + (side ? domain->left_count : 0);
        part.cell_count = side ? domain->cell_count - domain->left_count : domain->left_count;
    }
    return part;
}

void kerf_add_bond_terms(const tip_domain *side, const domain_point *at, kerf_vec2 normal,
                         double length, tip_integrals *sums)
{
    const kerf_vec2 traction = vec2_apply(at->stress, normal);
    const kerf_vec2 by_x = whole_derivative(side, at, 0), by_y = whole_derivative(side, at, 1);
    const kerf_vec2 by_normal = vec2_step(vec2_scale(normal.x, by_x), normal.y, by_y);
    const kerf_vec2 continuous = vec2_step(by_x, -normal.x, by_normal);
    const domain_point ahead = {.offset = {vec2_length(at->offset), 0}};
    sums->J += length * at->q * normal.x * (at->fields->energy - vec2_dot(traction, by_normal));
    for (auxiliary_kind kind = 0; kind < auxiliary_count(side); kind++) {
        const auxiliary_field field = side->fields->auxiliary(side, kind, 0, at);
        const auxiliary_field straight = side->fields->auxiliary(side, kind, 0, &ahead);
        sums->interaction[kind] +=
            length * at->q *
            (kerf_auxiliary_flux(&field, at, normal) +
             vec2_dot(vec2_apply(straight.stress, (kerf_vec2){0, normal.y}), continuous) -
             vec2_dot(traction, vec2_sub(field.du[0], straight.du[0])));
    }
}
