/* What the tests of meshes share. */
#ifndef KERF_TESTS_MESH_CHECKS_H
#define KERF_TESTS_MESH_CHECKS_H

#include "base/vec2.h"
#include "mesh/valid.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define assert_close(value, expected, tolerance)                                     \
    do {                                                                             \
        if (!(fabs((value) - (expected)) <= (tolerance)))                            \
            fail_msg("%s is %.17g, not %.17g", #value, (value), (double)(expected)); \
    } while (0)

/* A number in [0, 1). */
static inline double draw(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(*seed >> 11) * 0x1p-53;
}

static inline int draw_below(uint64_t *seed, int limit)
{
    return (int)(draw(seed) * limit);
}

/* Requires a valid mesh, and returns it. */
static inline kerf_mesh *valid(kerf_mesh *mesh, kerf_error *error)
{
    if (!mesh || !kerf_mesh_valid(mesh, error)) {
        fail_msg("%s", error->message);
        __builtin_unreachable();
    }
    return mesh;
}

static inline void assert_refused(const kerf_mesh *mesh, const kerf_error *error, const char *words)
{
    assert_null(mesh);
    if (!strstr(error->message, words))
        fail_msg("\"%s\" is not in: %s", words, error->message);
}

/* The sum of the chords of a side. */
static inline double side_length(const kerf_mesh *mesh, const char *name)
{
    kerf_error error;
    const int side = kerf_mesh_find_group(mesh, KERF_SIDE, name, &error);
    double length = 0;
    for (int i = 0; side >= 0 && i < mesh->groups[KERF_SIDE][side].count; i++) {
        const int *vertex = mesh->edges[mesh->groups[KERF_SIDE][side].members[i]].vertex;
        length += vec2_distance(mesh->vertices[vertex[0]], mesh->vertices[vertex[1]]);
    }
    return length;
}

/* Changes, copies or zeroes a few bytes. */
static inline void damage(unsigned char *bytes, int size, uint64_t *seed)
{
    static const char telling[] = "0123456789012345 -.e\n$\"\xff\x7f";
    for (int left = 1 + draw_below(seed, 3); left > 0; left--) {
        unsigned char *at = bytes + draw_below(seed, size - 8);
        const double way = draw(seed);
        if (way < 0.5)
            *at = (unsigned char)telling[draw_below(seed, sizeof telling)];
        else if (way < 0.8)
            *at ^= (unsigned char)(1 << draw_below(seed, way < 0.7 ? 3 : 8));
        else
            memmove(at, bytes + draw_below(seed, size - 8), (size_t)draw_below(seed, 9));
    }
}

#endif
