#include "problem/grip.h"

#include "base/quadrature.h"
#include "base/vec2.h"

enum { GAUSS = 12 };

bool kerf_state_grip(const kerf_problem *problem, kerf_condition *condition, kerf_error *error)
{
    const kinematics *plane = problem->kinematics;
    const condition_label label =
        kerf_condition_label(problem, (int)(condition - problem->statement.conditions));
    if (kerf_condition_gives(condition, KERF_UN, KERF_BEARING_Y))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "in %s, a rigid grip takes only its own motion, force and moment",
                         label.text);
    for (int k = 0; k < KERF_GRIP_MOTIONS; k++) {
        if (!isfinite(condition->grip.value[k]))
            return kerf_fail(error, KERF_BAD_INPUT, "in %s, a value is not finite", label.text);
        if (!plane->rigid[k] && condition->grip.value[k] != 0)
            return kerf_fail(error, KERF_BAD_INPUT, "in %s, a rigid grip cannot %s in %s",
                             label.text, k == KERF_GRIP_ROTATION ? "turn" : "move that way",
                             plane->title);
    }
    for (int c = 0; c < plane->components; c++) {
        condition->given[KERF_UX + c] = true;
        condition->value[KERF_UX + c] = (kerf_field){0};
    }
    return true;
}

/* The integrals of 1, of the offset from `about`, and of its square. */
typedef struct {
    double length, second;
    kerf_vec2 first;
} moments;

static moments moments_about(const kerf_problem *problem, int condition, kerf_vec2 about)
{
    const kerf_gauss_rule *rule = kerf_gauss(GAUSS);
    moments sum = {0};
    for (int k = 0; k < problem->segment_count; k++) {
        const kerf_stretch segment = problem->segments[k].extent;
        for (int q = 0; q < GAUSS && problem->segments[k].condition == condition; q++) {
            const double range = segment.to - segment.from;
            kerf_vec2 tangent;
            const kerf_vec2 offset =
                vec2_sub(kerf_mesh_edge_point(problem->mesh, segment.edge,
                                              segment.from + range * rule->point[q], &tangent),
                         about);
            const double length = range * rule->weight[q] * vec2_length(tangent);
            sum = (moments){sum.length + length, sum.second + length * vec2_dot(offset, offset),
                            vec2_step(sum.first, length, offset)};
        }
    }
    return sum;
}

void kerf_condition_centroid(const kerf_problem *problem, int condition, kerf_vec2 *center,
                             double *radius)
{
    const moments whole = moments_about(problem, condition, problem->mesh->lower);
    *center = vec2_step(problem->mesh->lower, 1 / whole.length, whole.first);
    *radius = sqrt(moments_about(problem, condition, *center).second / whole.length);
}
