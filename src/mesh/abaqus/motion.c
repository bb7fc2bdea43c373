/* Rigid motions in space: the placement of an instance, and the local system of nodes. */
#include "mesh/abaqus/deck.h"

#include <math.h>
#include <string.h>

const deck_motion kerf_deck_no_motion = {.axis = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

void kerf_deck_move(const deck_motion *motion, double position[3])
{
    const double x = position[0], y = position[1], z = position[2];
    for (int i = 0; i < 3; i++)
        position[i] = motion->origin[i] +
                      (x * motion->axis[0][i] + y * motion->axis[1][i] + z * motion->axis[2][i]);
}

static void cross(const double a[3], const double b[3], double product[3])
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

/* The unit vector from one point to another. */
static void direction(deck_text *text, const deck_line *line, const double from[3],
                      const double to[3], double unit[3])
{
    const double length = hypot(hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]);
    if (!(length > 0))
        kerf_deck_fail(text, line, "the points give no axis");
    for (int i = 0; i < 3; i++)
        unit[i] = (to[i] - from[i]) / length;
}

/* Reads a block's two data lines, of at most so many numbers each. */
static void read_lines(deck_text *text, const deck_block *block, const int most[2],
                       double values[2][7], int counts[2])
{
    if (block->end - block->first > 2)
        kerf_deck_fail(text, &text->lines[block->first + 2], "expected a keyword");
    for (int i = 0; i < 2 && block->first + i < block->end; i++) {
        deck_fields fields;
        kerf_deck_start(&fields, &text->lines[block->first + i]);
        counts[i] = kerf_deck_reals(text, &fields, values[i], most[i]);
    }
}

/* A translation t, and then a rotation R about the axis n through a: x -> a + R (x + t - a), with
 * Rodrigues's R v = v cos + n x v sin + n (n . v) (1 - cos). Right angles are exact. */
deck_motion kerf_deck_placement(deck_text *text, const deck_block *instance)
{
    double values[2][7] = {{0}}, n[3];
    int counts[2] = {0};
    read_lines(text, instance, (int[]){3, 7}, values, counts);
    deck_motion motion = kerf_deck_no_motion;
    const double *a = values[1], degrees = values[1][6];
    if (counts[1] > 0 && counts[1] < 7)
        kerf_deck_fail(text, &text->lines[instance->first + 1],
                       "a rotation needs two points of its axis and an angle: 7 numbers");
    if (degrees == 0) {
        memcpy(motion.origin, values[0], sizeof motion.origin);
        return motion;
    }
    direction(text, &text->lines[instance->first + 1], a, a + 3, n);
    const bool right = fmod(degrees, 90) == 0;
    const double angle = degrees * M_PI / 180;
    const double c = right ? round(cos(angle)) : cos(angle);
    const double s = right ? round(sin(angle)) : sin(angle);
    double origin[3];
    for (int k = 0; k < 3; k++) {
        double turned[3];
        cross(n, kerf_deck_no_motion.axis[k], turned);
        for (int i = 0; i < 3; i++)
            motion.axis[k][i] = (i == k) * c + turned[i] * s + n[i] * n[k] * (1 - c);
        motion.origin[k] = a[k];
        origin[k] = values[0][k] - a[k];
    }
    kerf_deck_move(&motion, origin);
    memcpy(motion.origin, origin, sizeof origin);
    return motion;
}

/* The origin a, a point b on the x axis, and a point c in the xy plane. Without c, z stays. */
deck_motion kerf_deck_system(deck_text *text, const deck_block *system)
{
    double values[2][7] = {{0}}, normal[3] = {0, 0, 1}, towards_c[3];
    int counts[2] = {0};
    read_lines(text, system, (int[]){6, 3}, values, counts);
    deck_motion motion = kerf_deck_no_motion;
    memcpy(motion.origin, values[0], sizeof motion.origin);
    if (counts[0] <= 3)
        return motion;
    const deck_line *line = &text->lines[system->first];
    if (counts[1] == 0)
        values[0][5] = values[0][2];
    direction(text, line, values[0], values[0] + 3, motion.axis[0]);
    if (counts[1] > 0) {
        direction(text, line, values[0], values[1], towards_c);
        cross(motion.axis[0], towards_c, normal);
    }
    direction(text, line, kerf_deck_no_motion.origin, normal, motion.axis[2]);
    cross(motion.axis[2], motion.axis[0], motion.axis[1]);
    return motion;
}
