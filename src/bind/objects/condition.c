#include "bind/objects/condition.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/value.h"

#include <string.h>

static bool has_key(const entry_reader *entry, const char *key)
{
    const bool found = key && option(entry->L, entry->table, key);
    lua_pop(entry->L, key ? 1 : 0);
    return found;
}

static bool is_quantity(const kinematics *plane, const char *key)
{
    for (int k = 0; k < KERF_QUANTITY_COUNT; k++)
        if (plane->quantities[k] && strcmp(plane->quantities[k], key) == 0)
            return true;
    return false;
}

static void refuse_other_planes(const entry_reader *entry)
{
    const kinematics *other;
    for (kerf_plane plane = 0; (other = kerf_kinematics_of(plane)); plane++)
        for (const char *const *key = other->quantities;
             key < other->quantities + KERF_QUANTITY_COUNT; key++)
            if (has_key(entry, *key) && !is_quantity(entry->plane, *key))
                bind_fail(
                    entry->L,
                    "in %s, unknown key \"%s\" in %s, which takes such keys as %s and %s; %s is "
                    "for plane = \"%s\"",
                    entry->label, *key, entry->plane->title, entry->plane->quantities[KERF_UX],
                    entry->plane->quantities[KERF_TX], *key, other->name);
}

static void check_keys(const entry_reader *entry)
{
    static const char *const common[] = {"symmetry", "rigid",    "rotation", "moment",
                                         "contact",  "friction", "cohesive", "where",
                                         "at",       "name",     "intact"};
    enum { COMMON = sizeof common / sizeof *common };
    const char *keys[KERF_QUANTITY_COUNT + COMMON + 1] = {0};
    int count = 0;
    for (int k = 0; k < KERF_BEARING_Y; k++)
        if (entry->plane->quantities[k])
            keys[count++] = entry->plane->quantities[k];
    memcpy(keys + count, common, sizeof common);
    if (lua_istable(entry->L, entry->table))
        refuse_other_planes(entry);
    value_options(entry->L, entry->table, entry->label, keys);
}

static void read_grip(const entry_reader *entry, kerf_grip *grip)
{
    const char *const *names = entry->plane->quantities;
    const char *motions[] = {names[KERF_UX], names[KERF_UY], "rotation"};
    const char *loads[] = {names[KERF_FX], names[KERF_FY], "moment"};
    for (int k = 0; k < KERF_GRIP_MOTIONS; k++) {
        grip->held[k] = has_key(entry, motions[k]);
        if (grip->held[k] && has_key(entry, loads[k]))
            bind_fail(entry->L, "in %s, both %s and %s are given; choose one", entry->label,
                      motions[k], loads[k]);
        const char *key = grip->held[k] ? motions[k] : loads[k];
        char what[128];
        kerf_format(what, sizeof what, "%s of the rigid grip %s", key ? key : "", entry->label);
        if (key && option(entry->L, entry->table, key))
            grip->value[k] = value_number(entry->L, -1, what);
    }
}

static void read_fields(const entry_reader *entry, kerf_condition *condition)
{
    for (kerf_quantity quantity = KERF_UX; quantity <= KERF_FY; quantity++) {
        const char *key = entry->plane->quantities[quantity];
        const bool grips = quantity <= KERF_UY || quantity >= KERF_FX;
        if (!key || (condition->rigid && grips) || !option(entry->L, entry->table, key))
            continue;
        char what[128];
        kerf_format(what, sizeof what, "%s of %s", key, entry->label);
        condition->given[quantity] = true;
        condition->value[quantity] = callback_field(entry->L, entry->self, -1, what, true);
    }
}

static void read_symmetry(const entry_reader *entry, kerf_condition *condition)
{
    if (!option(entry->L, entry->table, "symmetry") || !value_boolean(entry->L, -1, "symmetry"))
        return;
    if (entry->plane->conducts) /* a line of symmetry insulates, as a side does anyway */
        return;
    if (!entry->plane->quantities[KERF_UN])
        bind_fail(entry->L,
                  "in %s, symmetry could mean two things in %s: give %s = 0 where the field is "
                  "odd, as ahead of a crack, and nothing where it is even",
                  entry->label, entry->plane->title, entry->plane->quantities[KERF_UX]);
    if (condition->given[KERF_UN])
        bind_fail(entry->L, "in %s, symmetry already means un = 0", entry->label);
    condition->given[KERF_UN] = true;
}

void condition_read_values(const entry_reader *entry, kerf_condition *condition)
{
    lua_State *L = entry->L;
    luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
    check_keys(entry);
    condition->rigid = option(L, entry->table, "rigid") && value_boolean(L, -1, "rigid");
    if (condition->rigid)
        read_grip(entry, &condition->grip);
    else if (has_key(entry, "rotation") || has_key(entry, "moment"))
        bind_fail(L, "in %s, a rotation or a moment needs rigid = true", entry->label);
    read_fields(entry, condition);
    read_symmetry(entry, condition);
    condition->intact = option(L, entry->table, "intact") && value_boolean(L, -1, "intact");
    condition_read_faces(entry, &condition->faces);
    if (option(L, entry->table, "bearing")) {
        const kerf_vec2 force = value_vec2(L, -1, "bearing");
        condition->given[KERF_BEARING_X] = condition->given[KERF_BEARING_Y] = true;
        condition->value[KERF_BEARING_X].value = force.x;
        condition->value[KERF_BEARING_Y].value = force.y;
    }
}
