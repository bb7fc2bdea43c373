/* Chooses the nodes that merge into the tip of a slit: an edge collapse, widened until it is valid.
 *
 * The cluster takes the boundary's nodes until the two faces run to the tip as a crack's wedge, and
 * inner nodes until every tile that touches it either vanishes or stays convex. What is left is a
 * fan of tiles about the tip. */
#include "mesh/cracks/slits.h"

/* The least sines of the angles in the fan. Each is tried in turn, since a better fan is wider. */
static const double least_sines[] = {0.4, 0.15, 0.01};

/* A face runs on for as long as its cosine with the slit's direction is above this. */
static const double parallel = 0.8;

static bool add_node(node_cluster *cluster, int node)
{
    if (!KERF_RESERVE(cluster->pool, cluster->nodes, cluster->count + 1))
        return false;
    cluster->nodes[cluster->count++] = node;
    cluster->merges[node] = true;
    return true;
}

/* From the tip to the far end of a face's side. */
static kerf_vec2 spoke(const node_cluster *cluster, int way)
{
    return vec2_sub(side_end(cluster->tiling, cluster->face[way], way), cluster->end->tip);
}

static int nearer_face(const node_cluster *cluster)
{
    return vec2_length(spoke(cluster, 1)) < vec2_length(spoke(cluster, 0));
}

/* Takes the next node of a face, unless the slit ends there. */
static bool take_face_node(node_cluster *cluster, int way)
{
    const mesh_tiling *tiling = cluster->tiling;
    const int node = side_node(tiling, cluster->face[way], way);
    const int next = side_beyond(tiling, cluster->face[way], way);
    const kerf_vec2 onward = vec2_scale(way ? 1 : -1, vec2_unit(side_chord(tiling, next)));
    const kerf_vec2 offset = spoke(cluster, way);
    const bool at_end = vec2_length(offset) < 2 * cluster->end->width ||
                        vec2_distance(tiling->nodes[node], tiling->nodes[cluster->end->node]) <
                            2 * cluster->end->width;
    if (cluster->merges[side_node(tiling, next, way)] ||
        (!at_end && vec2_dot(onward, vec2_unit(offset)) < parallel))
        return false;
    cluster->face[way] = next;
    return add_node(cluster, node);
}

static bool take_node(node_cluster *cluster, int node)
{
    if (!side_on_boundary(cluster->tiling, cluster->corner[node]))
        return add_node(cluster, node);
    for (int way = 0; way < 2; way++)
        if (node == side_node(cluster->tiling, cluster->face[way], way))
            return take_face_node(cluster, way);
    return take_face_node(cluster, nearer_face(cluster));
}

static bool is_wedge(const node_cluster *cluster)
{
    const kerf_vec2 left = spoke(cluster, 0), right = spoke(cluster, 1);
    return fabs(vec2_cross(left, right)) < 0.999 * WIDEST_WEDGE * vec2_dot(left, right);
}

static double corner_sine(const kerf_vec2 *corners, int count, int k)
{
    return vec2_cross(vec2_unit(vec2_sub(corners[k], corners[(k + count - 1) % count])),
                      vec2_unit(vec2_sub(corners[(k + 1) % count], corners[k])));
}

/* Whether a tile vanishes, or has no corner much worse than it had and than `least_sine`. */
static bool is_sound(const node_cluster *cluster, const mesh_tile *tile, double least_sine)
{
    kerf_vec2 before[4], after[4];
    int count = 0, tips = 0, tip = 0;
    for (int k = 0; k < tile->corner_count; k++) {
        before[k] = cluster->tiling->nodes[tile->node[k]];
        if (!cluster->merges[tile->node[k]]) {
            after[count++] = before[k];
        } else if (!cluster->merges[tile->node[tile_previous(tile, k)]]) {
            tips++;
            tip = count;
            after[count++] = cluster->end->tip;
        }
    }
    for (int k = 0; k < tile->corner_count; k++)
        least_sine = fmin(least_sine, corner_sine(before, tile->corner_count, k) / 2);
    for (int k = 0; count > 2 && k < count; k++) {
        /* The angles at the tip are as narrow as the tiles about the fan are many. */
        const bool narrow =
            k == tip && vec2_dot(vec2_sub(after[(k + 1) % count], after[k]),
                                 vec2_sub(after[(k + count - 1) % count], after[k])) > 0;
        if (!(corner_sine(after, count, k) > (narrow ? 0 : least_sine)))
            return false;
    }
    return tips < 2;
}

static int nearest_free_node(const node_cluster *cluster, const mesh_tile *tile)
{
    int nearest = tile->node[0];
    double least = INFINITY;
    for (int k = 0; k < tile->corner_count; k++) {
        const double distance =
            vec2_distance(cluster->tiling->nodes[tile->node[k]], cluster->end->tip);
        if (!cluster->merges[tile->node[k]] && distance < least) {
            least = distance;
            nearest = tile->node[k];
        }
    }
    return nearest;
}

static bool mend_tiles(node_cluster *cluster, double least_sine)
{
    for (int i = 0; i < cluster->count; i++) {
        const int node = cluster->nodes[i];
        for (int k = cluster->corner[node]; k >= 0; k = cluster_turn(cluster, node, k)) {
            const mesh_tile *tile = &cluster->tiling->tiles[k / 4];
            if (is_sound(cluster, tile, least_sine))
                continue;
            const int taken = nearest_free_node(cluster, tile);
            if (cluster->merges[taken] || !take_node(cluster, taken))
                return false;
        }
    }
    return true;
}

/* The end itself: the nodes of the boundary within a width of the first. */
static bool take_end(node_cluster *cluster)
{
    const mesh_tiling *tiling = cluster->tiling;
    const slit_end *end = cluster->end;
    cluster->face[1] = cluster->corner[end->node];
    if (cluster->face[1] < 0 || !side_on_boundary(tiling, cluster->face[1]))
        return false;
    cluster->face[0] = side_beyond(tiling, cluster->face[1], 0);
    bool ok = add_node(cluster, end->node);
    for (int way = 0; way < 2; way++)
        while (ok && vec2_distance(side_end(tiling, cluster->face[way], way),
                                   tiling->nodes[end->node]) < 1.5 * end->width)
            ok = take_face_node(cluster, way);
    return ok;
}

static bool grow(node_cluster *cluster, double least_sine)
{
    while (cluster->count > 0)
        cluster->merges[cluster->nodes[--cluster->count]] = false;
    bool ok = take_end(cluster);
    for (int known = 0; ok && known < cluster->count;) {
        while (ok && !is_wedge(cluster))
            ok = take_face_node(cluster, nearer_face(cluster));
        known = cluster->count;
        ok = ok && mend_tiles(cluster, least_sine);
    }
    return ok;
}

bool kerf_gather_cluster(node_cluster *cluster, const slit_end *end)
{
    cluster->end = end;
    for (size_t k = 0; k < sizeof least_sines / sizeof *least_sines; k++)
        if (grow(cluster, least_sines[k]))
            return true;
    return false;
}
