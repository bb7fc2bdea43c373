/* Plane stress and plane strain: eps is the symmetric gradient of (ux, uy). They differ only in
 * what the laws do across the plane. */
#include "kinematics/kinematics.h"

#include "base/vec2.h"

const char *const kerf_in_plane_quantities[KERF_QUANTITY_COUNT] = {
    "ux", "uy", "un", "ut", "tx", "ty", "pressure", "fx", "fy", "bearing", "bearing"};

const char *const kerf_in_plane_fields[] = {"ux",       "uy",  "exx", "eyy", "exy",   "sxx",
                                            "syy",      "sxy", "szz", "W",   "mises", "density",
                                            "rotation", "s1",  "s2",  NULL};

void kerf_name_in_plane_fields(const field_sample *sample, kerf_point *point)
{
    const kerf_vec2 dx = sample->by_x, dy = sample->by_y;
    const double *s = sample->stress, off_plane = s[0] - sample->stress_zz;
    const double radius = sqrt(s[1] * s[1] + s[2] * s[2]); /* of Mohr's circle */
    *point = (kerf_point){
        .position = sample->position,
        .displacement = sample->value,
        .gradient = {{dx.x, dy.x}, {dx.y, dy.y}},
        .strain = {dx.x, dy.y, sample->strain[2] / 2},
        .stress = stress_tensor(s),
        .stress_zz = sample->stress_zz,
        .energy = sample->energy,
        .mises = sqrt(3 * (s[1] * s[1] + s[2] * s[2]) + off_plane * off_plane),
        .density = 1 - sample->strain[0],
        .rotation = (dx.y - dy.x) / 2,
        .principal = {s[0] + radius, s[0] - radius},
    };
}

kerf_vec2 kerf_in_plane_traction(const kerf_point *point, kerf_vec2 normal)
{
    return vec2_apply(point->stress, normal);
}

#define IN_PLANE                                                            \
    .components = 2, .strains = 3, .by_x = {{1, 1, 0}, {0, 0, 1}},          \
    .by_y = {{0, 0, 1}, {1, -1, 0}}, .rigid = {true, true, true},           \
    .quantities = kerf_in_plane_quantities, .fields = kerf_in_plane_fields, \
    .name_fields = kerf_name_in_plane_fields, .traction = kerf_in_plane_traction

const kinematics kerf_plane_stress = {"stress", "plane stress", .dimension = 2, IN_PLANE};
const kinematics kerf_plane_strain = {"strain", "plane strain", .dimension = 3, IN_PLANE};
