/* The error of knowing a graded material or a body force only at the Gauss points. A jump in a
 * user's function can lie between the last of them and the cell's side, where the equations never
 * feel it. So each function is also called just inside the four sides, and compared there with the
 * polynomial through the Gauss points. For smooth functions this adds next to nothing. */
#include "adapt/estimate.h"
#include "base/quadrature.h"
#include "base/vec2.h"

static const double inset = 1e-6;

/* A row of Gauss points that runs to a side. */
typedef struct {
    kerf_vec2 end;
    size_t point[MAX_GAUSS];
    double weight[MAX_GAUSS];
    int count;
} row;

static void find_row(const kerf_space *space, int cell, int side, row *line)
{
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&space->cells[cell].shape));
    const int count = line->count = rule->count, middle = count / 2;
    const double across = side == 1 || side == 2 ? 1 - inset : inset, along = rule->point[middle];
    line->end =
        kerf_space_position(space, cell, side % 2 ? across : along, side % 2 ? along : across);
    kerf_gauss_interpolation(rule, across, line->weight);
    for (int k = 0; k < count; k++)
        line->point[k] = space->cells[cell].first_point +
                         (size_t)(side % 2 ? middle * count + k : k * count + middle);
}

/* The relative change of the compliance that the Gauss points do not foresee. */
static bool material_surprise(const discrete *on, const kerf_material *material, const row *line,
                              double strain, double *surprise, kerf_error *error)
{
    law_constants miss;
    if (!kerf_material_constants(material, line->end, &miss, error))
        return false;
    double scale = miss.e1;
    for (int k = 0; k < line->count; k++) {
        const law_constants *at = &on->constants[line->point[k]];
        const double w = line->weight[k];
        miss = (law_constants){miss.e1 - w * at->e1, miss.e2 - w * at->e2, miss.a1 - w * at->a1,
                               miss.a2 - w * at->a2, miss.a3 - w * at->a3};
        scale = fmax(scale, at->e1);
    }
    *surprise = (fabs(miss.e1) + fabs(miss.e2)) / scale +
                strain * (fabs(miss.a1) + fabs(miss.a2) + fabs(miss.a3) / scale);
    return true;
}

static bool force_surprise(const discrete *on, const row *line, double *surprise, kerf_error *error)
{
    kerf_vec2 miss;
    if (!kerf_body_force(on->problem, line->end, &miss, error))
        return false;
    for (int k = 0; k < line->count; k++)
        miss = vec2_step(miss, -line->weight[k], on->body_forces[line->point[k]]);
    *surprise = vec2_length(miss);
    return true;
}

bool kerf_data_error(const kerf_solution *solution, int cell, double *squared, kerf_error *error)
{
    const discrete *on = solution->discrete;
    const space_cell *own = &on->space->cells[cell];
    const kerf_material *material = kerf_problem_material(on->problem, own->address.root);
    *squared = 0;
    if (!material->graded && !on->body_forces)
        return true;
    const double middle = 0.5, norm = fabs(solution->cell_norms[cell]);
    mesh_frame frame;
    kerf_space_frames(on->space, cell, &middle, 1, &middle, 1, &frame);
    const double area = vec2_cross(frame.along_s, frame.along_t);
    const double modulus = 2 * fabs(kerf_shear_modulus(solution, cell));
    const double unseen = kerf_gauss(kerf_element_gauss(&own->shape))->point[0];
    for (int side = 0; side < 4; side++) {
        double change = 0, force = 0;
        row line;
        find_row(on->space, cell, side, &line);
        if ((material->graded && !material_surprise(on, material, &line,
                                                    sqrt(norm / area / modulus), &change, error)) ||
            (on->body_forces && !force_surprise(on, &line, &force, error)))
            return false;
        /* Forces that are missed along a line add up across the body. */
        *squared += unseen * norm * fmin(change * change, 1) + pow(2 * force * unseen * area, 2) *
                                                                   on->space->mesh->size /
                                                                   sqrt(area) / modulus;
    }
    return true;
}
