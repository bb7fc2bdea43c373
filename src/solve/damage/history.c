/* Carries damage from one space to another. The floor is the old field itself at the new Gauss
 * points, not its projection, so a change of the space lowers no damage there. */
#include "assembly/kernel.h"
#include "assembly/steps.h"
#include "base/quadrature.h"
#include "material/damage/surface.h"
#include "problem/damage/phase.h"
#include "solve/damage/sweep.h"

#include <string.h>

/* A first crack is driven until 1 - d is about this. */
static const double seeded_rest = 1e-4;

static const double crest_damage = 0.99;

typedef struct {
    sweep_state *work;
    const kerf_solution *old; /* of the phase */
    const space_cell *leaf;
    int gauss;
} carrying;

static int nearest_point(const kerf_gauss_rule *rule, double s)
{
    int k = 0;
    while (k + 1 < rule->count && 2 * s > rule->point[k] + rule->point[k + 1])
        k++;
    return k;
}

static size_t point_of(const carrying *to, const grid_part *part, int i, int j)
{
    return to->leaf->first_point + (size_t)((part->first[1] + j) * to->gauss + part->first[0] + i);
}

static void carry_floor(void *context, const grid_part *part)
{
    const carrying *to = context;
    kerf_vec2 values[MAX_POINTS];
    kerf_space_values(to->old->space, part->cell, to->old->state.coefficients, part->at[0],
                      part->count[0], part->at[1], part->count[1], values);
    for (int j = 0; j < part->count[1]; j++)
        for (int i = 0; i < part->count[0]; i++)
            to->work->floor[point_of(to, part, i, j)] =
                fmin(fmax(values[j * part->count[0] + i].x, 0), 1);
}

static void carry_multipliers(void *context, const grid_part *part)
{
    const carrying *to = context;
    const space_cell *old = &to->old->space->cells[part->cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&old->shape));
    for (int j = 0; j < part->count[1]; j++)
        for (int i = 0; i < part->count[0]; i++) {
            const int q = nearest_point(rule, part->at[1][j]) * rule->count +
                          nearest_point(rule, part->at[0][i]);
            to->work->phase.state.points[point_of(to, part, i, j)].dual =
                to->old->state.points[old->first_point + (size_t)q].dual;
        }
}

static void carry(sweep_state *work, const kerf_solution *old, int cell,
                  void (*visit)(void *context, const grid_part *part))
{
    const space_cell *leaf = &work->space->cells[cell];
    carrying to = {work, old->damage, leaf, kerf_element_gauss(&leaf->shape)};
    kerf_space_visit_cell(old->space, leaf, kerf_gauss(to.gauss)->point, to.gauss, visit, &to);
}

/* The Gauss point before a place, or the first. */
static int point_before(const kerf_gauss_rule *rule, double s)
{
    int k = 0;
    while (k + 1 < rule->count && rule->point[k + 1] < s)
        k++;
    return k;
}

static void raise_floor_around(sweep_state *work, mesh_place place, double d)
{
    const space_cell *host = &work->space->cells[place.cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&host->shape));
    const int i = point_before(rule, place.s), j = point_before(rule, place.t);
    const int across = i + 1 < rule->count && rule->point[i] < place.s;
    const int up = j + 1 < rule->count && rule->point[j] < place.t;
    for (int k = 0; k < 4; k++) {
        double *floor =
            work->floor + host->first_point + (j + k / 2 * up) * rule->count + i + k % 2 * across;
        *floor = fmax(*floor, fmin(d, 1));
    }
}

/* A crack's ridge may pass between the Gauss points of a larger cell, so those around it take it.
 */
static void keep_ridge(sweep_state *work, const kerf_solution *old, int cell)
{
    const space_cell *leaf = &old->space->cells[cell];
    const cell_address at = leaf->address;
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    for (int q = 0; q < rule->count * rule->count; q++) {
        const double d = old->state.points[leaf->first_point + (size_t)q].strain[0];
        const int row = q / rule->count;
        if (d < crest_damage)
            continue;
        const mesh_place place = kerf_space_locate(
            work->space,
            (mesh_place){at.root, ldexp((double)at.i + rule->point[q % rule->count], -at.level),
                         ldexp((double)at.j + rule->point[row], -at.level)});
        if (work->space->cells[place.cell].address.level < at.level)
            raise_floor_around(work, place, d);
    }
}

/* The band is as wide as the Gauss points lie apart, and its force balances the flanks' slopes. */
static void seed_cracks(sweep_state *work, const cell_view *view)
{
    const size_t first = work->space->cells[view->cell].first_point;
    const double band = 1.5 * work->sizes[view->cell] / view->gauss;
    for (int q = 0; work->damage->crack_count > 0 && q < view->count; q++) {
        const kerf_vec2 position = view->points[q].position;
        const surface_constants *k =
            kerf_law_site(view->discrete, view->cell, q, position).constants;
        if (band < work->damage->length &&
            kerf_first_crack_distance(work->damage, position) < band / 2)
            work->seeded[first + (size_t)q] =
                k->diffusion / (work->damage->length * band * seeded_rest);
    }
}

static void start_cell(sweep_state *work, int cell, bool fresh)
{
    const kinematics *plane = work->phase.discrete->kinematics;
    size_t point = work->space->cells[cell].first_point;
    double strains[MAX_POINTS][STRAINS];
    cell_view view;
    kerf_view_cell(work->phase.discrete, cell, &view);
    kerf_cell_strains(&view, work->phase.state.coefficients, strains);
    for (int q = 0; q < view.count; q++, point++) {
        memcpy(work->phase.state.points[point].strain, strains[q], sizeof strains[q]);
        work->trial[point] = kerf_driven_damage(work, point);
        if (fresh) /* what holds AT1 at zero */
            work->phase.state.points[point].dual =
                ((const surface_constants *)kerf_law_site(view.discrete, cell, q,
                                                          view.points[q].position)
                     .constants)
                    ->linear;
        work->volumes[point] = work->areas[point] = view.points[q].weight;
        if (plane->thickness)
            work->areas[point] /= plane->thickness(view.points[q].position);
    }
    work->sizes[cell] = kerf_cell_width(work->space, cell);
    seed_cracks(work, &view);
}

bool kerf_start_history(sweep_state *work, const kerf_solution *before, const kerf_solution *start,
                        kerf_error *error)
{
    const kerf_space *space = work->space;
    kerf_vec2 *coefficients = work->phase.state.coefficients;
    for (int cell = 0; before && cell < space->cell_count; cell++)
        carry(work, before, cell, carry_floor);
    for (int cell = 0; before && before->space != space && cell < before->space->cell_count; cell++)
        keep_ridge(work, before->damage, cell);
    for (int cell = 0; start && cell < space->cell_count; cell++)
        carry(work, start, cell, carry_multipliers);
    if (start)
        kerf_space_transfer(start->space, start->damage->state.coefficients, space, coefficients);
    kerf_impose_dirichlet(work->phase.discrete, coefficients);
    for (int cell = 0; cell < space->cell_count; cell++)
        start_cell(work, cell, !start);
    return !before || kerf_part_wake(work, before, error);
}
