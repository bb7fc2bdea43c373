/* A space in a checkpoint: each coarse cell's tree, depth first. */
#include "io/checkpoint/checkpoint.h"

enum { SPLIT = 0 };

_Static_assert(sizeof(cell_degrees) == 4, "a checkpoint must hold every member of cell_degrees");

typedef struct {
    cell_degrees degrees;
    cell_map map;
} tree_node;

/* A leaf's degrees and map, or SPLIT alone. The map is in the upper bits of what is a flag in
 * version 1. */
static tree_node record_node(record *file, tree_node node)
{
    cell_degrees *degrees = &node.degrees;
    degrees->degree = (uint8_t)kerf_record_integer(file, degrees->degree, SPLIT, KERF_MAX_DEGREE);
    if (degrees->degree == SPLIT)
        return node;
    const int form = (int)kerf_record_integer(
        file, degrees->reduced + 2 * node.map.corner + 8 * node.map.power, 0, 8 * MAX_POWER + 7);
    degrees->reduced = form % 2;
    node.map = (cell_map){(uint8_t)(form / 8), (uint8_t)(form / 2 % 4), 0};
    for (int axis = 0; axis < 2; axis++)
        degrees->along[axis] =
            (uint8_t)kerf_record_integer(file, degrees->along[axis], 0, KERF_MAX_DEGREE);
    return node;
}

static void write_tree(record *file, const kerf_space *space, int index)
{
    const int child = space->tree[index];
    const space_cell *cell = child < 0 ? &space->cells[-1 - child] : NULL;
    record_node(file, cell ? (tree_node){cell->degrees, cell->map}
                           : (tree_node){.degrees.degree = SPLIT});
    for (int corner = 0; child >= 0 && corner < 4; corner++)
        write_tree(file, space, child + corner);
}

static bool plant_leaf(forest *trees, cell_address address, tree_node node, kerf_error *error)
{
    if (!kerf_forest_plant(trees, address, node.degrees, node.degrees, error))
        return false;
    kerf_forest_collapse(trees, address, node.map);
    return true;
}

/* Returns the number of leaves. */
static int read_tree(record *file, forest *trees, cell_address address)
{
    const tree_node node = record_node(file, (tree_node){0});
    if (!kerf_record_expect(file, node.degrees.degree != SPLIT || address.level < KERF_MAX_LEVEL))
        return 0;
    if (node.degrees.degree != SPLIT)
        return kerf_record_note(file, plant_leaf(trees, address, node, file->error));
    int leaves = 0;
    for (int corner = 0; corner < 4; corner++)
        leaves += read_tree(file, trees, kerf_child_address(address, corner));
    return leaves;
}

static kerf_space *read_space(record *file, const kerf_mesh *mesh)
{
    forest trees;
    int leaves = 0;
    kerf_record_note(file, kerf_forest_start(&trees, mesh, file->error));
    for (int root = 0; !file->failed && root < mesh->cell_count; root++)
        leaves += read_tree(file, &trees, (cell_address){.root = root});
    if (!file->failed)
        kerf_record_note(file, kerf_forest_conform(&trees, file->error));
    /* Planting splits neighbours as needed, and no space that was saved needs that. */
    kerf_space *space = kerf_record_expect(file, leaves == trees.leaf_count)
                            ? kerf_space_from_forest(&trees, file->error)
                            : NULL;
    kerf_pool_free(&trees.pool);
    kerf_record_note(file, space != NULL);
    return space;
}

const kerf_space *kerf_record_space(record *file, const kerf_mesh *mesh, const kerf_space *saved)
{
    if (!saved)
        return read_space(file, mesh);
    for (int root = 0; root < mesh->cell_count; root++)
        write_tree(file, saved, root);
    return kerf_retain(saved);
}

const kerf_space *kerf_checkpoint_space(checkpoint *point, const kerf_mesh *mesh)
{
    return kerf_record_space(&point->file, mesh, point->saved ? point->saved->space : NULL);
}
