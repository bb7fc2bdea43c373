/* Finds the blunt ends of thin slits, whatever their shape and however many edges they have.
 *
 * Two walks lead away from a point where the boundary turns clockwise. They are on a slit's faces
 * once the boundary between them has made a half turn, and their gap is at most WIDEST_WEDGE times
 * the length walked. A boundary that turns further and back again is a keyhole, and no slit. */
#include "mesh/cracks/slits.h"

#include <strings.h>

/* In radians: walks start each time that the boundary has turned this much further, */
static const double turn_between_starts = 0.7;

/* and give up when it turns back, or past a half turn, by this much. */
static const double stray_turn = 0.5;

typedef struct {
    const mesh_tiling *tiling;
    int face[2];      /* the sides that the walks, backwards and forwards, have reached */
    double length[2]; /* up to the far ends of those */
    double turn;      /* clockwise, from face[0] to face[1] */
} slit_walk;

/* Clockwise, from -pi + WIDEST_WEDGE on: the faces at a tip may overlap by rounding. */
static double turn_between(kerf_vec2 in, kerf_vec2 out)
{
    const double turn = atan2(vec2_cross(out, in), vec2_dot(in, out));
    return turn < WIDEST_WEDGE - M_PI ? turn + 2 * M_PI : turn;
}

static double turn_after(const mesh_tiling *tiling, int side)
{
    return turn_between(side_chord(tiling, side), side_chord(tiling, side_beyond(tiling, side, 1)));
}

static kerf_vec2 tangent_at(const mesh_tiling *tiling, int side, int end)
{
    kerf_vec2 derivative;
    kerf_bend_at(&tiling->store, side_bend(tiling, side), end, &derivative);
    const kerf_vec2 chord = side_chord(tiling, side), tangent = vec2_add(chord, derivative);
    /* At a quarter point's tip the derivative vanishes. */
    return vec2_length(tangent) > 0.05 * vec2_length(chord) ? tangent : chord;
}

static bool ends_at_tip(const mesh_tiling *tiling, int side)
{
    const kerf_vec2 out = tangent_at(tiling, side_beyond(tiling, side, 1), 0);
    return turn_between(tangent_at(tiling, side, 1), out) >= M_PI - WIDEST_WEDGE;
}

static int shorter(const slit_walk *walk)
{
    return walk->length[1] < walk->length[0];
}

static double gap(const slit_walk *walk)
{
    const int way = shorter(walk), other = walk->face[!way];
    return vec2_segment_distance(side_end(walk->tiling, walk->face[way], way),
                                 side_end(walk->tiling, other, 0),
                                 side_end(walk->tiling, other, 1));
}

static bool is_thin(const slit_walk *walk)
{
    return gap(walk) <= WIDEST_WEDGE * walk->length[shorter(walk)];
}

/* Takes the shorter walk one side on, unless it meets the other or a tip. */
static bool advance(slit_walk *walk)
{
    const int way = shorter(walk), next = side_beyond(walk->tiling, walk->face[way], way);
    const int earlier = way ? walk->face[way] : next;
    if (next == walk->face[!way] || ends_at_tip(walk->tiling, earlier))
        return false;
    walk->turn += turn_after(walk->tiling, earlier);
    walk->length[way] += vec2_length(side_chord(walk->tiling, next));
    walk->face[way] = next;
    return true;
}

static bool reach_faces(slit_walk *walk, double widest)
{
    double most = walk->turn;
    while (fabs(walk->turn - M_PI) > stray_turn || !is_thin(walk)) {
        if (gap(walk) > widest || !advance(walk))
            return false;
        most = fmax(most, walk->turn);
        if (walk->turn < most - stray_turn || most > M_PI + stray_turn)
            return false;
    }
    return true;
}

static double slit_length(slit_walk walk)
{
    double length;
    do
        length = walk.length[shorter(&walk)];
    while (advance(&walk) && is_thin(&walk) && walk.turn < 2 * M_PI - stray_turn);
    return length;
}

/* Whether the end that follows a side is a slit's. */
static bool find_end(const mesh_tiling *tiling, int side, double widest, slit_end *end)
{
    const int next = side_beyond(tiling, side, 1);
    slit_walk walk = {
        tiling,
        {side, next},
        {vec2_length(side_chord(tiling, side)), vec2_length(side_chord(tiling, next))},
        turn_after(tiling, side)};
    if (ends_at_tip(tiling, side) || !reach_faces(&walk, widest))
        return false;
    *end = (slit_end){.ahead = vec2_unit(vec2_sub(vec2_unit(side_chord(tiling, walk.face[0])),
                                                  vec2_unit(side_chord(tiling, walk.face[1])))),
                      .width = gap(&walk),
                      .length = slit_length(walk)};
    kerf_place_slit_tip(tiling, walk.face, end);
    return isfinite(end->tip.x + end->tip.y);
}

/* The nodes of a side called "blunt" are not to move. */
static void mark_blunt_sides(const mesh_tiling *tiling, bool *settled)
{
    for (int g = 0; g < tiling->group_count[KERF_SIDE]; g++) {
        const mesh_group *group = &tiling->groups[KERF_SIDE][g];
        for (int i = 0; i < 2 * group->count && strcasecmp(group->name, "blunt") == 0; i++)
            settled[side_node(tiling, group->members[i / 2], i % 2)] = true;
    }
}

typedef struct {
    const mesh_tiling *tiling;
    kerf_pool *pool;
    bool *visited; /* by side */
    bool *settled; /* by node: it is a listed end's, or stays blunt */
    slit_end *ends;
    int count;
} slit_search;

/* Several starts may lead to one end, and to different nodes of it. */
static bool is_listed(const slit_search *search, int first, const slit_end *end)
{
    for (int k = first; k < search->count; k++)
        if (vec2_distance(search->ends[k].tip, end->tip) <= end->width &&
            vec2_dot(search->ends[k].ahead, end->ahead) > 0)
            return true;
    return search->settled[end->node];
}

static void search_loop(slit_search *search, int start)
{
    const mesh_tiling *tiling = search->tiling;
    const int first = search->count;
    double perimeter = 0, turned = 0;
    int count = 0;
    for (int side = start; !search->visited[side]; side = side_beyond(tiling, side, 1), count++) {
        search->visited[side] = true;
        perimeter += vec2_length(side_chord(tiling, side));
    }
    for (int side = start; count-- > 0; side = side_beyond(tiling, side, 1)) {
        slit_end end;
        turned += fmax(turn_after(tiling, side), 0);
        if (turned < turn_between_starts)
            continue;
        turned = 0;
        if (find_end(tiling, side, WIDEST_WEDGE * perimeter / 2, &end) &&
            !is_listed(search, first, &end) &&
            KERF_RESERVE(search->pool, search->ends, search->count + 1)) {
            search->settled[end.node] = true;
            search->ends[search->count++] = end;
        }
    }
}

int kerf_find_slit_ends(const mesh_tiling *tiling, kerf_pool *pool, slit_end **ends)
{
    slit_search search = {.tiling = tiling,
                          .pool = pool,
                          .visited = KERF_ARRAY(pool, bool, 4 * tiling->tile_count),
                          .settled = KERF_ARRAY(pool, bool, tiling->node_count)};
    if (!search.visited || !search.settled)
        return 0;
    mark_blunt_sides(tiling, search.settled);
    for (int side = 0; side < 4 * tiling->tile_count; side++)
        if (side_on_boundary(tiling, side) && !search.visited[side])
            search_loop(&search, side);
    *ends = search.ends;
    return search.count;
}
