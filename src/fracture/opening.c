/* The opening and sliding of the faces behind a tip. */
#include "base/vec2.h"
#include "fracture/tractions.h"

/* A walk back from a tip along one face. */
typedef struct {
    const crack_survey *survey;
    const crack_tip *tip;
    int span;
    double behind, length; /* of the spans before this one, and of this one */
} face_walk;

static const outline_span *span_of(const face_walk *walk)
{
    return &walk->survey->boundary.spans[walk->span];
}

static void enter(face_walk *walk, int span)
{
    walk->span = span;
    walk->behind += walk->length;
    const outline *boundary = &walk->survey->boundary;
    walk->length = boundary->problem->mesh->edges[span_of(walk)->extent.edge].straight
                       ? vec2_distance(kerf_span_point(boundary, span, 0, NULL),
                                       kerf_span_point(boundary, span, 1, NULL))
                       : kerf_segment_length(boundary->problem->mesh, span_of(walk)->extent, NULL);
}

static face_walk start_walk(const crack_survey *survey, const crack_tip *tip)
{
    face_walk walk = {.survey = survey, .tip = tip};
    enter(&walk, tip->span[tip->face]);
    return walk;
}

/* Steps to the next span, unless the crack ends here: at its mouth or at another tip. */
static bool advance(face_walk *walk)
{
    const outline *boundary = &walk->survey->boundary;
    const int end = walk->tip->face, next = span_of(walk)->next[end];
    const mesh_edge *edge = &boundary->problem->mesh->edges[boundary->spans[next].extent.edge];
    kerf_vec2 along, onward;
    kerf_span_point(boundary, walk->span, end, &along);
    kerf_span_point(boundary, next, !end, &onward);
    const bool goes_on = walk->tip->mirrored
                             ? kerf_half_face_goes_on(boundary, walk->tip, walk->span)
                             : edge->on_crack && vec2_dot(along, onward) > -0.999;
    if (goes_on)
        enter(walk, next);
    return goes_on;
}

static double crack_length(const crack_survey *survey, const crack_tip *tip)
{
    face_walk walk = start_walk(survey, tip);
    while (advance(&walk)) {
    }
    return walk.behind + walk.length;
}

/* The two faces may be divided differently, so this slides on from the edge that faces
 * the middle. */
static int facing_edge(const outline *boundary, int edge, kerf_vec2 position, kerf_vec2 along)
{
    const kerf_mesh *mesh = boundary->problem->mesh;
    int best = mesh->edges[edge].across;
    for (int end = 0; end < 2; end++)
        for (;;) {
            const int span = boundary->spans[boundary->first_span[best + end] - end].next[end];
            const int next = boundary->spans[span].extent.edge;
            kerf_vec2 back;
            kerf_span_point(boundary, span, !end, &back);
            if (!mesh->edges[next].on_crack || vec2_dot(along, back) > 0 ||
                kerf_mesh_edge_distance(mesh, next, position) >=
                    kerf_mesh_edge_distance(mesh, best, position))
                break;
            best = next;
        }
    return best;
}

/* The part of a span, from its end 0, that lies at a distance along it from that end. */
static double part_at(const face_walk *walk, double distance)
{
    const kerf_mesh *mesh = walk->survey->boundary.problem->mesh;
    kerf_stretch first = span_of(walk)->extent;
    double part = distance / walk->length;
    for (int k = 0; k < 20 && !mesh->edges[first.edge].straight; k++) {
        first.to = span_parameter(span_of(walk), part);
        part += (distance - kerf_segment_length(mesh, first, NULL)) / walk->length;
    }
    return fmin(fmax(part, 0), 1);
}

/* Distances must ascend from call to call. `fields` gets the fields on the walk's face. */
static bool open_at(face_walk *walk, double distance, kerf_opening *result, kerf_point *fields,
                    kerf_error *error)
{
    const crack_survey *survey = walk->survey;
    while (distance > walk->behind + walk->length && advance(walk)) {
    }
    const int edge = span_of(walk)->extent.edge, end = walk->tip->face;
    const double onward = distance - walk->behind;
    const double part = part_at(walk, end ? onward : walk->length - onward);
    kerf_vec2 along;
    *result =
        (kerf_opening){.position = kerf_span_point(&survey->boundary, walk->span, part, &along),
                       .distance = distance};
    if (!kerf_sample_edge(survey->solution, edge, span_parameter(span_of(walk), part), fields,
                          error))
        return false;
    if (!kerf_report_faces(survey->solution, edge, span_parameter(span_of(walk), part), result,
                           error))
        return false;
    if (walk->tip->mirrored) {
        result->opening = (end ? -2 : 2) * vec2_cross(walk->tip->ahead, fields->displacement);
        result->tearing = (end ? -2 : 2) * fields->displacement_z;
        return true;
    }
    const int facing = facing_edge(&survey->boundary, edge, result->position, along);
    const double parameter =
        kerf_mesh_edge_nearest(survey->boundary.problem->mesh, facing, result->position);
    kerf_point other;
    if (!kerf_sample_edge(survey->solution, facing, parameter, &other, error))
        return false;
    const kerf_vec2 jump = vec2_sub(fields->displacement, other.displacement);
    result->opening = vec2_cross(along, jump);
    result->sliding = vec2_dot(along, jump);
    result->tearing = fields->displacement_z - other.displacement_z;
    return true;
}

/* At the tip itself the discrete tractions mean nothing, so they are taken just behind it. */
static bool report_tip(const crack_survey *survey, const crack_tip *tip, double length,
                       kerf_opening *point, kerf_error *error)
{
    face_walk walk = start_walk(survey, tip);
    kerf_opening behind;
    kerf_point fields;
    if (!open_at(&walk, 1e-3 * length, &behind, &fields, error))
        return false;
    point->traction = behind.traction;
    point->status = behind.status;
    return true;
}

bool kerf_measure_opening(const crack_survey *survey, const crack_tip *tip, int count,
                          kerf_opening *points, kerf_error *error)
{
    const double length = crack_length(survey, tip);
    face_walk walk = start_walk(survey, tip);
    kerf_point fields;
    for (int k = 0; k < count; k++)
        if (!kerf_may_continue(error) ||
            !open_at(&walk, length * k / (count - 1), &points[k], &fields, error))
            return false;
    return !points->has_law || report_tip(survey, tip, length, points, error);
}

/* In the plane, an error in the energy norm allows one in displacement whatever the length. */
static bool find_noise(const face_walk *walk, const kerf_point *fields, double energy_error,
                       double *noise, kerf_error *error)
{
    const kerf_problem *problem = walk->survey->boundary.problem;
    const int root = problem->mesh->edges[span_of(walk)->extent.edge].cell[0];
    law_response rest;
    if (!kerf_material_at_rest(kerf_problem_material(problem, root), fields->position, &rest,
                               error))
        return false;
    *noise = energy_error / sqrt(rest.tangent[2][2]) + 1e-9 * vec2_length(fields->displacement);
    return true;
}

bool kerf_measure_overlap(const crack_survey *survey, const crack_tip *tip, double energy_error,
                          kerf_opening *deepest, kerf_error *error)
{
    enum { STATIONS = 200 };
    const double length = crack_length(survey, tip);
    face_walk walk = start_walk(survey, tip);
    *deepest = (kerf_opening){.position = tip->stated};
    for (int k = 1; k <= STATIONS; k++) {
        kerf_opening here;
        kerf_point fields;
        double noise;
        /* A crack may close only just behind its tip, so the stations crowd there. */
        if (!open_at(&walk, length * pow((double)k / STATIONS, 3), &here, &fields, error))
            return false;
        if (here.has_law || here.opening >= deepest->opening)
            continue;
        if (!find_noise(&walk, &fields, energy_error, &noise, error))
            return false;
        if (-here.opening > noise)
            *deepest = here;
    }
    return true;
}
