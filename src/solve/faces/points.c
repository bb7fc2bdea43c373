/* A semi-smooth Newton step for the law t = P(t + c g) at each point, which is also a primal-dual
 * active set method and an augmented Lagrangian's update:
 *
 *     (I - (1 - e) P') dt = P - t + c P' dg.
 *
 * Where the law is rigid, I - P' is singular, and the small e puts a stiff spring in its place.
 * That slows the iteration by next to nothing, and does not change its limit. */
#include "solve/faces/faces.h"

static const double give = 1e-6; /* e */

/* Parts that only the faces hold are joined by springs of this fraction of the body's stiffness.
 * They resist a step but carry no force after it, so they too leave the limit as it is. */
static const double weak = 1e-7;

static bool respond(const mortar_point *point, const face_state *state, double scale,
                    face_response *response, kerf_error *error)
{
    const face_trial trial = {vec2_scale(scale, state->traction), vec2_scale(scale, state->jump),
                              state->before, point->stiffness};
    if (!kerf_face_model(point->pair->law)->respond(point->pair->law, &trial, response, error))
        return false;
    response->traction = vec2_scale(1 / scale, response->traction);
    response->offset /= scale;
    return true;
}

/* Takes the negative eigenvalue out of a matrix that is symmetric if it has one. */
static void drop_softening(double p[2][2])
{
    const double radius = hypot((p[0][0] - p[1][1]) / 2, p[0][1]);
    const double high = (p[0][0] + p[1][1]) / 2 + radius, low = high - 2 * radius;
    for (int k = 0; low < 0 && k < 4; k++)
        p[k / 2][k % 2] =
            high > 0 ? (p[k / 2][k % 2] - (k % 3 ? 0 : low)) * high / (high - low) : 0;
}

static void linearise(const mortar_point *point, const face_response *response, face_state *state)
{
    const double(*p)[2] = response->derivative, keep = 1 - give;
    const double a[2][2] = {{1 - keep * p[0][0], -keep * p[0][1]},
                            {-keep * p[1][0], 1 - keep * p[1][1]}};
    const double det = a[0][0] * a[1][1] - a[0][1] * a[1][0];
    const double m[2][2] = {{a[1][1] / det, -a[0][1] / det}, {-a[1][0] / det, a[0][0] / det}};
    const kerf_vec2 miss = {response->traction.x - state->traction.x,
                            response->traction.y + response->offset - state->traction.y};
    state->traction.x += m[0][0] * miss.x + m[0][1] * miss.y;
    state->traction.y += m[1][0] * miss.x + m[1][1] * miss.y;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            state->tangent[i][j] = point->stiffness * (m[i][0] * p[0][j] + m[i][1] * p[1][j]);
}

static double weak_spring(const iterate *it, const mortar_point *point)
{
    return point->loose ? weak * point->modulus / it->discrete->space->mesh->size : 0;
}

bool kerf_linearise_faces(iterate *it, double scale, bool cautious, bool *changed,
                          kerf_error *error)
{
    const face_coupling *faces = it->discrete->faces;
    *changed = false;
    for (int k = 0; k < faces->point_count; k++) {
        const mortar_point *point = &faces->points[k];
        face_state *state = &it->state.faces[k];
        const face_state last = *state;
        face_response response;
        if (point->idle)
            continue;
        if (!respond(point, state, scale, &response, error))
            return false;
        if (cautious)
            drop_softening(response.derivative);
        linearise(point, &response, state);
        state->tangent[0][0] += weak_spring(it, point);
        state->tangent[1][1] += weak_spring(it, point);
        for (int i = 0; i < 4; i++)
            *changed |= state->tangent[i / 2][i % 2] != last.tangent[i / 2][i % 2];
    }
    return true;
}

static void move_point(const iterate *it, const mortar_point *point, kerf_vec2 step,
                       face_state *state)
{
    state->jump = vec2_add(state->jump, step);
    state->traction.x += state->tangent[0][0] * step.x + state->tangent[0][1] * step.y;
    state->traction.y += state->tangent[1][0] * step.x + state->tangent[1][1] * step.y;
    if (!point->idle)
        state->traction = vec2_step(state->traction, -weak_spring(it, point), step);
}

static void add_worst(double part, int point, double *sum, double *most, int *worst)
{
    *sum += part;
    if (part > *most)
        *most = part, *worst = point;
}

void kerf_move_faces(iterate *it, face_measure *measure)
{
    const face_coupling *faces = it->discrete->faces;
    double most = 0;
    *measure = (face_measure){0};
    for (int number = 0, k = 0; faces && number < faces->mortar_count; number++) {
        const mortar *joint = &faces->mortars[number];
        kerf_vec2 steps[MAX_MORTAR_POINTS];
        kerf_mortar_jumps(it->discrete, joint, it->system->step, steps);
        for (; k <= joint->first_point + joint->degree; k++) {
            const mortar_point *point = &faces->points[k];
            const kerf_vec2 step = steps[k - joint->first_point];
            move_point(it, point, step, &it->state.faces[k]);
            add_worst(point->area * weak_spring(it, point) * vec2_dot(step, step), k,
                      &measure->drift, &most, &measure->free);
        }
    }
}

bool kerf_advance_faces(iterate *it, double scale, face_measure *measure, kerf_error *error)
{
    const face_coupling *faces = it->discrete->faces;
    double most = 0;
    kerf_move_faces(it, measure);
    for (int k = 0; k < faces->point_count; k++) {
        const mortar_point *point = &faces->points[k];
        face_response response;
        if (point->idle)
            continue;
        if (!respond(point, &it->state.faces[k], scale, &response, error))
            return false;
        const kerf_vec2 miss = vec2_sub(response.traction, it->state.faces[k].traction);
        add_worst(point->area * vec2_dot(miss, miss) * point->length / point->modulus, k,
                  &measure->defect, &most, &measure->worst);
        measure->carried += point->area * vec2_dot(response.traction, response.traction) *
                            point->length / point->modulus;
    }
    return true;
}

/* An idle end takes the traction of the polynomial through the mortar's other points. Only what is
 * fixed there takes it, so that it goes into the supports and moves nothing. */
static void extrapolate(const face_coupling *faces, const mortar *joint, int end,
                        face_state *states)
{
    const mortar_point *points = faces->points + joint->first_point;
    kerf_vec2 sum = {0, 0};
    for (int i = 0; i <= joint->degree; i++) {
        double weight = !points[i].idle;
        for (int j = 0; j <= joint->degree; j++)
            if (j != i && !points[j].idle)
                weight *=
                    (joint->nodes[end] - joint->nodes[j]) / (joint->nodes[i] - joint->nodes[j]);
        sum = vec2_step(sum, weight, states[i].traction);
    }
    states[end].traction = (kerf_vec2){sum.x, points[end].stuck ? sum.y : 0};
    states[end].status = states[end ? end - 1 : 1].status;
}

bool kerf_settle_faces(iterate *it, double scale, kerf_error *error)
{
    const face_coupling *faces = it->discrete->faces;
    for (int k = 0; k < faces->point_count; k++) {
        face_state *state = &it->state.faces[k];
        face_response response = {0};
        if (!faces->points[k].idle && !respond(&faces->points[k], state, scale, &response, error))
            return false;
        state->traction = response.traction;
        state->status = response.status;
    }
    for (const mortar *joint = faces->mortars; joint < faces->mortars + faces->mortar_count;
         joint++)
        for (int end = 0; end <= joint->degree; end += joint->degree)
            if (faces->points[joint->first_point + end].idle)
                extrapolate(faces, joint, end, it->state.faces + joint->first_point);
    return true;
}
