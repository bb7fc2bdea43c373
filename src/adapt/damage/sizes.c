#include "adapt/damage/sizes.h"

#include "material/damage/surface.h"

/* Large cells would hide where damage starts: a norm over the body does not see their error in a
 * peak of the energy, and bounds at their Gauss points keep a narrow zone from forming. */
static const double near_softening = 0.7;

patch kerf_patch_at(const kerf_mesh *mesh, cell_address address, double length)
{
    const double side = ldexp(1, -address.level);
    const mesh_jacobian frame = kerf_mesh_jacobian(
        mesh, address.root, ((double)address.i + 0.5) * side, ((double)address.j + 0.5) * side);
    const double s = vec2_length(frame.along_s), t = vec2_length(frame.along_t);
    const double diagonal = fmax(vec2_length(vec2_add(frame.along_s, frame.along_t)),
                                 vec2_length(vec2_sub(frame.along_s, frame.along_t)));
    return (patch){address, frame.position, side * fmax(s, t) / length,
                   side * diagonal / (2 * length), .least = 0};
}

/* Behind a tip the ridge is followed by its damage, of which 1 - d is about the distance from it;
 * and ahead, by the heading. */
static double width_at_tip(const size_field *field, const damage_tip *tip, const patch *part)
{
    const size_rule *rule = field->rule;
    const double length = field->damage->length;
    const double distance = vec2_distance(part->center, tip->position) / length - part->radius;
    const kerf_vec2 end = vec2_step(tip->position, rule->lead * length, tip->heading);
    const double aside =
        vec2_segment_distance(part->center, tip->position, end) / length - part->radius;
    const double behind = rule->tip + fmax(distance - rule->trail, 0) / 3;
    return fmin(fmax(behind, 3 * (1 - part->most)), fmax(rule->tip, 3 * aside));
}

double kerf_wanted_width(const size_field *field, const patch *part)
{
    const size_rule *rule = field->rule;
    const double length = field->damage->length, rest = fmax(1 - part->most, 0);
    const bool softens = part->most > kerf_softening_damage(field->damage->model) + 1e-3;
    double width = softens ? fmax(rule->band, rest * (1.5 + 2.5 * rest)) : INFINITY;
    if (rule->onset > 0 &&
        part->drive > near_softening * kerf_softening_drive(field->damage->model))
        width = fmin(width, rule->onset);
    if (kerf_front_distance(&field->found, part->center) / length - part->radius < rule->band_reach)
        width = fmin(width, rule->band);
    for (int k = 0; rule->trail > 0 && k < field->found.tip_count; k++) {
        const double near = width_at_tip(field, &field->found.tips[k], part);
        width = near < rule->band ? fmin(width, near) : width;
    }
    return width;
}

/* On the ridge at a tip, it is the width over the degree that counts. */
int kerf_wanted_degree(const size_rule *rule, const patch *part)
{
    if (part->width <= rule->tip)
        return (int)fmax(ceil(rule->tip_degree * part->width / rule->tip), 2);
    return rule->degree - (part->width <= rule->band / 2);
}
