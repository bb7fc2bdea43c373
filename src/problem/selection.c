/* Checks a condition and attaches it to the mesh. */
#include "base/vec2.h"
#include "problem/axis.h"
#include "problem/builder.h"
#include "problem/grip.h"

#include <string.h>

typedef struct {
    problem_builder *builder;
    kerf_problem *problem;
    kerf_condition *condition;
    int index;
    condition_label label;
    kerf_error *error;
} selection;

static bool refuse(const selection *entry, const char *cause)
{
    return kerf_fail(entry->error, KERF_BAD_INPUT, "in %s, %s", entry->label.text, cause);
}

static bool check_values(const selection *entry, bool at_point)
{
    const kerf_condition *condition = entry->condition;
    for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
        const kerf_field *field = &condition->value[quantity];
        if (condition->given[quantity] && !isfinite(field->value))
            return refuse(entry, "a value is not finite");
        if (condition->given[quantity] && quantity >= KERF_FX && !at_point && field->function.call)
            return refuse(entry, "a total force must be a number; tx and ty may vary");
    }
    if (at_point && condition->rigid)
        return refuse(entry, "a rigid grip needs a side, not a point");
    if (at_point && (kerf_condition_gives(condition, KERF_UN, KERF_NORMAL_PRESSURE) ||
                     kerf_condition_gives(condition, KERF_BEARING_X, KERF_BEARING_Y)))
        return refuse(entry, "a point takes only ux, uy, fx and fy");
    if (condition->given[KERF_UX] && (condition->given[KERF_TX] || condition->given[KERF_FX]))
        return refuse(entry, "both the displacement and the load along x are given; choose one");
    if (condition->given[KERF_UY] && (condition->given[KERF_TY] || condition->given[KERF_FY]))
        return refuse(entry, "both the displacement and the load along y are given; choose one");
    if (condition->given[KERF_UN] && condition->given[KERF_NORMAL_PRESSURE])
        return refuse(entry, "both the normal displacement and the pressure are given; choose one");
    if (kerf_condition_gives(condition, KERF_BEARING_X, KERF_BEARING_Y) &&
        kerf_condition_gives(condition, KERF_UX, KERF_FY))
        return refuse(entry, "a bearing load must stand alone");
    return true;
}

static bool add_point(const selection *entry, mesh_place place, kerf_vec2 position)
{
    kerf_problem *problem = entry->problem;
    if (!KERF_RESERVE(&problem->object.pool, problem->points, problem->point_count + 1))
        return kerf_out_of_memory(entry->error);
    problem->points[problem->point_count++] = (point_condition){place, position, entry->index};
    return true;
}

static bool select_position(const selection *entry)
{
    const kerf_vec2 position = kerf_mesh_unround(entry->problem->mesh, entry->condition->at);
    mesh_place place;
    return check_values(entry, true) &&
           kerf_place_of(entry->problem->mesh, position, (kerf_vec2){0, 0},
                         "move it a little towards the face you mean", &place, entry->error) &&
           add_point(entry, place, position);
}

static mesh_place place_of_vertex(const kerf_mesh *mesh, int vertex)
{
    int at = 0;
    while (mesh->cells[at / 4].vertex[at % 4] != vertex)
        at++;
    return kerf_mesh_side_place(at / 4, at % 4, 0);
}

/* A crack gives each of its faces a vertex, and a name for the point goes to both. */
static bool is_on_two_faces(const kerf_mesh *mesh, const mesh_group *group, int member)
{
    const kerf_vec2 position = mesh->vertices[group->members[member]];
    mesh_place place;
    kerf_error parted;
    if (kerf_place_of(mesh, position, (kerf_vec2){0, 0}, "", &place, &parted))
        return false;
    for (int k = 0; k < group->count; k++)
        if (group->members[k] != group->members[member] &&
            vec2_distance(mesh->vertices[group->members[k]], position) <= 1e-9 * mesh->size)
            return true;
    return false;
}

static bool refuse_two_faces(const selection *entry, kerf_vec2 position)
{
    kerf_object *object = &entry->problem->object;
    kerf_set_error(entry->error, KERF_BAD_INPUT,
                   "in %s, the point (%.10g, %.10g) lies on a crack, which has two faces; give it "
                   "with `at`, moved a little towards the face you mean",
                   entry->label.text, position.x, position.y);
    if (entry->builder->restoring)
        kerf_warn(&object->warnings, &object->pool, "%s", entry->error->message);
    return entry->builder->restoring;
}

static bool select_points(const selection *entry, const mesh_group *group)
{
    const kerf_mesh *mesh = entry->problem->mesh;
    bool ok = check_values(entry, true);
    for (int k = 0; ok && k < group->count; k++) {
        const kerf_vec2 position = mesh->vertices[group->members[k]];
        ok = (!is_on_two_faces(mesh, group, k) || refuse_two_faces(entry, position)) &&
             add_point(entry, place_of_vertex(mesh, group->members[k]), position);
    }
    return ok;
}

static bool add_segments(const selection *entry, const kerf_stretch *segments, int count)
{
    kerf_problem *problem = entry->problem;
    double area = 0;
    for (int k = 0; k < count; k++)
        area += kerf_segment_area(problem, segments[k], NULL);
    const kerf_vec2 even =
        vec2_scale(area > 0 ? 1 / area : 0, kerf_given_pair(entry->condition, KERF_FX));
    if (!KERF_RESERVE(&problem->object.pool, problem->segments, problem->segment_count + count))
        return kerf_out_of_memory(entry->error);
    for (int k = 0; k < count; k++)
        problem->segments[problem->segment_count++] =
            (boundary_segment){.extent = segments[k], .condition = entry->index, .even = even};
    return true;
}

static bool check_segment(const selection *entry, kerf_stretch segment)
{
    const kerf_mesh *mesh = entry->problem->mesh;
    if (segment.edge < 0 || segment.edge >= mesh->edge_count ||
        !(0 <= segment.from && segment.from < segment.to && segment.to <= 1))
        return refuse(entry, "a stretch is not part of an edge");
    if (mesh->edges[segment.edge].cell[1] >= 0 && entry->condition->faces.kind != KERF_FREE_FACES)
        return refuse(entry, "the curve runs inside the body, so it has no faces; list it in the "
                             "option `cracks` when you make the mesh");
    if (mesh->edges[segment.edge].cell[1] >= 0)
        return refuse(entry, "the curve runs inside the body; only the boundary takes conditions");
    if (!mesh->edges[segment.edge].straight &&
        kerf_condition_gives(entry->condition, KERF_UN, KERF_UT))
        return refuse(entry, "un, ut and symmetry need straight edges; on a curve give ux and uy");
    return true;
}

static bool select_segments(const selection *entry, const kerf_stretch *segments, int count)
{
    if (count == 0)
        return refuse(
            entry,
            "no stretch of the boundary is selected; allow for rounding, as in "
            "math.abs(x - 1) < 1e-9, or use `at` for a point or for less than 1e-4 of a side");
    bool ok = check_values(entry, false);
    for (int k = 0; ok && k < count; k++)
        ok = check_segment(entry, segments[k]);
    return ok && add_segments(entry, segments, count);
}

static bool select_named(const selection *entry)
{
    const kerf_mesh *mesh = entry->problem->mesh;
    const char *name = entry->condition->name;
    if (!name)
        return refuse(entry, "the name of a side is missing");
    const int side = kerf_mesh_find_group(mesh, KERF_SIDE, name, entry->error);
    for (int k = 0; side < 0 && k < mesh->group_count[KERF_POINT]; k++) {
        const mesh_group *point = &mesh->groups[KERF_POINT][k];
        if (strcmp(point->name, name) == 0)
            return select_points(entry, point);
        kerf_append_error(entry->error, "%s\"%s\"", k ? ", " : "; its points are ", point->name);
    }
    if (side < 0)
        return false;
    const mesh_group *group = &mesh->groups[KERF_SIDE][side];
    kerf_stretch *segments = KERF_ARRAY(&entry->problem->object.pool, kerf_stretch, group->count);
    if (!segments)
        return kerf_out_of_memory(entry->error);
    for (int k = 0; k < group->count; k++)
        segments[k] = (kerf_stretch){group->members[k], 0, 1};
    return select_segments(entry, segments, group->count);
}

static bool run_test(const selection *entry)
{
    const kerf_mesh *mesh = entry->problem->mesh;
    kerf_condition *condition = entry->condition;
    const int side =
        condition->name ? kerf_mesh_find_group(mesh, KERF_SIDE, condition->name, entry->error) : -1;
    segment_list list = {.pool = &entry->problem->object.pool};
    if (!condition->where.call)
        return refuse(entry, "the test is missing");
    if (!kerf_select_where(entry->builder, side < 0 ? NULL : &mesh->groups[KERF_SIDE][side],
                           entry->index, &list))
        return false;
    condition->selector = KERF_BY_STRETCHES;
    condition->stretches = list.items;
    condition->stretch_count = list.count;
    return true;
}

bool kerf_attach_condition(problem_builder *builder, kerf_condition *condition)
{
    kerf_problem *problem = builder->problem;
    const int index = (int)(condition - problem->statement.conditions);
    const selection entry = {
        builder, problem, condition, index, kerf_condition_label(problem, index), builder->error};
    if (condition->rigid && !kerf_state_grip(problem, condition, builder->error))
        return false;
    if (condition->selector == KERF_BY_TEST && !run_test(&entry))
        return false;
    if (condition->selector == KERF_BY_STRETCHES)
        return select_segments(&entry, condition->stretches, condition->stretch_count);
    return condition->selector == KERF_AT_POINT ? select_position(&entry) : select_named(&entry);
}
