/* Walks along the faces, pairs their edges, and cuts the pairs where a face law starts or ends. A
 * law on one face holds for the other too. */
#include "problem/faces/pairs.h"

#include "base/vec2.h"

/* A gap or an overlap of this fraction of a pair between two conditions is slack in their tests. */
static const double slack = 1e-6;

/* In radians: faces that turn by less are smooth. */
static const double least_kink = 0.02;

/* Two points that face each other may be this fraction of an edge out of line. */
static const double most_misfit = 1e-3;

typedef struct {
    kerf_problem *problem;
    bool *has_led;           /* for each edge */
    double *least_stiffness; /* for each condition */
    kerf_error *error;
} pairing;

static const kerf_face_law *law_of(const kerf_problem *problem, int segment)
{
    const kerf_face_law *face_law =
        &kerf_segment_condition(problem, &problem->segments[segment])->faces;
    return face_law->kind == KERF_FREE_FACES ? NULL : face_law;
}

/* A half model's line of symmetry is no face, although a law may name the whole side. */
static bool is_ligament(const kerf_problem *problem, const face_pair *pair, int segment)
{
    return pair->edge[1] < 0 &&
           kerf_condition_gives(kerf_segment_condition(problem, &problem->segments[segment]),
                                KERF_UX, KERF_UT);
}

static bool refuse(const pairing *work, int condition, kerf_vec2 at, const char *cause)
{
    return kerf_fail(work->error, KERF_BAD_INPUT, "in %s, at (%.6g, %.6g), %s",
                     kerf_condition_label(work->problem, condition).text, at.x, at.y, cause);
}

/* The next fraction of a pair at which a law starts or ends, or else 1. */
static double next_change(const kerf_problem *problem, const face_pair *pair, double fraction)
{
    double next = 1;
    for (int face = 0; face < 2 && pair->edge[face] >= 0; face++) {
        const int *first = &problem->first_segment[pair->edge[face]];
        for (int k = 2 * first[0]; k < 2 * first[1]; k++) {
            const kerf_stretch *extent = &problem->segments[k / 2].extent;
            const double end = pair_fraction(pair, face, k % 2 ? extent->to : extent->from);
            if ((law_of(problem, k / 2) || is_ligament(problem, pair, k / 2)) &&
                end > fraction + slack && end < 1 - slack)
                next = fmin(next, end);
        }
    }
    return next;
}

static bool find_law(const pairing *work, face_pair *pair)
{
    const kerf_problem *problem = work->problem;
    for (int face = 0; face < 2 && pair->edge[face] >= 0; face++) {
        const int *first = &problem->first_segment[pair->edge[face]];
        const double middle = pair_parameter(pair, face, 0.5);
        for (int k = first[0]; k < first[1]; k++) {
            const boundary_segment *segment = &problem->segments[k];
            const kerf_face_law *face_law = law_of(problem, k);
            if (middle < segment->extent.from || middle > segment->extent.to)
                continue;
            if (is_ligament(problem, pair, k)) {
                pair->law = NULL;
                return true;
            }
            if (!face_law)
                continue;
            if (pair->law && !kerf_same_face_law(pair->law, face_law))
                return refuse(work, segment->condition,
                              kerf_pair_point(problem->mesh, pair, 0.5).position,
                              "the faces already have another law; part the two with `where`");
            pair->law = face_law;
            pair->condition = segment->condition;
            pair->least_stiffness = work->least_stiffness[segment->condition];
        }
    }
    return true;
}

static bool goes_on(const kerf_mesh *mesh, const face_pair *last, const face_pair *next, int face)
{
    const int from = last->edge[face], to = next->edge[face], end = !face;
    if (from == to)
        return from < 0 || fabs(last->parameter[face][1] - next->parameter[face][0]) < slack;
    return from >= 0 && to >= 0 && last->parameter[face][1] == end &&
           next->parameter[face][0] == !end &&
           mesh->edges[from].vertex[end] == mesh->edges[to].vertex[!end];
}

static bool add_pair(const pairing *work, face_pair pair)
{
    kerf_problem *problem = work->problem;
    const kerf_mesh *mesh = problem->mesh;
    const pair_point middle = kerf_pair_point(mesh, &pair, 0.5);
    if (pair.edge[1] < 0 && pair.law->kind == KERF_FRICTION)
        return refuse(work, pair.condition, middle.position,
                      "a half model's faces cannot slide on each other; give contact = true");
    if (!pair.gapped && middle.misfit > most_misfit * kerf_mesh_chord_length(mesh, pair.edge[0]))
        return refuse(work, pair.condition, middle.position,
                      "the two faces are curved too differently to touch; mesh them more finely");
    pair.gapped &= !kerf_face_model(pair.law)->bridges_gap;
    if (problem->pair_count > 0) {
        const face_pair *last = &problem->pairs[problem->pair_count - 1];
        pair.continues = kerf_same_face_law(last->law, pair.law) && goes_on(mesh, last, &pair, 0) &&
                         goes_on(mesh, last, &pair, 1) &&
                         vec2_distance(kerf_pair_point(mesh, last, 1).normal,
                                       kerf_pair_point(mesh, &pair, 0).normal) < least_kink;
    }
    if (!KERF_RESERVE(&problem->object.pool, problem->pairs, problem->pair_count + 1))
        return kerf_out_of_memory(work->error);
    problem->pairs[problem->pair_count++] = pair;
    problem->unsymmetric_faces |= !kerf_face_model(pair.law)->symmetric;
    return true;
}

static bool cut_pair(const pairing *work, const face_pair *whole)
{
    double from = 0;
    while (from < 1) {
        const double to = next_change(work->problem, whole, from);
        face_pair part = *whole;
        for (int face = 0; face < 2; face++) {
            part.parameter[face][0] = pair_parameter(whole, face, from);
            part.parameter[face][1] = pair_parameter(whole, face, to);
        }
        if (!find_law(work, &part) || (part.law && !add_pair(work, part)))
            return false;
        from = to;
    }
    return true;
}

static bool lead_mirror(const pairing *work, int edge)
{
    const kerf_problem *problem = work->problem;
    face_pair pair;
    for (int k = problem->first_segment[edge]; k < problem->first_segment[edge + 1]; k++)
        if (law_of(problem, k))
            return kerf_match_mirror(problem, edge, &pair)
                       ? cut_pair(work, &pair)
                       : refuse(work, problem->segments[k].condition,
                                kerf_mesh_edge_point(problem->mesh, edge, 0.5, NULL),
                                "the side is no crack, and has no face to act on; a face law needs "
                                "a crack, or a half model's face on a line of symmetry");
    return true;
}

/* The other face runs the opposite way, so its edges are taken backwards. */
static bool lead_edge(const pairing *work, int edge)
{
    const kerf_mesh *mesh = work->problem->mesh;
    face_pair pair;
    work->has_led[edge] = true;
    if (!mesh->edges[edge].on_crack)
        return lead_mirror(work, edge);
    int other = mesh->edges[edge].across;
    while (kerf_match_edges(mesh, edge, kerf_mesh_next_on_boundary(mesh, other, true), &pair) &&
           pair.edge[1] != mesh->edges[edge].across)
        other = pair.edge[1];
    for (const int first = other; kerf_match_edges(mesh, edge, other, &pair);) {
        if (!work->has_led[other] && !cut_pair(work, &pair))
            return false;
        other = kerf_mesh_next_on_boundary(mesh, other, false);
        if (other == first)
            break;
    }
    return true;
}

static bool starts_face(const kerf_mesh *mesh, int edge)
{
    kerf_vec2 normal, before;
    kerf_boundary_point(mesh, edge, 0, &normal);
    kerf_boundary_point(mesh, kerf_mesh_next_on_boundary(mesh, edge, false), 1, &before);
    return vec2_dot(normal, before) < 0.5;
}

/* Walks start at corners and tips if they can, so that one face leads all along a crack. */
static bool walk_boundary(const pairing *work)
{
    const kerf_mesh *mesh = work->problem->mesh;
    for (int k = 0; k < 2 * mesh->edge_count; k++) {
        int edge = k % mesh->edge_count;
        if (mesh->edges[edge].cell[1] >= 0 || (k == edge && !starts_face(mesh, edge)))
            continue;
        for (; !work->has_led[edge]; edge = kerf_mesh_next_on_boundary(mesh, edge, true))
            if (!lead_edge(work, edge))
                return false;
    }
    return true;
}

static bool check_law(const pairing *work, int index)
{
    const kerf_problem *problem = work->problem;
    const kerf_face_law *face_law = &problem->statement.conditions[index].faces;
    const face_model *model = kerf_face_model(face_law);
    kerf_error cause = {.status = KERF_BAD_INPUT};
    bool on_side = false;
    for (int k = 0; k < problem->segment_count; k++)
        on_side |= problem->segments[k].condition == index;
    if (!model)
        kerf_set_error(&cause, KERF_BAD_INPUT, "there is no such face law");
    else if (problem->kinematics->components != 2)
        kerf_set_error(&cause, KERF_BAD_INPUT, "there is no %s law for the faces in %s",
                       model->name, problem->kinematics->title);
    else if (!on_side)
        kerf_set_error(&cause, KERF_BAD_INPUT, "a face law needs a crack's side, not a point");
    else if (!model->check || model->check(face_law, &work->least_stiffness[index], &cause))
        return true;
    return kerf_fail(work->error, cause.status, "in %s, %s",
                     kerf_condition_label(problem, index).text, cause.message);
}

bool kerf_pair_faces(kerf_problem *problem, kerf_error *error)
{
    const kerf_problem_statement *statement = &problem->statement;
    kerf_pool scratch = {0};
    const pairing work = {problem, KERF_ARRAY(&scratch, bool, problem->mesh->edge_count),
                          KERF_ARRAY(&scratch, double, statement->condition_count), error};
    bool ok = kerf_pool_ok(&scratch, error);
    int lawful = -1;
    for (int k = 0; ok && k < statement->condition_count; k++)
        if (statement->conditions[k].faces.kind != KERF_FREE_FACES)
            ok = check_law(&work, lawful = k);
    ok = ok && (lawful < 0 || walk_boundary(&work));
    kerf_pool_free(&scratch);
    return ok && (lawful < 0 || problem->pair_count > 0 ||
                  kerf_fail(error, KERF_BAD_INPUT, "in %s, no face lies across from the side",
                            kerf_condition_label(problem, lawful).text));
}
