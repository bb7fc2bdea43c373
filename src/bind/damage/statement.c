#include "bind/damage/statement.h"

#include "bind/callback.h"
#include "bind/objects/statement.h"
#include "bind/value.h"

static void read_toughness(lua_State *L, int self, int given, kerf_problem_statement *statement)
{
    const bool by_region = lua_istable(L, given);
    int count = 1;
    const entry_key *keys = by_region ? statement_sorted_keys(L, self, given, "Gc", &count) : NULL;
    kerf_toughness *toughness = bind_scratch(L, (size_t)count, sizeof *toughness);
    if (count == 0)
        bind_fail(L, "Gc is an empty table; name its regions, or give a number");
    for (int k = 0; k < count; k++) {
        const int top = lua_gettop(L);
        const int value = by_region ? statement_push_entry(L, given, &keys[k]) : given;
        toughness[k].Gc = callback_field(L, self, value, "Gc", false);
        toughness[k].region = by_region ? statement_region(statement->mesh, &keys[k]) : NULL;
        lua_settop(L, top);
    }
    statement->damage.toughness = toughness;
    statement->damage.toughness_count = count;
}

/* Each crack is a list of points. Returns the number of straight lines, and sets them if asked. */
static int read_lines(lua_State *L, int cracks, kerf_broken_line *lines, int room)
{
    int count = 0;
    for (int k = 1, listed = value_list(L, cracks, "cracks"); k <= listed; k++, lua_pop(L, 1)) {
        lua_rawgeti(L, cracks, k);
        const int crack = lua_gettop(L), points = value_list(L, crack, "each of the cracks");
        if (points < 2 || lua_rawgeti(L, crack, 1) != LUA_TTABLE)
            bind_fail(L, "each of the cracks must list two or more points, as in "
                         "cracks = { { {0, 0}, {1, 0} } }");
        kerf_vec2 from = value_vec2(L, -1, "each point of a crack");
        for (int point = 2; point <= points; point++, count++, lua_settop(L, crack)) {
            lua_rawgeti(L, crack, point);
            const kerf_vec2 to = value_vec2(L, -1, "each point of a crack");
            if (count < room)
                lines[count] = (kerf_broken_line){from, to};
            from = to;
        }
    }
    return count;
}

static void read_cracks(lua_State *L, int cracks, kerf_damage *damage)
{
    damage->crack_count = read_lines(L, cracks, NULL, 0);
    kerf_broken_line *lines = bind_scratch(L, (size_t)damage->crack_count, sizeof *lines);
    read_lines(L, cracks, lines, damage->crack_count);
    damage->cracks = lines;
}

void damage_read(lua_State *L, int self, int options, const kerf_problem_statement *old,
                 kerf_problem_statement *statement)
{
    static const char *const keys[] = {"Gc", "length", "model", "split", "cracks", NULL};
    static const char *const models[] = {"AT2", "AT1", NULL};
    static const char *const splits[] = {"none", "volumetric", "spectral", "volumetric-deviatoric",
                                         NULL};
    kerf_damage *damage = &statement->damage;
    luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
    if (!option(L, options, "damage")) {
        *damage = old ? old->damage : *damage;
        for (int k = 0; k < damage->toughness_count; k++)
            callback_keep(L, self, damage->toughness[k].Gc.function);
        return;
    }
    const int given = lua_gettop(L);
    if (lua_isboolean(L, given) && !lua_toboolean(L, given))
        return;
    value_options(L, given, "damage", keys);
    read_toughness(L, self, required_option(L, given, "Gc"), statement);
    damage->length = value_positive(L, required_option(L, given, "length"), "the length of damage");
    if (option(L, given, "model"))
        damage->model = (kerf_damage_model)value_choice(L, -1, "model", models);
    const int split = option(L, given, "split") ? value_choice(L, -1, "split", splits) : 0;
    damage->split = split > KERF_SPECTRAL_SPLIT ? KERF_VOLUMETRIC_SPLIT : (kerf_split)split;
    if (option(L, given, "cracks"))
        read_cracks(L, lua_gettop(L), damage);
}
