/* Looks for interfaces that the mesh does not know of: a function such as `x < 1 and 2 or 3` has a
 * gradient of zero, and would leave J without the force on its jump. */
#include "fracture/clearance.h"
#include "problem/eigenstrain.h"

#include <string.h>

enum { RAYS = 24, STATIONS = 12, BISECTIONS = 40 };

/* A smaller jump than this fraction of a parameter is too small to matter. */
static const double least_jump = 1e-7;

typedef struct {
    kerf_vec2 position;
    double value[LAW_MAX_CONSTANTS];
} reading;

/* What is read: a material's parameters or, if there is a problem, its eigenstrain there. */
typedef struct {
    const kerf_material *material;
    const kerf_problem *problem;
    double temperature; /* stands in for a solved one, which never jumps */
} subject;

static bool read_eigenstrain(const subject *what, kerf_vec2 position, reading *taken,
                             kerf_error *error)
{
    law_constants k;
    double temperature = what->temperature;
    *taken = (reading){.position = position};
    return kerf_material_constants(what->material, position, &k, error) &&
           (what->problem->statement.solved_temperature ||
            kerf_temperature_at(what->problem, (body_point){.position = position}, &temperature,
                                error)) &&
           kerf_eigenstrain_for(what->problem, &(law_site){what->material, &k, position},
                                temperature, taken->value, error);
}

/* A custom law has no parameters, so its stress at a small strain stands in. */
static bool take_reading(const subject *what, kerf_vec2 position, reading *taken, kerf_error *error)
{
    if (what->problem)
        return read_eigenstrain(what, position, taken, error);
    const kerf_material *material = what->material;
    law_constants k = {0};
    law_response response = {0};
    const law_site site = {material, &k, position};
    if (!material->calls_back) {
        const bool ok = kerf_material_constants(material, position, &k, error);
        taken->position = position;
        memcpy(taken->value, k.at, sizeof k.at);
        return ok;
    }
    const bool ok =
        kerf_law_respond(&site, (double[STRAINS]){3e-6, 2e-6, 1e-6}, false, &response, error);
    *taken = (reading){position, {response.stress[0], response.stress[1], response.stress[2]}};
    return ok;
}

static double contrast(const reading *a, const reading *b, const double *scale)
{
    double most = 0;
    for (int k = 0; k < LAW_MAX_CONSTANTS; k++)
        if (scale[k] > 0)
            most = fmax(most, fabs(a->value[k] - b->value[k]) / scale[k]);
    return most;
}

/* Closes in on the steepest change between two readings; a jump outlasts that. */
static bool close_in(const subject *what, reading ends[2], bool *jumps, kerf_error *error)
{
    double scale[LAW_MAX_CONSTANTS];
    for (int k = 0; k < LAW_MAX_CONSTANTS; k++)
        scale[k] = fabs(ends[0].value[k]) + fabs(ends[1].value[k]);
    for (int k = 0; what->problem && k < 2 * STRAINS; k++) /* a strain has one scale */
        scale[k % STRAINS] = fmax(scale[k % STRAINS], scale[(k + STRAINS - 1) % STRAINS]);
    double before = 0, change = contrast(&ends[0], &ends[1], scale);
    for (int k = 0; k < BISECTIONS && change > least_jump; k++) {
        reading middle;
        if (!take_reading(what, vec2_scale(0.5, vec2_add(ends[0].position, ends[1].position)),
                          &middle, error))
            return false;
        ends[contrast(&ends[0], &middle, scale) > contrast(&middle, &ends[1], scale)] = middle;
        before = change;
        change = contrast(&ends[0], &ends[1], scale);
    }
    *jumps = change > least_jump && change > 0.99 * before;
    return true;
}

static bool follow_ray(const subject *what, const reading *start, kerf_vec2 ray, double *reach,
                       kerf_vec2 *where, kerf_error *error)
{
    const double stride = 0.999 * *reach / STATIONS;
    reading last = *start;
    for (int k = 1; k <= STATIONS; k++) {
        reading ends[2] = {last};
        bool jumps;
        if (!take_reading(what, vec2_step(start->position, k * stride, ray), &last, error))
            return false;
        ends[1] = last;
        if (!close_in(what, ends, &jumps, error))
            return false;
        if (jumps) {
            *where = ends[0].position;
            /* An interface may pass nearer between two rays. */
            *reach = cos(M_PI / RAYS) * vec2_distance(*where, start->position);
            break;
        }
    }
    return true;
}

static bool follow_rays(const subject *what, kerf_vec2 center, const crack_tip *tip, double *reach,
                        kerf_vec2 *where, kerf_error *error)
{
    reading start;

    bool ok = take_reading(what, center, &start, error);
    for (int k = 0; ok && k < (tip->mirrored ? RAYS / 2 : RAYS); k++) {
        const double angle = (tip->face ? -2 : 2) * M_PI * (k + 0.5) / RAYS;
        const kerf_vec2 ray =
            vec2_step(vec2_scale(cos(angle), tip->ahead), sin(angle), vec2_left(tip->ahead));
        ok = follow_ray(what, &start, ray, reach, where, error);
    }
    return ok;
}

bool kerf_find_jump(const kerf_material *material, const crack_tip *tip, double *reach,
                    kerf_vec2 *where, kerf_error *error)
{
    return (!material->graded && !material->calls_back) ||
           follow_rays(&(subject){.material = material}, tip->position, tip, reach, where, error);
}

bool kerf_find_eigenstrain_jump(const kerf_problem *problem, const crack_tip *tip, double *reach,
                                kerf_vec2 *where, kerf_error *error)
{
    const subject what = {kerf_problem_material(problem, problem->mesh->edges[tip->edge].cell[0]),
                          problem, 1};
    return !kerf_has_eigenstrain(problem) ||
           follow_rays(
               &what,
               kerf_off_face(problem->mesh, tip->position,
                             vec2_step(tip->ahead, tip->face ? -1 : 1, vec2_left(tip->ahead))),
               tip, reach, where, error);
}
