#include "assembly/matrix_cache.h"

#include "assembly/thermal/film.h"
#include "base/team.h"
#include "base/vec2.h"

#include <string.h>
#include <zlib.h>

typedef struct {
    int64_t sides[4]; /* of the coarse cell scaled to unit area, in units of 2^-44 */
    int filling;
    element shape;
    cell_map map;
    char padding[3];
} likeness;

bool kerf_cell_is_uniform(const discretisation *discrete, int cell)
{
    const int root = discrete->space->cells[cell].address.root;
    const kerf_material *material = kerf_problem_material(discrete->problem, root);
    return material->linear && !material->graded && !discrete->problem->phase &&
           discrete->space->mesh->cells[root].affine && !discrete->kinematics->by_value &&
           !discrete->kinematics->thickness;
}

/* False for a cell that shares its matrix with no other. */
static bool likeness_of(const discretisation *discrete, int cell, likeness *key)
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_mesh *mesh = discrete->space->mesh;
    const int root = leaf->address.root;
    if (!kerf_cell_is_uniform(discrete, cell) || kerf_cell_has_film(discrete, cell) ||
        discrete->has_actions[cell])
        return false;
    const mesh_jacobian jacobian = kerf_mesh_jacobian(mesh, root, 0.5, 0.5);
    const double scale = 0x1p44 / sqrt(vec2_cross(jacobian.along_s, jacobian.along_t));
    *key = (likeness){
        .sides = {llround(scale * jacobian.along_s.x), llround(scale * jacobian.along_s.y),
                  llround(scale * jacobian.along_t.x), llround(scale * jacobian.along_t.y)},
        .filling = discrete->problem->filling[root],
        .shape = leaf->shape,
        .map = leaf->map};
    return true;
}

/* An open hash table of the last cell met of each likeness. */
typedef struct {
    int *last; /* one more than the cell; 0 for an empty slot */
    size_t size;
} likeness_table;

static int *slot_for(const discretisation *discrete, const likeness_table *table,
                     const likeness *key)
{
    size_t at = crc32(0, (const Bytef *)key, sizeof *key) % table->size;
    for (likeness other; table->last[at]; at = (at + 1) % table->size)
        if (likeness_of(discrete, table->last[at] - 1, &other) &&
            memcmp(key, &other, sizeof other) == 0)
            break;
    return &table->last[at];
}

bool kerf_group_cells(const discretisation *discrete, kerf_pool *pool, matrix_cache *cache,
                      kerf_error *error)
{
    const int count = discrete->space->cell_count;
    const likeness_table table = {KERF_ARRAY(pool, int, 2 * count + 1), 2 * (size_t)count + 1};
    *cache = (matrix_cache){0, KERF_ARRAY(pool, int, count), KERF_ARRAY(pool, int, count),
                            KERF_ARRAY(pool, int, count)};
    if (!kerf_pool_ok(pool, error))
        return false;
    for (int cell = 0; cell < count; cell++) {
        likeness key;
        int alone = 0;
        int *last = likeness_of(discrete, cell, &key) ? slot_for(discrete, &table, &key) : &alone;
        cache->next[cell] = -1;
        if (*last) {
            cache->next[*last - 1] = cell;
            cache->group[cell] = cache->group[*last - 1];
        } else {
            cache->group[cell] = cache->count;
            cache->leader[cache->count++] = cell;
        }
        *last = cell + 1;
    }
    return true;
}

int kerf_next_owned(const matrix_cache *cache, int cell)
{
    while (cell >= 0 && !kerf_team_owns(cell))
        cell = cache->next[cell];
    return cell;
}
