/* The rounding of coordinates is inferred from their values: numbers that end after d digits or d
 * decimals, 6 <= d <= 10, are uncertain by half a unit there, and at least by single precision, in
 * which preprocessors keep them. Longer numbers are exact. */
#include "mesh/rounding.h"

#include "base/vec2.h"

#include <float.h>

enum { FEWEST_DIGITS = 6, MOST_DIGITS = 10, COORDINATES = 6 };

/* Short numbers may also be exact, so rounding explains no more than these fractions of a chord. */
static const double most_for_even_node = 1e-3, most_for_shifted_node = 0.05;

static bool is_multiple(double value, double unit)
{
    return fabs(value / unit - round(value / unit)) <= 8 * DBL_EPSILON * fabs(value / unit);
}

/* The place value of a number's first digit. */
static double leading_unit(double value)
{
    return value == 0 ? DBL_MIN : pow(10, floor(log10(fabs(value))));
}

/* The largest 10^-d of which all values are multiples, in units of their first digits or of 1. */
static double last_place(const double values[COORDINATES], bool significant)
{
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
        const double place = pow(10, significant - digits);
        bool all = true;
        for (int i = 0; all && i < COORDINATES; i++)
            all = is_multiple(values[i], significant ? place * leading_unit(values[i]) : place);
        if (all)
            return place;
    }
    return 0;
}

/* The uncertainty of x and of y. */
static kerf_vec2 uncertainty(const double values[COORDINATES])
{
    const double relative = last_place(values, true), absolute = last_place(values, false);
    bool single = true;
    for (int i = 0; i < COORDINATES; i++)
        single = single && fabs(values[i]) < FLT_MAX && (float)values[i] == values[i];
    double most[2] = {absolute / 2, absolute / 2};
    for (int i = 0; (single || relative > 0) && i < COORDINATES; i++)
        most[i % 2] = fmax(most[i % 2],
                           relative * leading_unit(values[i]) / 2 + FLT_EPSILON * fabs(values[i]));
    return (kerf_vec2){most[0], most[1]};
}

bool kerf_lies_on_chord(kerf_vec2 from, kerf_vec2 to, kerf_vec2 node, double fraction)
{
    const kerf_vec2 chord = vec2_sub(to, from), reach = vec2_sub(node, from);
    const double length = vec2_length(chord), area = fabs(vec2_cross(chord, reach));
    if (area <= (1e-11 * length + 16 * DBL_EPSILON * vec2_length(from)) * length)
        return true;
    const bool shifted =
        fabs(vec2_dot(chord, reach) / (length * length) - fraction) > SINGULAR_SHIFT;
    if (!(area <= (shifted ? most_for_shifted_node : most_for_even_node) * length * length))
        return false;
    /* The node and the chord may each be off, in opposite directions. */
    const kerf_vec2 error = uncertainty((double[]){from.x, from.y, to.x, to.y, node.x, node.y});
    return area <= 2 * (error.x * fabs(chord.y) + error.y * fabs(chord.x));
}
