/* The names of a point's fields. */
#include "kerf/solution.h"

static const struct {
    const char *name;
    size_t offset;
} fields[KERF_FIELD_COUNT] = {
    {"ux", offsetof(kerf_point, displacement.x)}, {"uy", offsetof(kerf_point, displacement.y)},
    {"exx", offsetof(kerf_point, strain.xx)},     {"eyy", offsetof(kerf_point, strain.yy)},
    {"exy", offsetof(kerf_point, strain.xy)},     {"sxx", offsetof(kerf_point, stress.xx)},
    {"syy", offsetof(kerf_point, stress.yy)},     {"sxy", offsetof(kerf_point, stress.xy)},
    {"szz", offsetof(kerf_point, stress_zz)},     {"W", offsetof(kerf_point, energy)},
    {"mises", offsetof(kerf_point, mises)},       {"density", offsetof(kerf_point, density)},
    {"rotation", offsetof(kerf_point, rotation)},
};

const char *kerf_field_name(int field)
{
    return fields[field].name;
}

double kerf_point_field(const kerf_point *point, int field)
{
    return *(const double *)((const char *)point + fields[field].offset);
}
