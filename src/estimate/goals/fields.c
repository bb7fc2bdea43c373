/* A field at a point as a goal, and a field's greatest value. The dual load is the field's
 * derivative at the point. Its energy is infinite, but the surplus sees only as much of it as the
 * next degrees do, which is what bounds the change that they would make. */
#include "estimate/goals/dual.h"
#include "estimate/goals/peak.h"

/* A field's error at a point, over the relative error in energy of its cell. */
static const double pointwise = 15;

/* A field at a singular point grows without bound if it is this much of the strain around it. */
static const double least_pole = 0.2;

/* The stress of a point, from its tractions. No field's derivative depends on the rest. */
static field_sample stress_of(const kinematics *plane, const kerf_point *point)
{
    const kerf_vec2 x = plane->traction(point, (kerf_vec2){1, 0});
    const kerf_vec2 y = plane->traction(point, (kerf_vec2){0, 1});
    field_sample sample = {.position = point->position, .stress_zz = point->stress_zz};
    kerf_strain_of_gradient(plane, x, y, sample.stress);
    for (int k = 0; k < STRAINS; k++)
        sample.stress[k] /= plane->components;
    sample.stress[3] = plane->strains == STRAINS ? point->stress_zz - sample.stress[0] : 0;
    return sample;
}

/* The field after a small change of the displacement or its gradient. */
static double changed_field(const kinematics *plane, const field_sample *base, tangent_row *tangent,
                            field_sample sample, int field)
{
    double change[STRAINS];
    kerf_point point;
    sample.position = base->position;
    sample.grain = base->grain;
    kerf_strain_of_sample(plane, &sample);
    for (int k = 0; k < STRAINS; k++) {
        change[k] = strain_dot(tangent[k], sample.strain);
        sample.stress[k] = base->stress[k] + change[k];
    }
    sample.stress_zz = base->stress_zz;
    if (plane->dimension == 3)
        sample.stress_zz +=
            change[0] + (plane->strains == STRAINS ? change[3] : -tangent[2][2] * sample.strain[0]);
    sample.energy = strain_dot(base->stress, sample.strain);
    plane->name_fields(&sample, &point);
    return kerf_point_field(&point, field);
}

/* By forward differences, which also give a length its derivative where it is zero. */
static bool differentiate(goal_work *work, int field, mesh_place place, point_functional *term,
                          kerf_error *error)
{
    const kerf_solution *solution = work->solution;
    const kinematics *plane = solution->problem->kinematics;
    tangent_row *tangent = kerf_tangent_near(work, place);
    kerf_point point;
    if (!kerf_solution_sample(solution, place.cell, &place.s, 1, &place.t, 1, &point, error))
        return false;
    field_sample base = stress_of(plane, &point);
    double strain = sqrt(strain_dot(base.stress, base.stress)) / fabs(tangent[2][2]);
    if (!(strain > 0 && isfinite(strain))) {
        base = (field_sample){.position = point.position};
        strain = 1;
    }
    base.grain = 1e-9 * solution->space->mesh->size;
    const double here = changed_field(plane, &base, tangent, (field_sample){0}, field);
    const double length =
        plane->by_value ? fmax(point.position.x, base.grain) : solution->space->mesh->size;
    kerf_vec2 *parts[] = {&term->value, &term->by_x, &term->by_y};
    *term = (point_functional){{0, 0}, {0, 0}, {0, 0}};
    for (int k = 0; k < 3 * plane->components; k++) {
        const int kind = k % 3, c = k / 3;
        const double step = 1e-6 * strain * (kind == 0 ? length : 1);
        field_sample change = {0};
        kerf_vec2 *moved[] = {&change.value, &change.by_x, &change.by_y};
        *(c ? &moved[kind]->y : &moved[kind]->x) = step;
        *(c ? &parts[kind]->y : &parts[kind]->x) =
            (changed_field(plane, &base, tangent, change, field) - here) / step;
    }
    return true;
}

/* What a field with this derivative comes to, for a given strain. */
static double field_scale(const goal_work *work, const point_functional *term, double strain)
{
    const double by_gradient = fmax(vec2_length(term->by_x), vec2_length(term->by_y));
    return strain * (by_gradient > 0
                         ? by_gradient
                         : vec2_length(term->value) * work->solution->space->mesh->size);
}

static bool load_point(goal_work *work, int field, mesh_place place, double weight,
                       kerf_error *error)
{
    const grid_part grid = {.cell = place.cell, .count = {1, 1}, .at = {{place.s}, {place.t}}};
    point_functional term;
    if (!differentiate(work, field, place, &term, error))
        return false;
    if (weight == 1)
        work->report->scale = field_scale(work, &term, kerf_typical_strain(work->solution));
    term = (point_functional){vec2_scale(weight, term.value), vec2_scale(weight, term.by_x),
                              vec2_scale(weight, term.by_y)};
    return kerf_add_dual_load(work, &work->duals[0], &grid, &term, error);
}

bool kerf_linearise_field(goal_work *work, kerf_error *error)
{
    const kerf_solution *solution = work->solution;
    const kerf_mesh *mesh = solution->space->mesh;
    const goal *wanted = work->wanted;
    const int field = kerf_find_field(solution, wanted->field, error);
    mesh_place place;
    kerf_point point;
    if (field < 0 ||
        !kerf_place_of(mesh, wanted->position, wanted->from,
                       "pick one with a direction such as from = {0, 1}", &place, error) ||
        !kerf_solution_at(solution, wanted->position, wanted->from, &point, error))
        return false;
    place = kerf_space_locate(solution->space, place);
    const pole found =
        kerf_pole_near(solution, work->known, field, place.cell, wanted->position, 0);
    if (found.what)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the goal lies at a singular point: (%.6g, %.6g) is %s, where %s has no "
                         "finite value; take a point beside it, or for a crack goal = \"K\"",
                         found.position.x, found.position.y, found.what, wanted->field);
    work->report->value = kerf_point_field(&point, field);
    work->report->position = wanted->position;
    work->report->doubtful = found.doubtful;
    return load_point(work, field, place, 1, error);
}

/* How much of its own error a cell's peak may lie above the highest: from 0 to 1. */
static double rivalry(const goal_work *work, const peak *rival, const peak *top)
{
    const int cell = rival->place.cell;
    const double square = work->known->shown[cell] + work->known->unseen[cell];
    const double local =
        square > 0 ? sqrt(square / fmax(square, fabs(work->solution->state.cell_norms[cell]))) : 0;
    const double size = fmax(fabs(rival->value), fabs(rival->least));
    const double doubt = size * (pointwise * local + work->known->total);
    return doubt > 0 ? fmax(0, 1 - (top->value - rival->value) / doubt) : 0;
}

static double cell_strain(goal_work *work, mesh_place place)
{
    const double modulus = fabs(kerf_tangent_near(work, place)[2][2]);
    double volume = 0;
    for (int q = 0; q < work->view.count; q++)
        volume += work->view.points[q].weight;
    return sqrt(fabs(work->solution->state.cell_norms[place.cell]) / (modulus * volume));
}

/* A field that is well above zero at a singular point would pass any peak on finer cells. */
static bool note_pole(goal_work *work, int field, const peak *rival, int corner, kerf_error *error)
{
    const mesh_place place = {rival->place.cell, kerf_corner_at[corner][0],
                              kerf_corner_at[corner][1]};
    if (work->report->pole || rival->corners[corner] <= 0 || !work->known->cells[place.cell].site)
        return true;
    const kerf_vec2 at = kerf_space_position(work->solution->space, place.cell, place.s, place.t);
    const pole found = kerf_pole_near(work->solution, work->known, field, place.cell, at, 0);
    point_functional term;
    if (!found.what)
        return true;
    if (!differentiate(work, field, place, &term, error))
        return false;
    if (rival->corners[corner] > least_pole * field_scale(work, &term, cell_strain(work, place))) {
        work->report->pole = found.what;
        work->report->pole_position = found.position;
    }
    return true;
}

static bool load_rivals(goal_work *work, int field, const peak *peaks, const peak *top,
                        kerf_error *error)
{
    for (const peak *rival = peaks; rival < peaks + work->solution->space->cell_count; rival++) {
        const double weight =
            rival != top && isfinite(rival->value) ? fmin(rivalry(work, rival, top), 0.5) : 0;
        if (weight > 0 && !load_point(work, field, rival->place, weight, error))
            return false;
        for (int corner = 0; corner < 4; corner++)
            if (!note_pole(work, field, rival, corner, error))
                return false;
    }
    return true;
}

/* Every peak that may prove the highest is a part of the goal. */
bool kerf_linearise_maximum(goal_work *work, kerf_error *error)
{
    const kerf_solution *solution = work->solution;
    const goal *wanted = work->wanted;
    const int field = kerf_find_field(solution, wanted->field, error);
    peak *peaks = KERF_ARRAY(&work->pool, peak, solution->space->cell_count);
    const peak *top = field >= 0 && kerf_pool_ok(&work->pool, error)
                          ? kerf_find_peaks(solution, field, wanted->name, peaks, error)
                          : NULL;
    if (!top)
        return false;
    const pole found = kerf_pole_of_peak(solution, work->known, field, top);
    if (found.what)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the goal lies at a singular point: %s is greatest at (%.6g, %.6g), %s, "
                         "where it has no finite value; name a side away from it with `on`",
                         wanted->field, found.position.x, found.position.y, found.what);
    work->report->value = top->value;
    work->report->position = top->position;
    work->report->doubtful = found.doubtful;
    return load_point(work, field, top->place, 1, error) &&
           load_rivals(work, field, peaks, top, error);
}
