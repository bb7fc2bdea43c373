/* A space in a checkpoint: each coarse cell's tree, depth first. */
#include "io/checkpoint/checkpoint.h"

enum { SPLIT = 0 };

_Static_assert(sizeof(cell_degrees) == 4, "a checkpoint must hold every member of cell_degrees");

/* A leaf's degrees, or SPLIT alone. */
static cell_degrees record_node(record *file, cell_degrees degrees)
{
    degrees.degree = (uint8_t)kerf_record_integer(file, degrees.degree, SPLIT, KERF_MAX_DEGREE);
    if (degrees.degree == SPLIT)
        return degrees;
    degrees.reduced = kerf_record_integer(file, degrees.reduced, 0, 1);
    for (int axis = 0; axis < 2; axis++)
        degrees.along[axis] =
            (uint8_t)kerf_record_integer(file, degrees.along[axis], 0, KERF_MAX_DEGREE);
    return degrees;
}

static void write_tree(record *file, const kerf_space *space, int index)
{
    const int child = space->tree[index];
    record_node(file,
                child < 0 ? space->cells[-1 - child].degrees : (cell_degrees){.degree = SPLIT});
    for (int corner = 0; child >= 0 && corner < 4; corner++)
        write_tree(file, space, child + corner);
}

/* Returns the number of leaves. */
static int read_tree(record *file, forest *trees, cell_address address)
{
    const cell_degrees degrees = record_node(file, (cell_degrees){0});
    if (!kerf_record_expect(file, degrees.degree != SPLIT || address.level < KERF_MAX_LEVEL))
        return 0;
    if (degrees.degree != SPLIT)
        return kerf_record_note(file,
                                kerf_forest_plant(trees, address, degrees, degrees, file->error));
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
    /* Planting splits neighbours as needed, and no space that was saved needs that. */
    kerf_space *space = kerf_record_expect(file, leaves == trees.leaf_count)
                            ? kerf_space_from_forest(&trees, file->error)
                            : NULL;
    kerf_pool_free(&trees.pool);
    kerf_record_note(file, space != NULL);
    return space;
}

const kerf_space *kerf_checkpoint_space(checkpoint *point, const kerf_mesh *mesh)
{
    if (!point->saved)
        return read_space(&point->file, mesh);
    for (int root = 0; root < mesh->cell_count; root++)
        write_tree(&point->file, point->saved->space, root);
    return kerf_retain(point->saved->space);
}
