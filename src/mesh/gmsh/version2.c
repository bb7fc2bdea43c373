/* The sections of MSH 2.2. Counts are text even in a binary file. */
#include "mesh/gmsh/versions.h"

static int read_count(msh_scan *scan, const char *items)
{
    kerf_scan_line(scan);
    const int count = kerf_scan_count(scan, kerf_scan_size(scan), 4, items);
    kerf_scan_enter_data(scan);
    return count;
}

/* A node's entity, and its parameters on a curve or surface. */
static void skip_parameters(msh_scan *scan)
{
    const int dimension = kerf_scan_int(scan);
    kerf_scan_int(scan);
    for (int i = 0; dimension < 3 && i < dimension; i++)
        kerf_scan_real(scan);
}

static void read_nodes(msh_reader *reader, bool parametric)
{
    msh_scan *scan = &reader->scan;
    const int count = read_count(scan, "nodes");
    msh_node *nodes = kerf_msh_new_nodes(reader, count);
    for (int i = 0; nodes && i < count && msh_ok(reader); i++) {
        nodes[i].tag = kerf_scan_size(scan);
        kerf_msh_read_position(reader, &nodes[i]);
        if (parametric)
            skip_parameters(scan);
        kerf_scan_line(scan);
    }
}

/* The first tag is the physical group, or zero for none. */
static void read_tags_and_nodes(msh_reader *reader, const msh_element_type *type, int tag_count)
{
    const int physical = tag_count > 0 ? kerf_scan_int(&reader->scan) : 0;
    for (int i = 1; i < tag_count && msh_ok(reader); i++)
        kerf_scan_int(&reader->scan);
    if (type)
        kerf_msh_read_element(reader, type, &physical, physical != 0);
}

static void read_text_element(msh_reader *reader)
{
    kerf_scan_size(&reader->scan);
    const msh_element_type *type = kerf_msh_element_type(reader, kerf_scan_int(&reader->scan));
    read_tags_and_nodes(reader, type, kerf_scan_int(&reader->scan));
}

/* Returns the number of elements in the block. */
static int read_binary_block(msh_reader *reader, int most)
{
    msh_scan *scan = &reader->scan;
    const msh_element_type *type = kerf_msh_element_type(reader, kerf_scan_int(scan));
    const int count = kerf_scan_int(scan), tag_count = kerf_scan_int(scan);
    if (count < 0 || count > most)
        kerf_scan_fail(scan, scan->at, "a block of %d elements does not fit the section", count);
    for (int i = 0; i < count && msh_ok(reader); i++) {
        kerf_scan_int(scan);
        read_tags_and_nodes(reader, type, tag_count);
    }
    return msh_ok(reader) ? count : 0;
}

static void read_elements(msh_reader *reader)
{
    kerf_msh_sort_nodes(reader);
    int left = read_count(&reader->scan, "elements");
    while (left > 0 && msh_ok(reader))
        if (reader->scan.binary) {
            left -= read_binary_block(reader, left);
        } else {
            read_text_element(reader);
            left--;
        }
}

bool kerf_msh2_section(msh_reader *reader)
{
    if (kerf_scan_word(&reader->scan, "$Nodes"))
        read_nodes(reader, false);
    else if (kerf_scan_word(&reader->scan, "$ParametricNodes"))
        read_nodes(reader, true);
    else if (kerf_scan_word(&reader->scan, "$Elements"))
        read_elements(reader);
    else
        return false;
    return true;
}
