/* Anti-plane shear: the field is uz(x, y), and 2 (exz, eyz) is its gradient.
 *
 * That is a pure shear, with the invariants of the one in the plane that has (exx - eyy, 2 exy) =
 * grad uz. So an isotropic law is given the latter, and its answer is (sxz, syz). */
#include "kinematics/kinematics.h"

#include "base/vec2.h"

static void name_fields(const field_sample *sample, kerf_point *point)
{
    const double *s = sample->stress;
    *point = (kerf_point){
        .position = sample->position,
        .gradient = {{sample->by_x.x, sample->by_y.x}},
        .energy = sample->energy,
        .mises = sqrt(3 * (s[1] * s[1] + s[2] * s[2])),
        .density = 1,
        .displacement_z = sample->value.x,
        .strain_z = {sample->by_x.x / 2, sample->by_y.x / 2},
        .stress_z = {s[1], s[2]},
    };
}

static kerf_vec2 traction(const kerf_point *point, kerf_vec2 normal)
{
    return (kerf_vec2){vec2_dot(point->stress_z, normal), 0};
}

const kinematics kerf_antiplane = {
    .name = "antiplane",
    .title = "anti-plane shear",
    .components = 1,
    .dimension = 3,
    .strains = 3,
    .by_x = {{0, 1, 0}},
    .by_y = {{0, 0, 1}},
    .rigid = {true},
    .quantities =
        (const char *const[KERF_QUANTITY_COUNT]){
            [KERF_UZ] = "uz", [KERF_TZ] = "tz", [KERF_FZ] = "fz"},
    .fields = (const char *const[]){"uz", "exz", "eyz", "sxz", "syz", "W", "mises", NULL},
    .name_fields = name_fields,
    .traction = traction,
};
