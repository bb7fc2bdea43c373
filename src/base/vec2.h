/* Arithmetic in the plane. */
#ifndef KERF_BASE_VEC2_H
#define KERF_BASE_VEC2_H

#include "kerf/base.h"

#include <math.h>

static inline kerf_vec2 vec2_add(kerf_vec2 a, kerf_vec2 b)
{
    return (kerf_vec2){a.x + b.x, a.y + b.y};
}

static inline kerf_vec2 vec2_sub(kerf_vec2 a, kerf_vec2 b)
{
    return (kerf_vec2){a.x - b.x, a.y - b.y};
}

static inline kerf_vec2 vec2_scale(double factor, kerf_vec2 a)
{
    return (kerf_vec2){factor * a.x, factor * a.y};
}

/* a + factor b */
static inline kerf_vec2 vec2_step(kerf_vec2 a, double factor, kerf_vec2 b)
{
    return (kerf_vec2){a.x + factor * b.x, a.y + factor * b.y};
}

static inline double vec2_dot(kerf_vec2 a, kerf_vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vec2_cross(kerf_vec2 a, kerf_vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double vec2_length(kerf_vec2 a)
{
    return sqrt(vec2_dot(a, a));
}

static inline double vec2_distance(kerf_vec2 a, kerf_vec2 b)
{
    return vec2_length(vec2_sub(a, b));
}

static inline kerf_vec2 vec2_unit(kerf_vec2 a)
{
    const double length = vec2_length(a);
    return (kerf_vec2){a.x / length, a.y / length};
}

/* A quarter turn anticlockwise. */
static inline kerf_vec2 vec2_left(kerf_vec2 a)
{
    return (kerf_vec2){-a.y, a.x};
}

/* A symmetric tensor times a vector: for a stress and a normal, the traction. */
static inline kerf_vec2 vec2_apply(kerf_tensor tensor, kerf_vec2 a)
{
    return (kerf_vec2){tensor.xx * a.x + tensor.xy * a.y, tensor.xy * a.x + tensor.yy * a.y};
}

static inline double vec2_segment_distance(kerf_vec2 point, kerf_vec2 from, kerf_vec2 to)
{
    const kerf_vec2 along = vec2_sub(to, from), offset = vec2_sub(point, from);
    const double fraction = fmin(fmax(vec2_dot(offset, along) / vec2_dot(along, along), 0), 1);
    return vec2_length(vec2_step(offset, -fraction, along));
}

#endif
