/* A checkpoint cannot hold a function. It holds a few of its values instead, because another
 * function given in its place would make reactions and stresses wrong without a sign. */
#include "base/quadrature.h"
#include "base/vec2.h"
#include "io/checkpoint/checkpoint.h"

#include <string.h>

enum { NONE, FUNCTION, MAP };
enum { MOST_SAMPLES = 4, MOST_INPUTS = 5, MOST_OUTPUTS = 9 };

/* Libraries round differently, and a script may spell the same formula in another way. */
static const double tolerance = 1e-9;

typedef struct {
    double in[MOST_INPUTS], out[MOST_OUTPUTS];
} sample;

typedef struct {
    sample at[MOST_SAMPLES];
    int count;
} sample_list;

/* A function is asked only where the solver asks it too. Each of these gives the arguments for one
 * place, and is false if the role has no part in that place. */
static bool cell_arguments(const kerf_solution *solution, const kerf_function_role *role, int cell,
                           double *in)
{
    const kerf_problem *problem = solution->problem;
    const space_cell *leaf = &solution->space->cells[cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    if (role->owner == KERF_OF_MATERIAL && kerf_problem_material(problem, leaf->address.root) !=
                                               problem->statement.materials[role->entry].material)
        return false;
    if (role->inputs == MOST_INPUTS) {
        const kerf_tensor strain =
            strain_tensor(solution->state.points[leaf->first_point + 1].strain);
        *in++ = strain.xx;
        *in++ = strain.yy;
        *in++ = strain.xy;
    }
    const kerf_vec2 at = kerf_space_position(solution->space, cell, rule->point[1], rule->point[0]);
    in[0] = at.x;
    in[1] = at.y;
    return true;
}

static bool boundary_arguments(const kerf_problem *problem, int condition, int place, double *in)
{
    kerf_vec2 at, normal = {0, 0};
    if (place < problem->segment_count) {
        const kerf_stretch segment = problem->segments[place].extent;
        if (problem->segments[place].condition != condition)
            return false;
        at = kerf_boundary_point(problem->mesh, segment.edge,
                                 0.63 * segment.from + 0.37 * segment.to, &normal);
        if (problem->mesh->edges[segment.edge].on_crack)
            at = kerf_off_face(problem->mesh, at, vec2_scale(-1, normal));
    } else {
        if (problem->points[place - problem->segment_count].condition != condition)
            return false;
        at = problem->points[place - problem->segment_count].position;
    }
    memcpy(in, (double[]){at.x, at.y, normal.x, normal.y}, 4 * sizeof *in);
    return true;
}

static bool arguments(const kerf_solution *solution, const kerf_function_role *role, int place,
                      double *in)
{
    return role->owner == KERF_OF_CONDITION
               ? boundary_arguments(solution->problem, role->entry, place, in)
               : cell_arguments(solution, role, place, in);
}

/* A function that fails has no value to save, but must not cost the user the solution. */
static void take_samples(const kerf_solution *solution, const kerf_function_role *role,
                         const kerf_function *function, sample_list *list)
{
    const kerf_problem *problem = solution->problem;
    const int places = role->owner == KERF_OF_CONDITION
                           ? problem->segment_count + problem->point_count
                           : solution->space->cell_count;
    int matches = 0;
    for (int place = 0; place < places; place++)
        matches += arguments(solution, role, place, (double[MOST_INPUTS]){0});
    const int stride = matches > MOST_SAMPLES ? matches / MOST_SAMPLES : 1;
    for (int place = 0, seen = 0; place < places && list->count < MOST_SAMPLES; place++) {
        sample *next = &list->at[list->count];
        kerf_error ignored;
        if (arguments(solution, role, place, next->in) && seen++ % stride == 0)
            list->count += function->call(function->context, next->in, next->out, &ignored);
    }
}

static bool refuse_function(const kerf_function_role *role, const sample *saved, int output,
                            double found, kerf_error *error)
{
    const double *position = saved->in + (role->inputs == MOST_INPUTS ? 3 : 0);
    kerf_set_error(error, KERF_BAD_CALLBACK, "the function for %s", role->key);
    if (role->name)
        kerf_append_error(error, " of \"%.80s\"", role->name);
    else if (role->owner == KERF_OF_CONDITION)
        kerf_append_error(error, " of boundary entry %d", role->entry + 1);
    kerf_append_error(error,
                      " is not the one that was saved: at (%.8g, %.8g) it gives %.12g instead of "
                      "%.12g. To go on with another, state a new problem and start from this "
                      "solution",
                      position[0], position[1], found, saved->out[output]);
    return false;
}

static bool check_samples(const kerf_function_role *role, const kerf_function *function,
                          const sample_list *list, kerf_error *error)
{
    double scale = 0;
    for (const sample *saved = list->at; saved < list->at + list->count; saved++)
        for (int k = 0; k < role->outputs; k++)
            scale = fmax(scale, fabs(saved->out[k]));
    for (const sample *saved = list->at; saved < list->at + list->count; saved++) {
        double found[MOST_OUTPUTS];
        if (!function->call(function->context, saved->in, found, error))
            return error->status == KERF_BAD_INPUT;
        for (int k = 0; k < role->outputs; k++)
            if (!(fabs(found[k] - saved->out[k]) <= tolerance * scale))
                return refuse_function(role, saved, k, found[k], error);
    }
    return true;
}

static bool refuse_call(void *context, const double *in, double *out, kerf_error *error)
{
    (void)context, (void)in, (void)out;
    return kerf_fail(error, KERF_BAD_INPUT,
                     "this needs a function of the problem, which a checkpoint cannot hold; give "
                     "kerf_solution_load a source for it");
}

void kerf_checkpoint_function(checkpoint *point, const kerf_function_role *role,
                              kerf_function *function)
{
    record *file = &point->file;
    sample_list list = {0};
    const kerf_map *map = kerf_map_of(*function);
    const bool may_be_map = point->version >= 2 && role->outputs == 1 && role->inputs < MOST_INPUTS;
    const int kind = kerf_record_integer(file, map && may_be_map ? MAP : function->call != NULL,
                                         NONE, may_be_map ? MAP : FUNCTION);
    if (kind == MAP && (map = kerf_checkpoint_map(point, map)))
        *function = kerf_map_field(map).function;
    if (kind != FUNCTION)
        return;
    if (point->saved)
        take_samples(point->saved, role, function, &list);
    list.count = kerf_record_integer(file, list.count, 0, MOST_SAMPLES);
    for (int k = 0; k < list.count; k++) {
        kerf_record_reals(file, list.at[k].in, (size_t)role->inputs);
        kerf_record_reals(file, list.at[k].out, (size_t)role->outputs);
    }
    if (point->saved || file->failed)
        return;
    *function = (kerf_function){refuse_call, NULL};
    if (point->source)
        kerf_record_note(file, point->source(point->context, role, function, file->error) &&
                                   check_samples(role, function, &list, file->error));
}
