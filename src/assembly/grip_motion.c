/* From a field to the motion of a rigid grip, and from that to the modes that are tied to it. */
#include "assembly/steps.h"
#include "base/vec2.h"

rigid_motion kerf_grip_motion(const rigid_grip *grip, const kerf_vec2 *coefficients)
{
    motion_fit fit = {.frame = grip->frame, .basis = &grip->free};
    for (int k = 0; k < grip->vertex_count; k++) {
        const kerf_vec2 at = grip->positions[k];
        kerf_motion_fit_add(&fit, 1, at,
                            vec2_sub(coefficients[grip->vertices[k]],
                                     kerf_rigid_displacement(grip->frame, &grip->prescribed, at)));
    }
    rigid_motion motion = kerf_motion_fit_solve(&fit);
    kerf_motion_add(&motion, 1, &grip->prescribed);
    return motion;
}

kerf_vec2 kerf_tied_mode(const discretisation *discrete, int node, int k,
                         const rigid_motion *motion)
{
    const kerf_vec2 turn = vec2_scale(motion->part[2], kerf_dirichlet_at(discrete, node)->value[k]);
    return node < discrete->space->vertex_count
               ? vec2_add(turn, (kerf_vec2){motion->part[0], motion->part[1]})
               : turn;
}

void kerf_impose_grips(const discretisation *discrete, kerf_vec2 *coefficients)
{
    const int *first_mode = discrete->space->first_mode;
    for (int k = 0; k < discrete->grip_count; k++) {
        const rigid_motion motion = kerf_grip_motion(&discrete->grips[k], coefficients);
        for (int node = 0; node < discrete->space->node_count; node++) {
            const dirichlet_node *data = kerf_dirichlet_at(discrete, node);
            for (int mode = first_mode[node];
                 data && data->grip == k + 1 && mode < first_mode[node + 1]; mode++)
                coefficients[mode] =
                    kerf_tied_mode(discrete, node, mode - first_mode[node], &motion);
        }
    }
}

rigid_motion kerf_grip_work(const discretisation *discrete, const rigid_grip *grip,
                            const rigid_motion *load)
{
    const motion_frame frame = kerf_body_frame(discrete->space->mesh);
    rigid_motion work =
        kerf_rigid_work(frame, grip->frame.center, (kerf_vec2){load->part[0], load->part[1]});
    work.part[2] += load->part[2] * grip->frame.radius / frame.radius;
    return work;
}
