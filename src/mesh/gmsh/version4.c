/* The sections of MSH 4.1. */
#include "mesh/gmsh/versions.h"

static int read_count(msh_scan *scan, const char *items)
{
    return kerf_scan_count(scan, kerf_scan_size(scan), 1, items);
}

static void skip_tags(msh_scan *scan)
{
    for (int left = read_count(scan, "tags"); left > 0 && !scan->failed; left--)
        kerf_scan_int(scan);
}

static void read_entity(msh_reader *reader, int dimension, bool partitioned)
{
    msh_scan *scan = &reader->scan;
    msh_group *entity = kerf_msh_group(reader, &reader->entities, dimension, kerf_scan_int(scan));
    /* The border between two partitions carries the groups of the surface that it runs through. */
    const bool is_border = partitioned && kerf_scan_int(scan) != dimension;
    if (partitioned) {
        kerf_scan_int(scan);
        skip_tags(scan);
    }
    for (int i = 0; i < (dimension == 0 ? 3 : 6); i++)
        kerf_scan_real(scan);
    for (int left = read_count(scan, "physical tags"); left > 0 && msh_ok(reader); left--)
        kerf_msh_add_member(reader, is_border ? NULL : entity, kerf_scan_int(scan));
    if (dimension > 0)
        skip_tags(scan);
    kerf_scan_line(scan);
}

static void skip_ghosts(msh_scan *scan)
{
    kerf_scan_size(scan);
    kerf_scan_line(scan);
    for (int left = read_count(scan, "ghost entities"); left > 0 && !scan->failed; left--) {
        kerf_scan_space(scan);
        kerf_scan_int(scan);
        kerf_scan_int(scan);
    }
    kerf_scan_line(scan);
}

static void read_entities(msh_reader *reader, bool partitioned)
{
    msh_scan *scan = &reader->scan;
    if (reader->sorted)
        kerf_scan_fail(scan, scan->at, "entities must come before the elements");
    kerf_scan_enter_data(scan);
    if (partitioned)
        skip_ghosts(scan);
    int counts[4];
    for (int dimension = 0; dimension < 4; dimension++)
        counts[dimension] = read_count(scan, "entities");
    kerf_scan_line(scan);
    for (int dimension = 0; dimension < 4; dimension++)
        for (int i = 0; i < counts[dimension] && msh_ok(reader); i++)
            read_entity(reader, dimension, partitioned);
}

/* Each reader of a block returns the number of items in it. */
static int read_node_block(msh_reader *reader)
{
    msh_scan *scan = &reader->scan;
    const int dimension = kerf_scan_int(scan);
    kerf_scan_int(scan);
    const int parameters = kerf_scan_int(scan) ? dimension : 0;
    const int count = kerf_scan_count(scan, kerf_scan_size(scan), 4, "nodes");
    kerf_scan_line(scan);
    msh_node *nodes = kerf_msh_new_nodes(reader, count);
    for (int i = 0; nodes && i < count && msh_ok(reader); i++) {
        nodes[i].tag = kerf_scan_size(scan);
        kerf_scan_space(scan);
    }
    for (int i = 0; nodes && i < count && msh_ok(reader); i++) {
        kerf_msh_read_position(reader, &nodes[i]);
        for (int k = 0; k < parameters && k < 3; k++)
            kerf_scan_real(scan);
        kerf_scan_line(scan);
    }
    return count;
}

static int read_element_block(msh_reader *reader)
{
    msh_scan *scan = &reader->scan;
    const int dimension = kerf_scan_int(scan);
    const msh_group *entity = kerf_msh_find(&reader->entities, dimension, kerf_scan_int(scan));
    const msh_element_type *type = kerf_msh_element_type(reader, kerf_scan_int(scan));
    const int count = kerf_scan_count(scan, kerf_scan_size(scan), 2, "elements");
    if (type && type->dimension != dimension)
        kerf_scan_fail(scan, scan->at, "elements of type %d do not have dimension %d", type->type,
                       dimension);
    kerf_scan_line(scan);
    for (int i = 0; type && i < count && msh_ok(reader); i++) {
        kerf_scan_size(scan);
        kerf_msh_read_element(reader, type, entity ? entity->members : NULL,
                              entity ? entity->count : 0);
    }
    return count;
}

static void read_blocks(msh_reader *reader, int (*read_block)(msh_reader *), const char *items)
{
    msh_scan *scan = &reader->scan;
    kerf_scan_enter_data(scan);
    const char *header = scan->at;
    const int blocks = read_count(scan, "blocks"), promised = read_count(scan, items);
    kerf_scan_size(scan);
    kerf_scan_size(scan);
    kerf_scan_line(scan);
    int64_t count = 0;
    for (int i = 0; i < blocks && msh_ok(reader); i++)
        count += read_block(reader);
    if (msh_ok(reader) && count != promised)
        kerf_scan_fail(scan, header, "the section says it has %d %s, but its blocks hold %lld",
                       promised, items, (long long)count);
}

bool kerf_msh4_section(msh_reader *reader)
{
    msh_scan *scan = &reader->scan;
    if (kerf_scan_word(scan, "$Entities")) {
        read_entities(reader, false);
    } else if (kerf_scan_word(scan, "$PartitionedEntities")) {
        read_entities(reader, true);
    } else if (kerf_scan_word(scan, "$Nodes")) {
        read_blocks(reader, read_node_block, "nodes");
    } else if (kerf_scan_word(scan, "$Elements")) {
        kerf_msh_sort_nodes(reader);
        read_blocks(reader, read_element_block, "elements");
    } else {
        return false;
    }
    return true;
}
