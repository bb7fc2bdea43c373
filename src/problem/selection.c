/* Checks a condition and attaches it to the mesh. */
#include "base/vec2.h"
#include "problem/problem.h"

#include <string.h>

typedef struct {
    kerf_problem *problem;
    kerf_condition *condition;
    int index;
    condition_label label;
    kerf_error *error;
} selection;

static bool refuse(const selection *on, const char *cause)
{
    return kerf_fail(on->error, KERF_BAD_INPUT, "in %s, %s", on->label.text, cause);
}

static bool check_values(const selection *on, bool at_point)
{
    const kerf_condition *own = on->condition;
    for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
        const kerf_field *field = &own->value[quantity];
        if (own->given[quantity] && !isfinite(field->value))
            return refuse(on, "a value is not finite");
        if (own->given[quantity] && quantity >= KERF_FX && !at_point && field->function.call)
            return refuse(on, "a total force must be a number; tx and ty may vary");
    }
    if (at_point && (kerf_condition_gives(own, KERF_UN, KERF_NORMAL_PRESSURE) ||
                     kerf_condition_gives(own, KERF_BEARING_X, KERF_BEARING_Y)))
        return refuse(on, "a point takes only ux, uy, fx and fy");
    if (own->given[KERF_UX] && (own->given[KERF_TX] || own->given[KERF_FX]))
        return refuse(on, "both the displacement and the load along x are given; choose one");
    if (own->given[KERF_UY] && (own->given[KERF_TY] || own->given[KERF_FY]))
        return refuse(on, "both the displacement and the load along y are given; choose one");
    if (own->given[KERF_UN] && own->given[KERF_NORMAL_PRESSURE])
        return refuse(on, "both the normal displacement and the pressure are given; choose one");
    if (kerf_condition_gives(own, KERF_BEARING_X, KERF_BEARING_Y) &&
        kerf_condition_gives(own, KERF_UX, KERF_FY))
        return refuse(on, "a bearing load must stand alone");
    return true;
}

static bool add_spot(const selection *on, mesh_place place, kerf_vec2 position)
{
    kerf_problem *problem = on->problem;
    if (!KERF_RESERVE(&problem->object.pool, problem->spots, problem->spot_count + 1))
        return kerf_out_of_memory(on->error);
    problem->spots[problem->spot_count++] = (problem_spot){place, position, on->index};
    return true;
}

static bool select_position(const selection *on)
{
    mesh_place place;
    return check_values(on, true) &&
           kerf_place_of(on->problem->mesh, on->condition->at, (kerf_vec2){0, 0},
                         "move it a little towards the face you mean", &place, on->error) &&
           add_spot(on, place, on->condition->at);
}

static mesh_place place_of_vertex(const kerf_mesh *mesh, int vertex)
{
    int at = 0;
    while (mesh->cells[at / 4].vertex[at % 4] != vertex)
        at++;
    return kerf_mesh_side_place(at / 4, at % 4, 0);
}

static bool select_points(const selection *on, const mesh_group *group)
{
    const kerf_mesh *mesh = on->problem->mesh;
    bool ok = check_values(on, true);
    for (int k = 0; ok && k < group->count; k++)
        ok = add_spot(on, place_of_vertex(mesh, group->members[k]),
                      mesh->vertices[group->members[k]]);
    return ok;
}

static kerf_vec2 given_pair(const kerf_condition *condition, kerf_quantity x)
{
    return (kerf_vec2){condition->given[x] ? condition->value[x].value : 0,
                       condition->given[x + 1] ? condition->value[x + 1].value : 0};
}

static bool faces_pin(const void *force, kerf_vec2 position, kerf_vec2 normal, bool *holds,
                      kerf_error *error)
{
    (void)position, (void)error;
    *holds = vec2_dot(normal, *(const kerf_vec2 *)force) < 0;
    return true;
}

static bool add_patches(const selection *on, const kerf_stretch *stretches, int count)
{
    kerf_problem *problem = on->problem;
    const kerf_vec2 pin = given_pair(on->condition, KERF_BEARING_X);
    kerf_tensor m = {0};
    double length = 0;
    for (int k = 0; k < count; k++)
        length += kerf_stretch_length(problem->mesh, stretches[k], &m);
    problem_patch patch = {.condition = on->index,
                           .even = vec2_scale(1 / length, given_pair(on->condition, KERF_FX))};
    if (pin.x != 0 || pin.y != 0) {
        /* The resultant is m v, so this v gives exactly the pin's force. */
        const double det = m.xx * m.yy - m.xy * m.xy;
        if (!(det > 1e-3 * length * length))
            return refuse(on, "a bearing load needs a hole, or an arc that faces the pin");
        patch.bearing = vec2_scale(
            1 / det, (kerf_vec2){m.yy * pin.x - m.xy * pin.y, m.xx * pin.y - m.xy * pin.x});
    }
    if (!KERF_RESERVE(&problem->object.pool, problem->patches, problem->patch_count + count))
        return kerf_out_of_memory(on->error);
    for (int k = 0; k < count; k++) {
        patch.stretch = stretches[k];
        problem->patches[problem->patch_count++] = patch;
    }
    return true;
}

static bool check_stretch(const selection *on, kerf_stretch stretch)
{
    const kerf_mesh *mesh = on->problem->mesh;
    if (stretch.edge < 0 || stretch.edge >= mesh->edge_count ||
        !(0 <= stretch.from && stretch.from < stretch.to && stretch.to <= 1))
        return refuse(on, "a stretch is not part of an edge");
    if (mesh->edges[stretch.edge].cell[1] >= 0)
        return refuse(on, "the curve runs inside the body; only the boundary takes conditions");
    if (!mesh->edges[stretch.edge].straight &&
        kerf_condition_gives(on->condition, KERF_UN, KERF_UT))
        return refuse(on, "un, ut and symmetry need straight edges; on a curve give ux and uy");
    return true;
}

static bool select_stretches(const selection *on, const kerf_stretch *stretches, int count)
{
    const kerf_vec2 pin = given_pair(on->condition, KERF_BEARING_X);
    if (count == 0)
        return refuse(on, "no stretch of the boundary is selected; allow for rounding, as in "
                          "math.abs(x - 1) < 1e-9, or use `at` for a point");
    bool ok = check_values(on, false);
    for (int k = 0; ok && k < count; k++)
        ok = check_stretch(on, stretches[k]);
    if (!ok || (pin.x == 0 && pin.y == 0))
        return ok && add_patches(on, stretches, count);
    stretch_list loaded = {.pool = &on->problem->object.pool};
    for (int k = 0; ok && k < count; k++)
        ok = kerf_find_stretches(on->problem->mesh, stretches[k], faces_pin, &pin, &loaded,
                                 on->error);
    return ok && add_patches(on, loaded.items, loaded.count);
}

static bool select_named(const selection *on)
{
    const kerf_mesh *mesh = on->problem->mesh;
    const char *name = on->condition->name;
    if (!name)
        return refuse(on, "the name of a side is missing");
    const int side = kerf_mesh_find_group(mesh, KERF_SIDE, name, on->error);
    for (int k = 0; side < 0 && k < mesh->group_count[KERF_POINT]; k++) {
        const mesh_group *point = &mesh->groups[KERF_POINT][k];
        if (strcmp(point->name, name) == 0)
            return select_points(on, point);
        kerf_append_error(on->error, "%s\"%s\"", k ? ", " : "; its points are ", point->name);
    }
    if (side < 0)
        return false;
    const mesh_group *group = &mesh->groups[KERF_SIDE][side];
    kerf_stretch *stretches = KERF_ARRAY(&on->problem->object.pool, kerf_stretch, group->count);
    if (!stretches)
        return kerf_out_of_memory(on->error);
    for (int k = 0; k < group->count; k++)
        stretches[k] = (kerf_stretch){group->members[k], 0, 1};
    return select_stretches(on, stretches, group->count);
}

static bool run_test(const selection *on)
{
    const kerf_mesh *mesh = on->problem->mesh;
    kerf_condition *own = on->condition;
    const int side = own->name ? kerf_mesh_find_group(mesh, KERF_SIDE, own->name, on->error) : -1;
    stretch_list list = {.pool = &on->problem->object.pool};
    if (!own->where.call)
        return refuse(on, "the test is missing");
    if (!kerf_select_where(mesh, side < 0 ? NULL : &mesh->groups[KERF_SIDE][side], &own->where,
                           &list, on->error))
        return false;
    own->selector = KERF_BY_STRETCHES;
    own->stretches = list.items;
    own->stretch_count = list.count;
    return true;
}

bool kerf_problem_select(kerf_problem *problem, kerf_condition *condition, kerf_error *error)
{
    const int index = (int)(condition - problem->statement.conditions);
    const selection on = {problem, condition, index, kerf_condition_label(problem, index), error};
    if (condition->selector == KERF_BY_TEST && !run_test(&on))
        return false;
    if (condition->selector == KERF_BY_STRETCHES)
        return select_stretches(&on, condition->stretches, condition->stretch_count);
    return condition->selector == KERF_AT_POINT ? select_position(&on) : select_named(&on);
}
