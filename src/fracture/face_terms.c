/* The terms of J and of the interaction integrals that come from the tractions between the
 * faces. */
#include "fracture/tractions.h"

void kerf_add_exchange(const tip_domain *domain, const face_core *core, const face_piece *piece,
                       int face, const exchange_point *point, tip_integrals *sums)
{
    const domain_point *at = point->at;
    const kerf_vec2 t =
        kerf_face_traction(domain, core, piece, face, point->along_side, vec2_length(at->offset));
    const kerf_vec2 along = vec2_scale(t.y, face_tangent(piece->pair, point->normal));
    const kerf_vec2 traction = vec2_step(along, t.x, point->normal);
    /* What is known to cancel between the faces is taken out, since the discrete terms do not. That
     * needs a weight which is the same on both, as q need not be. */
    const double common = exp(-pow(2 * vec2_length(at->offset) / domain->radius, 8));
    /* Where straight faces press on each other their gap is zero, and so is its derivative. */
    const bool idle = piece->pair->law->kind != KERF_COHESIVE && !point->slanted;
    const kerf_vec2 weighted =
        vec2_step(vec2_scale(at->q, traction), idle ? -common * t.x : 0, point->normal);
    sums->J -= point->length * vec2_dot(weighted, whole_derivative(domain, at, 0));
    /* Against the field of T, each face gives a logarithm. */
    const double straight = vec2_dot((kerf_vec2){t.y, t.x}, domain->force_on_face) /
                            copysign(vec2_length(at->offset), point->normal.y);
    for (auxiliary_kind kind = 0; kind < auxiliary_count(domain); kind++) {
        const kerf_vec2 du = domain->fields->auxiliary(domain, kind, 0, at).du[0];
        const bool cancels = kind == TIP_FORCE && core->cancels;
        sums->interaction[kind] -=
            point->length * (at->q * vec2_dot(traction, du) - (cancels ? common * straight : 0));
    }
}

/* Faces that press on each other at the tip of an interface crack have Comninou's field, whose
 * pressure is singular. With friction, its power is not that of J. */
bool kerf_load_face_core(tip_domain *domain, face_core *core, tip_loads *loads, kerf_error *error)
{
    if (!kerf_fit_face_core(domain, core, error))
        return false;
    loads->core = core;
    loads->normal += core->at_tip.x;
    loads->shear += core->at_tip.y;
    if (!domain->other || vec2_length(core->at_tip) == 0)
        return true;
    domain->fields = NULL;
    return core->kind != KERF_FRICTION || core->closed ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the faces rub at the tip (%.6g, %.6g), which lies on an interface, so it has "
                     "neither J nor K; without friction it has J",
                     domain->tip->stated.x, domain->tip->stated.y);
}

static int status_changes(const mortar *joint, const face_state *states)
{
    int changes = 0;
    for (int k = joint->first_point; k < joint->first_point + joint->degree; k++)
        changes += states[k].status != states[k + 1].status;
    return changes;
}

/* As the tip moves, an edge passes the points of its mortar, and the energy's error there changes
 * within that distance. Next to the tip an edge moves with the cells, and in the tiny cells of
 * any singular point it is none at all. */
double kerf_error_of_edges(const tip_domain *domain, double radius)
{
    const crack_survey *survey = domain->survey;
    const face_coupling *faces = survey->discrete->faces;
    double sum = 0;
    for (int k = 0; faces && k < faces->mortar_count; k++) {
        const mortar *joint = &faces->mortars[k];
        const face_piece *piece = &faces->pieces[joint->first_piece];
        const double distance =
            vec2_distance(faces->points[joint->first_point].position, domain->tip->position);
        const double spacing =
            piece->length / (piece->along_mortar[1] - piece->along_mortar[0]) / joint->degree;
        if (status_changes(joint, survey->solution->state.faces) == 1 && distance > radius / 8)
            sum += survey->cell_errors[piece->cell[0]] * fmin(1, radius / distance) /
                   fmax(spacing, radius / 100);
    }
    return sum;
}

static bool is_pressed(const tip_domain *domain, const face_core *core)
{
    return core->at_tip.x < -core->error &&
           fabs(domain->force_on_face.y) <= 1e-12 * fabs(domain->force_on_face.x);
}

/* A wedge that is pressed shut is a disclination, whose stresses grow as a logarithm. */
void kerf_press_tip(const tip_domain *domain, const face_core *core, kerf_fracture *values)
{
    if (is_pressed(domain, core))
        values->KI = 0;
    if (domain->tip->wedge > 0 && core->kind != KERF_COHESIVE && core->at_tip.x < 0)
        values->T = NAN;
}

void kerf_heed_face_core(const tip_domain *domain, const face_core *core, kerf_fracture *values)
{
    const bool opens = domain->fields ? !is_pressed(domain, core) : core->kind == KERF_COHESIVE;
    const double miss = hypot(opens ? core->factor_error.x : 0, core->factor_error.y);
    if (miss > 0)
        values->error = fmin(1, values->error + miss / sqrt(tip_modulus(domain) * fabs(values->J)));
    values->T_error += core->error;
    /* With tractions between curved faces, T converges only as the root of J's error. */
    if (vec2_length(core->at_tip) > 0 &&
        !domain->survey->solution->space->mesh->edges[domain->tip->edge].straight)
        values->T_error +=
            1.5 * sqrt(values->error * tip_modulus(domain) * fabs(values->J) / values->radius);
    if (!core->closed)
        return;
    values->J = values->J2 = values->error = 0;
    if (domain->fields)
        values->KI = values->KII = 0;
}
