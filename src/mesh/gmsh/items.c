/* Nodes, elements and groups, as both versions of MSH have them. */
#include "mesh/gmsh/items.h"

#include "mesh/mesh.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ELEMENT_NODES = 16 };

/* The first place at which a group with this key could stand. */
static int group_place(const msh_groups *groups, int dimension, int tag)
{
    int low = 0, high = groups->count;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        const msh_group *group = &groups->items[middle];
        if (group->dimension != dimension ? group->dimension < dimension : group->tag < tag)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

msh_group *kerf_msh_find(const msh_groups *groups, int dimension, int tag)
{
    const int place = group_place(groups, dimension, tag);
    msh_group *group = place < groups->count ? &groups->items[place] : NULL;
    return group && group->dimension == dimension && group->tag == tag ? group : NULL;
}

msh_group *kerf_msh_group(msh_reader *reader, msh_groups *groups, int dimension, int tag)
{
    msh_group *group = kerf_msh_find(groups, dimension, tag);
    if (group || !KERF_RESERVE(&reader->pool, groups->items, groups->count + 1))
        return group;
    const int place = group_place(groups, dimension, tag);
    group = &groups->items[place];
    memmove(group + 1, group, (size_t)(groups->count++ - place) * sizeof *group);
    *group = (msh_group){.dimension = dimension, .tag = tag};
    return group;
}

void kerf_msh_add_member(msh_reader *reader, msh_group *group, int member)
{
    if (++reader->member_count > MESH_MOST_ITEMS)
        kerf_scan_fail(&reader->scan, reader->scan.at, "the limit is %d members of groups",
                       MESH_MOST_ITEMS);
    else if (group && KERF_RESERVE(&reader->pool, group->members, group->count + 1))
        group->members[group->count++] = member;
}

msh_node *kerf_msh_new_nodes(msh_reader *reader, int count)
{
    if (reader->sorted)
        kerf_scan_fail(&reader->scan, reader->scan.at, "nodes must come before the elements");
    if (count > MESH_MOST_ITEMS - reader->node_count)
        kerf_scan_fail(&reader->scan, reader->scan.at, "the limit is %d nodes", MESH_MOST_ITEMS);
    if (!msh_ok(reader) || !KERF_RESERVE(&reader->pool, reader->nodes, reader->node_count + count))
        return NULL;
    reader->node_count += count;
    return reader->nodes + reader->node_count - count;
}

void kerf_msh_read_position(msh_reader *reader, msh_node *node)
{
    node->place = reader->scan.at;
    node->x = kerf_scan_real(&reader->scan);
    node->y = kerf_scan_real(&reader->scan);
    node->z = kerf_scan_real(&reader->scan);
    if (!isfinite(node->x) || !isfinite(node->y) || !isfinite(node->z))
        kerf_scan_fail(&reader->scan, node->place, "the coordinates of node %lld are not finite",
                       (long long)node->tag);
}

static int compare_tags(const void *first, const void *second)
{
    const msh_node *a = first, *b = second;
    return (a->tag > b->tag) - (a->tag < b->tag);
}

void kerf_msh_sort_nodes(msh_reader *reader)
{
    const msh_node *nodes = reader->nodes;
    int ascending = 1;
    while (ascending < reader->node_count && nodes[ascending - 1].tag < nodes[ascending].tag)
        ascending++;
    if (!reader->sorted && ascending < reader->node_count)
        qsort(reader->nodes, (size_t)reader->node_count, sizeof *nodes, compare_tags);
    reader->sorted = true;
    for (int i = 1; i < reader->node_count; i++) {
        const msh_node *a = &nodes[i - 1], *b = &nodes[i];
        if (a->tag == b->tag && (a->x != b->x || a->y != b->y || a->z != b->z))
            kerf_scan_fail(&reader->scan, a->place > b->place ? a->place : b->place,
                           "node %lld is given twice, at different places", (long long)a->tag);
    }
}

static int read_node(msh_reader *reader)
{
    const msh_node wanted = {.tag = kerf_scan_size(&reader->scan)}, *nodes = reader->nodes;
    const msh_node *found = NULL;
    if (reader->node_count > 0) {
        /* Tags without gaps need no search. */
        const uint64_t guess = (uint64_t)wanted.tag - (uint64_t)nodes[0].tag;
        found =
            guess < (uint64_t)reader->node_count && nodes[guess].tag == wanted.tag
                ? &nodes[guess]
                : bsearch(&wanted, nodes, (size_t)reader->node_count, sizeof *nodes, compare_tags);
    }
    if (found)
        return (int)(found - nodes);
    kerf_scan_fail(&reader->scan, reader->scan.at,
                   "an element uses node %lld, which is missing from $Nodes",
                   (long long)wanted.tag);
    return 0;
}

const msh_element_type *kerf_msh_element_type(msh_reader *reader, int type)
{
    static const msh_element_type types[] = {
        {15, 0, 1, 1}, {1, 1, 2, 2},   {8, 1, 2, 3},   {26, 1, 2, 4}, {2, 2, 3, 3},
        {9, 2, 3, 6},  {20, 2, 3, 9},  {21, 2, 3, 10}, {3, 2, 4, 4},  {16, 2, 4, 8},
        {10, 2, 4, 9}, {39, 2, 4, 12}, {36, 2, 4, 16},
    };
    static const int solids[] = {4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 90, 92, 99, 118, 137};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (types[i].type == type)
            return &types[i];
    for (size_t i = 0; i < sizeof solids / sizeof *solids; i++)
        if (solids[i] == type)
            kerf_scan_fail(&reader->scan, reader->scan.at,
                           "this is a 3D mesh, and Kerf works in the plane; mesh a flat surface "
                           "with gmsh -2");
    kerf_scan_fail(&reader->scan, reader->scan.at,
                   "element type %d is not a point, line, triangle or quadrilateral of order 1 to "
                   "3; mesh it again with gmsh -2 -order 3",
                   type);
    return NULL;
}

static void add_cell(msh_reader *reader, const msh_element_type *type, const int *nodes,
                     const char *place)
{
    const size_t count = (size_t)type->node_count;
    if (reader->cell_count == KERF_MAX_CELLS)
        kerf_scan_fail(&reader->scan, place, "the limit is %d cells", KERF_MAX_CELLS);
    if (!KERF_RESERVE(&reader->pool, reader->cells, reader->cell_count + 1) ||
        !KERF_RESERVE(&reader->pool, reader->cell_places, reader->cell_count + 1) ||
        !KERF_RESERVE(&reader->pool, reader->cell_nodes, reader->cell_node_count + count))
        return;
    memcpy(reader->cell_nodes + reader->cell_node_count, nodes, count * sizeof *nodes);
    reader->cell_node_count += count;
    reader->cell_places[reader->cell_count] = place;
    reader->cells[reader->cell_count++] =
        (kerf_draft_cell){type->corner_count, type->node_count, NULL};
}

void kerf_msh_read_element(msh_reader *reader, const msh_element_type *type, const int *physicals,
                           int physical_count)
{
    const char *place = reader->scan.at;
    int nodes[MOST_ELEMENT_NODES] = {0};
    for (int i = 0; i < type->node_count; i++)
        nodes[i] = read_node(reader);
    kerf_scan_line(&reader->scan);
    for (int i = 0; i < physical_count && msh_ok(reader); i++) {
        reader->has_groups = true;
        /* The sign of a physical tag only turns the element round. */
        msh_group *group =
            kerf_msh_group(reader, &reader->physicals, type->dimension, abs(physicals[i]));
        kerf_msh_add_member(reader, group, type->dimension == 2 ? reader->cell_count : nodes[0]);
        if (type->dimension == 1)
            kerf_msh_add_member(reader, group, nodes[1]);
    }
    if (type->dimension == 2)
        add_cell(reader, type, nodes, place);
}
