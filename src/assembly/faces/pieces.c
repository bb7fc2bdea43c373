/* Lays the cells' sides on the two faces over each other, and groups the pieces into mortars. */
#include "assembly/faces/mortar.h"

#include <assert.h>
#include <stdlib.h>

/* Two vertices within this fraction of the shorter side lie across from each other. */
static const double slack = 1e-6;

typedef struct {
    int edge, cell, side;
    double low, high; /* parameters of the edge */
} edge_side;

typedef struct {
    const discretisation *discrete;
    kerf_pool *pool;
    face_coupling *faces;
    edge_side *sides; /* ascending */
    int *first_side;  /* for each edge, and one past the last */
} overlay;

static int compare_sides(const void *first, const void *second)
{
    const edge_side *a = first, *b = second;
    return a->edge != b->edge ? a->edge - b->edge : (a->low > b->low) - (a->low < b->low);
}

static void list_sides(overlay *work, kerf_pool *scratch)
{
    const kerf_space *space = work->discrete->space;
    int count = 0;
    for (int k = 0; k < 4 * space->cell_count; k++) {
        double ends[2];
        const int edge = kerf_space_coarse_edge(space, k / 4, k % 4, ends);
        if (edge < 0 || space->mesh->edges[edge].cell[1] >= 0 ||
            !KERF_RESERVE(scratch, work->sides, count + 1))
            continue;
        work->sides[count++] =
            (edge_side){edge, k / 4, k % 4, fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
        work->first_side[edge + 1]++;
    }
    for (int edge = 0; edge < space->mesh->edge_count; edge++)
        work->first_side[edge + 1] += work->first_side[edge];
    if (count > 0)
        qsort(work->sides, (size_t)count, sizeof *work->sides, compare_sides);
}

/* A side in the fractions of a pair. Those of the second face are met in descending order. */
static void side_range(const face_pair *pair, int face, const edge_side *side, double range[2])
{
    range[face] = pair_fraction(pair, face, side->low);
    range[!face] = pair_fraction(pair, face, side->high);
}

static double side_fraction(const kerf_space *space, const face_piece *piece, int face,
                            double along_pair)
{
    return kerf_space_side_fraction(space, piece->cell[face], piece->side[face],
                                    pair_parameter(piece->pair, face, along_pair));
}

static void place_on_side(const overlay *work, face_piece *piece, int face, const edge_side *side)
{
    const kerf_space *space = work->discrete->space;
    double range[2];
    side_range(piece->pair, face, side, range);
    piece->cell[face] = side->cell;
    piece->side[face] = side->side;
    for (int end = 0; end < 2; end++) {
        const bool meets =
            fabs(piece->along_pair[end] - range[end]) <= slack * (range[1] - range[0]);
        const double fraction =
            side_fraction(space, piece, face, meets ? range[end] : piece->along_pair[end]);
        piece->along_side[face][end] = meets ? round(fraction) : fraction;
    }
}

static void add_piece(const overlay *work, face_piece piece, const edge_side *const sides[2])
{
    const face_pair *pair = piece.pair;
    kerf_vec2 tangent;
    for (int face = 0; face < 2 && pair->edge[face] >= 0; face++)
        place_on_side(work, &piece, face, sides[face]);
    kerf_mesh_edge_point(work->discrete->space->mesh, pair->edge[0],
                         pair_parameter(pair, 0, (piece.along_pair[0] + piece.along_pair[1]) / 2),
                         &tangent);
    piece.length = vec2_length(tangent) * (pair->parameter[0][1] - pair->parameter[0][0]) *
                   (piece.along_pair[1] - piece.along_pair[0]);
    if (KERF_RESERVE(work->pool, work->faces->pieces, work->faces->piece_count + 1))
        work->faces->pieces[work->faces->piece_count++] = piece;
}

static void cut_pair(const overlay *work, const face_pair *pair)
{
    const int count = pair->edge[1] < 0 ? 1 : 2;
    const edge_side *sides[2] = {&work->sides[work->first_side[pair->edge[0]]], NULL};
    if (count == 2)
        sides[1] = &work->sides[work->first_side[pair->edge[1] + 1] - 1];
    double from = 0;
    while (from < 1) {
        double to = 1, shortest = 1;
        for (int face = 0; face < count; face++)
            for (double range[2];; sides[face] += face ? -1 : 1) {
                assert(sides[face]->edge == pair->edge[face]);
                side_range(pair, face, sides[face], range);
                if (range[1] >= 1 || range[1] - from > slack * (range[1] - range[0])) {
                    to = fmin(to, range[1]);
                    shortest = fmin(shortest, range[1] - range[0]);
                    break;
                }
            }
        to = 1 - to <= slack * shortest ? 1 : to;
        add_piece(work, (face_piece){.pair = pair, .along_pair = {from, to}, .cell = {-1, -1}},
                  sides);
        from = to;
    }
}

static bool is_vertex(double fraction)
{
    return fraction == 0 || fraction == 1;
}

static int side_degree(const kerf_space *space, const face_piece *piece, int face)
{
    return space->cells[piece->cell[face]].shape.side_degree[piece->side[face]];
}

/* The highest degree of a whole side that ends with the piece `last`, or 0 if none does. */
static int whole_degree(const kerf_space *space, const face_piece *first, const face_piece *last)
{
    int degree = 0;
    for (int face = 0; face < 2 && last->cell[face] >= 0; face++) {
        const face_piece *start = last;
        while (start > first && start[-1].cell[face] == last->cell[face] &&
               start[-1].side[face] == last->side[face])
            start--;
        if (is_vertex(start->along_side[face][0]) && is_vertex(last->along_side[face][1]) &&
            side_degree(space, last, face) > degree)
            degree = side_degree(space, last, face);
    }
    return degree;
}

static void add_mortar(const overlay *work, int first, int count, int degree)
{
    face_coupling *faces = work->faces;
    face_piece *pieces = faces->pieces + first;
    double length = 0, behind = 0;
    for (int k = 0; k < count; k++)
        length += pieces[k].length;
    for (int k = 0; k < count; k++) {
        pieces[k].mortar = faces->mortar_count;
        pieces[k].along_mortar[0] = behind / length;
        pieces[k].along_mortar[1] = (behind += pieces[k].length) / length;
    }
    if (KERF_RESERVE(work->pool, faces->mortars, faces->mortar_count + 1))
        faces->mortars[faces->mortar_count++] = (mortar){
            .pair = pieces->pair, .first_piece = first, .piece_count = count, .degree = degree};
}

static void group_pieces(const overlay *work)
{
    const kerf_space *space = work->discrete->space;
    const face_coupling *faces = work->faces;
    for (int first = 0, last = 0; last < faces->piece_count; last++) {
        const face_piece *piece = &faces->pieces[last];
        const int degree = whole_degree(space, &faces->pieces[first], piece);
        const bool goes_on = last + 1 < faces->piece_count &&
                             (piece[1].pair == piece->pair || piece[1].pair->continues);
        if (degree == 0 && goes_on)
            continue;
        add_mortar(work, first, last + 1 - first, degree ? degree : side_degree(space, piece, 0));
        first = last + 1;
    }
}

bool kerf_cut_faces(const discretisation *discrete, kerf_pool *pool, face_coupling *faces,
                    kerf_error *error)
{
    const kerf_problem *problem = discrete->problem;
    kerf_pool scratch = {0};
    overlay work = {discrete, pool, faces, NULL,
                    KERF_ARRAY(&scratch, int, problem->mesh->edge_count + 1)};
    if (work.first_side)
        list_sides(&work, &scratch);
    const bool ok = kerf_pool_ok(&scratch, error);
    for (int k = 0; ok && work.sides && k < problem->pair_count; k++) {
        cut_pair(&work, &problem->pairs[k]);
        faces->first_piece[k + 1] = faces->piece_count;
    }
    if (ok)
        group_pieces(&work);
    kerf_pool_free(&scratch);
    return ok && kerf_pool_ok(pool, error);
}
