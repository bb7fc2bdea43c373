/* Reads the face law of a boundary entry. */
#include "base/text.h"
#include "bind/callback.h"
#include "bind/objects/condition.h"
#include "bind/value.h"

static void read_cohesion(const entry_reader *entry, int table, kerf_face_law *face_law)
{
    static const char *const keys[] = {"strength", "Gc", "shape", NULL};
    static const char *const shapes[] = {"linear", "exponential", "constant", NULL};
    lua_State *L = entry->L;
    char what[160];
    kerf_format(what, sizeof what, "cohesive of %s", entry->label);
    value_options(L, table, what, keys);
    face_law->kind = KERF_COHESIVE;
    kerf_format(what, sizeof what, "the cohesive shape of %s", entry->label);
    if (option(L, table, "shape"))
        face_law->shape = lua_isfunction(L, -1) ? KERF_GIVEN_SOFTENING
                                                : (kerf_softening)value_choice(L, -1, what, shapes);
    if (face_law->shape == KERF_GIVEN_SOFTENING)
        face_law->softening =
            callback_new(L, entry->self, -1, what, (callback_shape){.inputs = 1, .outputs = 1});
    kerf_format(what, sizeof what, "the cohesive strength of %s", entry->label);
    option(L, table, "strength");
    face_law->strength = value_positive(L, -1, what);
    kerf_format(what, sizeof what, "Gc of %s", entry->label);
    if (option(L, table, "Gc") || face_law->shape != KERF_CONSTANT_COHESION)
        face_law->Gc = value_positive(L, -1, what);
}

static void read_friction(const entry_reader *entry, kerf_face_law *face_law)
{
    char what[160];
    kerf_format(what, sizeof what, "friction of %s", entry->label);
    face_law->friction = value_number(entry->L, -1, what);
    face_law->kind = face_law->friction == 0 ? KERF_CONTACT : KERF_FRICTION;
}

void condition_read_faces(const entry_reader *entry, kerf_face_law *face_law)
{
    lua_State *L = entry->L;
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    const bool stated = option(L, entry->table, "contact");
    const bool touches = stated && value_boolean(L, -1, "contact");
    face_law->kind = touches ? KERF_CONTACT : KERF_FREE_FACES;
    const bool rubs = option(L, entry->table, "friction");
    if (rubs)
        read_friction(entry, face_law);
    if (option(L, entry->table, "cohesive")) {
        if (face_law->friction != 0)
            bind_fail(L, "in %s, cohesive faces with friction are not supported; give one of them",
                      entry->label);
        read_cohesion(entry, lua_gettop(L), face_law);
    }
    if (stated && !touches && face_law->kind != KERF_FREE_FACES)
        bind_fail(L, "in %s, %s implies contact, but contact is false", entry->label,
                  rubs ? "friction" : "cohesive");
}
