/* The nodes, elements and groups of an MSH file, as far as it has been read. */
#ifndef KERF_MESH_GMSH_ITEMS_H
#define KERF_MESH_GMSH_ITEMS_H

#include "kerf/draft.h"
#include "mesh/gmsh/scan.h"

/* `place` is always where a thing stands in the file. */
typedef struct {
    int64_t tag;
    double x, y, z;
    const char *place;
} msh_node;

typedef struct {
    int type, dimension, corner_count, node_count;
} msh_element_type;

/* A physical group, or an entity of version 4 with its physical tags as members. */
typedef struct {
    int dimension, tag;
    const char *name;
    int *members, count; /* numbers in all: two for an edge */
} msh_group;

/* Sorted by dimension and tag. */
typedef struct {
    msh_group *items;
    int count;
} msh_groups;

typedef struct {
    msh_scan scan;
    kerf_pool pool;
    msh_node *nodes; /* sorted by tag once there are elements */
    kerf_draft_cell *cells;
    const char **cell_places;
    int *cell_nodes; /* of all cells in turn */
    int node_count, cell_count;
    size_t cell_node_count, member_count;
    bool sorted;
    bool has_groups; /* some element is in a physical group */
    msh_groups physicals, entities;
} msh_reader;

/* Whether to go on: nothing has failed. */
static inline bool msh_ok(const msh_reader *reader)
{
    return !reader->scan.failed && !reader->pool.failed;
}

/* Those that return a pointer give NULL on failure. */
msh_group *kerf_msh_find(const msh_groups *groups, int dimension, int tag);
msh_group *kerf_msh_group(msh_reader *reader, msh_groups *groups, int dimension, int tag);
void kerf_msh_add_member(msh_reader *reader, msh_group *group, int member);

/* Adds `count` nodes and returns the first. */
msh_node *kerf_msh_new_nodes(msh_reader *reader, int count);
void kerf_msh_read_position(msh_reader *reader, msh_node *node);
void kerf_msh_sort_nodes(msh_reader *reader);

const msh_element_type *kerf_msh_element_type(msh_reader *reader, int type);

/* Reads an element's nodes, to the end of its line, and adds it to its physical groups. */
void kerf_msh_read_element(msh_reader *reader, const msh_element_type *type, const int *physicals,
                           int physical_count);

#endif
