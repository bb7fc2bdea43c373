/* A problem's supports and loads point by point, for kerf.plot to draw. */
#include "base/vec2.h"
#include "bind/types.h"
#include "bind/value.h"
#include "material/faces/law.h"
#include "problem/eigenstrain.h"
#include "problem/problem.h"

static const kerf_problem *check_problem(lua_State *L)
{
    return bind_check(L, 1, &problem_type, "the problem");
}

/* Appends {key, value}. NaN stands for a function, or a key that has no number. */
static void append_key(lua_State *L, const char *key, double value)
{
    lua_newtable(L);
    bind_set_string(L, "key", key);
    bind_set_number(L, "value", value);
    bind_append(L);
}

static void append_grip(lua_State *L, const kinematics *plane, const kerf_grip *grip)
{
    for (int k = 0; k < plane->components; k++)
        if (grip->held[k] || grip->value[k] != 0)
            append_key(L, plane->quantities[(grip->held[k] ? KERF_UX : KERF_FX) + k],
                       grip->value[k]);
    const bool held = grip->held[KERF_GRIP_ROTATION];
    if (plane->rigid[KERF_GRIP_ROTATION] && (held || grip->value[KERF_GRIP_ROTATION] != 0))
        append_key(L, held ? "rotation" : "moment", grip->value[KERF_GRIP_ROTATION]);
}

static void push_entry(lua_State *L, const kinematics *plane, const kerf_condition *condition)
{
    lua_newtable(L);
    bind_set_string(L, "name", condition->name);
    bind_set_boolean(L, "rigid", condition->rigid);
    if (condition->faces.kind != KERF_FREE_FACES)
        bind_set_string(L, "faces", kerf_face_model(&condition->faces)->name);
    if (condition->rigid)
        append_grip(L, plane, &condition->grip);
    for (kerf_quantity k = 0; !condition->rigid && k < KERF_QUANTITY_COUNT; k++)
        if (condition->given[k])
            append_key(L, plane->quantities[k],
                       condition->value[k].function.call ? NAN : condition->value[k].value);
}

/* entries(problem) lists what each entry prescribes. The list also has the number of `sites`, which
 * are the segments and then the points, and names the loads that act `within` the body. */
static int entries(lua_State *L)
{
    const kerf_problem *problem = check_problem(L);
    const kerf_problem_statement *given = &problem->statement;
    const char *const within[] = {!kerf_has_body_force(problem)   ? NULL
                                  : problem->kinematics->conducts ? "source"
                                                                  : "body force",
                                  kerf_has_temperature(given) ? "temperature" : NULL,
                                  given->eigenstrain.call ? "eigenstrain" : NULL,
                                  given->residual_stress.call ? "residual stress" : NULL};
    lua_newtable(L);
    for (int k = 0; k < given->condition_count; k++) {
        push_entry(L, problem->kinematics, &given->conditions[k]);
        bind_append(L);
    }
    bind_set_integer(L, "sites", problem->segment_count + problem->point_count);
    lua_newtable(L);
    for (size_t k = 0; k < sizeof within / sizeof *within; k++) {
        lua_pushstring(L, within[k]);
        bind_append(L);
    }
    lua_setfield(L, -2, "within");
    return 1;
}

typedef struct {
    int condition;
    kerf_vec2 position, normal, load;
    double length, held[KERF_UT + 1];
    bool on_crack;
} site_sample;

static bool sample_segment(const kerf_problem *problem, const boundary_segment *segment,
                           double fraction, site_sample *at, kerf_error *error)
{
    const kerf_stretch extent = segment->extent;
    at->condition = segment->condition;
    at->length = kerf_segment_length(problem->mesh, extent, NULL);
    at->on_crack = problem->mesh->edges[extent.edge].on_crack;
    /* A function may jump, or be infinite, at the very end. */
    const double inside = fmin(fmax(fraction, 1e-6), 1 - 1e-6), span = extent.to - extent.from;
    const kerf_vec2 position =
        kerf_boundary_point(problem->mesh, extent.edge, extent.from + inside * span, &at->normal);
    at->position =
        kerf_boundary_point(problem->mesh, extent.edge, extent.from + fraction * span, &at->normal);
    return kerf_segment_traction(problem, segment, position, at->normal, &at->load, error);
}

/* A point's normal is the sum of those directions along the axes that leave the body. */
static void sample_point(const kerf_problem *problem, const point_condition *point, site_sample *at)
{
    kerf_vec2 way = {1, 0};
    mesh_place place;
    at->condition = point->condition;
    at->position = point->position;
    at->load = kerf_given_pair(&problem->statement.conditions[point->condition], KERF_FX);
    for (int k = 0; k < 4; k++, way = vec2_left(way))
        if (!kerf_mesh_locate(problem->mesh,
                              vec2_step(at->position, 1e-4 * problem->mesh->size, way), &place, 1))
            at->normal = vec2_add(at->normal, way);
}

static bool sample_site(const kerf_problem *problem, int site, double fraction, site_sample *at,
                        kerf_error *error)
{
    bool ok = true;
    if (site < problem->segment_count)
        ok = sample_segment(problem, &problem->segments[site], fraction, at, error);
    else
        sample_point(problem, &problem->points[site - problem->segment_count], at);
    const kerf_condition *condition = &problem->statement.conditions[at->condition];
    const kerf_vec2 position =
        kerf_off_face(problem->mesh, at->position, vec2_scale(at->on_crack ? -1 : 0, at->normal));
    for (kerf_quantity k = KERF_UX; ok && k <= KERF_UT; k++) {
        at->held[k] = NAN;
        if (condition->given[k] && !condition->rigid)
            ok = kerf_field_value(&condition->value[k], position, at->normal, &at->held[k], error);
    }
    return ok;
}

/* at(problem, site, fraction) gives the place, its outward normal, and what is prescribed there. */
static int at_site(lua_State *L)
{
    const kerf_problem *problem = check_problem(L);
    const int site =
        value_integer(L, 2, "the site", 1, problem->segment_count + problem->point_count);
    const double fraction = fmin(fmax(value_number(L, 3, "the fraction"), 0), 1);
    site_sample at = {0};
    kerf_error error;
    kerf_retain(problem); /* one of its functions may close it */
    const bool ok = sample_site(problem, site - 1, fraction, &at, &error);
    kerf_release(problem);
    if (!ok)
        bind_raise(L, &error);
    static const char *const keys[] = {"x", "y", "nx", "ny", "fx", "fy", "length"};
    const double values[] = {at.position.x, at.position.y, at.normal.x, at.normal.y,
                             at.load.x,     at.load.y,     at.length};
    lua_newtable(L);
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++)
        bind_set_number(L, keys[k], values[k]);
    for (kerf_quantity k = KERF_UX; k <= KERF_UT; k++)
        bind_set_number(L, kerf_quantity_name(k), at.held[k]);
    bind_set_integer(L, "entry", at.condition + 1);
    bind_set_boolean(L, "on_crack", at.on_crack);
    return 1;
}

void bind_open_boundary(lua_State *L)
{
    lua_newtable(L);
    bind_function(L, "entries", "kerf.plot", entries);
    bind_function(L, "at", "kerf.plot", at_site);
    lua_setfield(L, -2, "boundary");
}
