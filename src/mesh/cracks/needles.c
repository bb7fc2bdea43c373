/* Warns of a needle of a cell at or near a tip. Splitting keeps its shape, so it resolves the tip's
 * field slowly, and the estimate can be several times too small. The cells around a drawn crack are
 * Kerf's own, and are left out. */
#include "base/vec2.h"
#include "mesh/cracks/cracks.h"

/* A needle's length over the sum of its width and its distance from the tip. */
static const double too_slender = 50;

static bool is_near(const kerf_mesh *mesh, int cell, kerf_vec2 position, double reach)
{
    for (int k = 0; k < 4; k++)
        if (vec2_distance(mesh->vertices[mesh->cells[cell].vertex[k]], position) < reach)
            return true;
    return false;
}

void kerf_warn_of_needles(kerf_mesh *mesh)
{
    for (int cell = 0; mesh->tip_count > 0 && cell < mesh->cell_count; cell++) {
        const mesh_jacobian middle = kerf_mesh_jacobian(mesh, cell, 0.5, 0.5);
        const double length = fmax(vec2_length(middle.along_s), vec2_length(middle.along_t));
        const double width = vec2_cross(middle.along_s, middle.along_t) / length;
        const double reach = length / too_slender - width;
        for (int tip = 0; reach > 0 && tip < mesh->tip_count; tip++) {
            const kerf_vec2 at = mesh->vertices[mesh->tips[tip].vertex];
            if (mesh->tips[tip].crack >= 0 || !is_near(mesh, cell, at, reach))
                continue;
            kerf_warn(&mesh->object.warnings, &mesh->object.pool,
                      "a cell by the tip at (%.6g, %.6g) is %.0f times as long as wide, so J and K "
                      "converge slowly there, and may be off by several times their error; let "
                      "the cells grow gradually from the crack, or draw it with kerf.mesh.shape",
                      at.x, at.y, length / width);
            return;
        }
    }
}
