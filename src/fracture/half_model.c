/* Finds the tip of a half model: the end of a line of symmetry, from which a free face runs on
 * along the line. The face may rise from it as half of a crack's wedge, or behind a blunt end as
 * half of a thin slit: then at some distance x behind the tip it has stayed below x
 * tan(WIDEST_WEDGE / 2). */
#include "base/vec2.h"
#include "fracture/fracture.h"

enum { CURVED_STATIONS = 32 };

/* An end that is this much higher than the face behind it is a keyhole. */
static const double keyhole = 1.5;

/* In radians: a slanted face ends where it turns by more. */
static const double least_corner = 0.05;

/* A body that reaches across a line would overlap its mirror image. */
static bool lies_left_of(const kerf_mesh *mesh, int body, kerf_vec2 point, kerf_vec2 along)
{
    for (const mesh_edge *edge = mesh->edges; edge < mesh->edges + mesh->edge_count; edge++)
        if (edge->cell[1] < 0 && mesh->cells[edge->cell[0]].body == body &&
            vec2_cross(along, vec2_sub(mesh->vertices[edge->vertex[0]], point)) <
                -STRAIGHT_TURN * mesh->size)
            return false;
    return true;
}

/* Many tips may lie on one line, so the last line that passed is remembered. */
static bool bounds_body(const kerf_mesh *mesh, symmetry_line line, symmetry_line *last)
{
    const double offset = vec2_cross(line.along, vec2_sub(last->point, line.point));
    if (line.body == last->body && vec2_distance(line.along, last->along) < 1e-12 &&
        fabs(offset) < 1e-12 * mesh->size)
        return true;
    if (!lies_left_of(mesh, line.body, line.point, line.along))
        return false;
    *last = line;
    return true;
}

/* The face so far, in the tip's frame with x behind the tip and y into the body. */
typedef struct {
    double height; /* the greatest y */
    double steep;  /* the distance up to which it is steeper than a wedge */
    kerf_vec2 last;
} face_profile;

typedef enum { UNDECIDED, THIN, NO_CRACK } verdict;

static verdict follow_span(const outline *boundary, const crack_tip *tip, int span,
                           face_profile *face)
{
    const kerf_mesh *mesh = boundary->problem->mesh;
    const int stations =
        mesh->edges[boundary->spans[span].extent.edge].straight ? 1 : CURVED_STATIONS;
    for (int k = 1; k <= stations; k++) {
        const double part = (double)(tip->face ? k : stations - k) / stations;
        const kerf_vec2 offset = vec2_sub(kerf_span_point(boundary, span, part, NULL), tip->stated);
        const kerf_vec2 at = {-vec2_dot(tip->ahead, offset),
                              (tip->face ? -1 : 1) * vec2_cross(tip->ahead, offset)};
        const kerf_vec2 step = vec2_sub(at, face->last);
        const bool steep = fabs(step.y) > WIDEST_WEDGE * step.x;
        face->last = at;
        face->height = fmax(face->height, at.y);
        face->steep = steep ? vec2_length(at) : face->steep;
        if (keyhole * at.y < face->height || at.x < -face->height ||
            face->height > WIDEST_WEDGE * mesh->size)
            return NO_CRACK;
        if (k == stations && face->height <= tan(WIDEST_WEDGE / 2) * at.x)
            return THIN;
    }
    return UNDECIDED;
}

/* Sets the tip's `wedge` and `blunt`, if its face is thin enough for a crack's. */
static bool is_thin(const outline *boundary, crack_tip *tip, double rise)
{
    face_profile face = {0};
    verdict found = UNDECIDED;
    for (int span = tip->span[tip->face];
         found == UNDECIDED && boundary->spans[span].hold == UNHELD;
         span = boundary->spans[span].next[tip->face])
        found = follow_span(boundary, tip, span, &face);
    if (found != THIN)
        return false;
    tip->blunt = face.steep;
    tip->wedge = 2 * (face.steep > 0 ? face.height / face.last.x : fmax(rise, STRAIGHT_TURN));
    return true;
}

bool kerf_find_half_tip(const outline *boundary, int span, int end, symmetry_line *last,
                        crack_tip *tip)
{
    const kerf_mesh *mesh = boundary->problem->mesh;
    const outline_span *line = &boundary->spans[span], *face = &boundary->spans[line->next[end]];
    if (line->hold != MIRRORED || face->hold != UNHELD)
        return false;
    kerf_vec2 along, onward;
    *tip = (crack_tip){.stated = kerf_span_point(boundary, span, end, &along),
                       .edge = line->extent.edge,
                       .face = end,
                       .mirrored = true};
    tip->ahead = vec2_scale(end ? -1 : 1, along);
    tip->span[!end] = span;
    tip->span[end] = line->next[end];
    kerf_span_point(boundary, line->next[end], !end, &onward);
    const double rise = vec2_distance(along, onward);
    const bool level = rise < STRAIGHT_TURN && mesh->edges[face->extent.edge].straight;
    const int body = mesh->cells[mesh->edges[tip->edge].cell[0]].body;
    return (level || is_thin(boundary, tip, rise)) &&
           bounds_body(mesh, (symmetry_line){body, tip->stated, along}, last);
}

bool kerf_half_face_goes_on(const outline *boundary, const crack_tip *tip, int span)
{
    const int next = boundary->spans[span].next[tip->face];
    kerf_vec2 along, onward;
    const kerf_vec2 end = kerf_span_point(boundary, span, tip->face, &along);
    kerf_span_point(boundary, next, !tip->face, &onward);
    const double turn = vec2_distance(along, onward);
    if (boundary->spans[next].hold == MIRRORED)
        return false;
    if (tip->wedge > 0)
        return on_blunt_end(tip, end) || turn < least_corner;
    return boundary->problem->mesh->edges[boundary->spans[next].extent.edge].straight &&
           turn < STRAIGHT_TURN;
}
