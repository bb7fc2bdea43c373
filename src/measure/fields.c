/* The names of a point's fields. */
#include "problem/eigenstrain.h"
#include "solve/solution.h"

#include <string.h>

#define FIELD(name, member)                \
    {                                      \
        name, offsetof(kerf_point, member) \
    }

static const struct {
    const char *name;
    size_t offset;
} table[KERF_MAX_FIELDS] = {
    FIELD("ux", displacement.x), FIELD("uy", displacement.y), FIELD("exx", strain.xx),
    FIELD("eyy", strain.yy),     FIELD("exy", strain.xy),     FIELD("sxx", stress.xx),
    FIELD("syy", stress.yy),     FIELD("sxy", stress.xy),     FIELD("szz", stress_zz),
    FIELD("W", energy),          FIELD("mises", mises),       FIELD("density", density),
    FIELD("rotation", rotation), FIELD("uz", displacement_z), FIELD("exz", strain_z.x),
    FIELD("eyz", strain_z.y),    FIELD("sxz", stress_z.x),    FIELD("syz", stress_z.y),
    FIELD("s1", principal[0]),   FIELD("s2", principal[1]),   FIELD("temperature", temperature),
    FIELD("qx", heat_flux.x),    FIELD("qy", heat_flux.y),    FIELD("damage", damage),
};

const char *kerf_field_name(int field)
{
    return field >= 0 && field < KERF_MAX_FIELDS ? table[field].name : NULL;
}

double kerf_point_field(const kerf_point *point, int field)
{
    return *(const double *)((const char *)point + table[field].offset);
}

static int field_called(const char *name)
{
    int field = 0;
    while (strcmp(table[field].name, name) != 0)
        field++;
    return field;
}

int kerf_solution_fields(const kerf_solution *solution, int fields[KERF_MAX_FIELDS])
{
    const char *const *names = solution->problem->kinematics->fields;
    int count = 0;
    for (; names[count]; count++)
        fields[count] = field_called(names[count]);
    if (kerf_has_temperature(&solution->problem->statement))
        fields[count++] = field_called("temperature");
    if (solution->damage)
        fields[count++] = field_called("damage");
    return count;
}
