/* Looks for interfaces that the mesh does not know of: a function such as `x < 1 and 2 or 3` has a
 * gradient of zero, and would leave J without the force on its jump. */
#include "fracture/domain.h"

#include <string.h>

enum { RAYS = 24, STATIONS = 12, BISECTIONS = 40 };

/* A smaller jump than this fraction of a parameter is too small to matter. */
static const double least_jump = 1e-7;

typedef struct {
    kerf_vec2 position;
    double value[LAW_MAX_CONSTANTS];
} reading;

/* A custom law has no parameters, so its stress at a small strain stands in. */
static bool take_reading(const kerf_material *material, kerf_vec2 position, reading *taken,
                         kerf_error *error)
{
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
static bool close_in(const kerf_material *material, reading ends[2], bool *jumps, kerf_error *error)
{
    double scale[LAW_MAX_CONSTANTS];
    for (int k = 0; k < LAW_MAX_CONSTANTS; k++)
        scale[k] = fabs(ends[0].value[k]) + fabs(ends[1].value[k]);
    double before = 0, change = contrast(&ends[0], &ends[1], scale);
    for (int k = 0; k < BISECTIONS && change > least_jump; k++) {
        reading middle;
        if (!take_reading(material, vec2_scale(0.5, vec2_add(ends[0].position, ends[1].position)),
                          &middle, error))
            return false;
        ends[contrast(&ends[0], &middle, scale) > contrast(&middle, &ends[1], scale)] = middle;
        before = change;
        change = contrast(&ends[0], &ends[1], scale);
    }
    *jumps = change > least_jump && change > 0.99 * before;
    return true;
}

static bool follow_ray(const kerf_material *material, const reading *start, kerf_vec2 ray,
                       double *reach, kerf_vec2 *where, kerf_error *error)
{
    const double stride = 0.999 * *reach / STATIONS;
    reading last = *start;
    for (int k = 1; k <= STATIONS; k++) {
        reading ends[2] = {last};
        bool jumps;
        if (!take_reading(material, vec2_step(start->position, k * stride, ray), &last, error))
            return false;
        ends[1] = last;
        if (!close_in(material, ends, &jumps, error))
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

bool kerf_find_jump(const kerf_material *material, const crack_tip *tip, double *reach,
                    kerf_vec2 *where, kerf_error *error)
{
    reading start;
    if (!material->graded && !material->calls_back)
        return true;
    bool ok = take_reading(material, tip->position, &start, error);
    for (int k = 0; ok && k < (tip->mirrored ? RAYS / 2 : RAYS); k++) {
        const double angle = (tip->face ? -2 : 2) * M_PI * (k + 0.5) / RAYS;
        const kerf_vec2 ray =
            vec2_step(vec2_scale(cos(angle), tip->ahead), sin(angle), vec2_left(tip->ahead));
        ok = follow_ray(material, &start, ray, reach, where, error);
    }
    return ok;
}
