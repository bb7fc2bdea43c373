#include "mesh/build/pack.h"

#include "base/bytes.h"
#include "mesh/mesh.h"

#include <stdint.h>
#include <string.h>

typedef struct {
    unsigned char *bytes;
    size_t size;
} packer;

static void put_bits(packer *out, uint64_t bits, size_t width)
{
    if (out->bytes)
        kerf_encode(bits, width, out->bytes + out->size);
    out->size += width;
}

static void put_integer(packer *out, int value)
{
    put_bits(out, (uint32_t)value, 4);
}

static void put_points(packer *out, const kerf_vec2 *points, int first, int count)
{
    put_integer(out, count);
    for (int i = 0; i < count; i++) {
        uint64_t bits[2];
        memcpy(bits, &points[first + i], sizeof bits);
        put_bits(out, bits[0], 8);
        put_bits(out, bits[1], 8);
    }
}

static void put_text(packer *out, const char *text, size_t size)
{
    put_integer(out, (int)size);
    for (size_t i = 0; i < size; i++)
        put_bits(out, (unsigned char)text[i], 1);
}

static void put_cell(packer *out, const kerf_mesh *mesh, int index)
{
    const mesh_cell *cell = &mesh->cells[index];
    for (int k = 0; k < 4; k++)
        put_integer(out, cell->vertex[k]);
    for (int k = 0; k < 4; k++) {
        const mesh_edge *edge = &mesh->edges[cell->edge[k]];
        put_points(out, mesh->store.modes, edge->bend.first,
                   edge->cell[0] == index ? edge->bend.count : 0);
    }
    put_points(out, mesh->store.modes, cell->bulge.first, cell->bulge.count);
}

static void put_group(packer *out, const kerf_mesh *mesh, int kind, const mesh_group *group)
{
    put_text(out, group->name, strlen(group->name));
    put_integer(out, group->count);
    for (int i = 0; i < group->count; i++) {
        const int member = group->members[i];
        put_integer(out, kind == KERF_SIDE
                             ? 4 * mesh->edges[member].cell[0] + mesh->edges[member].side[0]
                             : member);
    }
}

/* The labelled tips come first, in the order of their labels. */
static void put_cracks(packer *out, const kerf_mesh *mesh)
{
    int count = 0;
    for (int tip = 0; tip < mesh->tip_count && mesh->tips[tip].crack >= 0; tip++)
        count = mesh->tips[tip].crack + 1;
    put_integer(out, count);
    const mesh_tip *tip = mesh->tips;
    for (int label = 0; label < 2 * count; label++) {
        const bool is_tip =
            tip < mesh->tips + mesh->tip_count && 2 * tip->crack + tip->end == label;
        put_integer(out, is_tip ? tip++->vertex : -1);
    }
}

size_t kerf_mesh_pack(const kerf_mesh *mesh, unsigned char *bytes)
{
    packer out = {bytes, 0};
    put_points(&out, mesh->vertices, 0, mesh->vertex_count);
    put_integer(&out, mesh->cell_count);
    for (int cell = 0; cell < mesh->cell_count; cell++)
        put_cell(&out, mesh, cell);
    for (int kind = 0; kind < 3; kind++) {
        put_integer(&out, mesh->group_count[kind]);
        for (int g = 0; g < mesh->group_count[kind]; g++)
            put_group(&out, mesh, kind, &mesh->groups[kind][g]);
    }
    put_cracks(&out, mesh);
    put_text(&out, mesh->statement, mesh->statement_size);
    return out.size;
}
