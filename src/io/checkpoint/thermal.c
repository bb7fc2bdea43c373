/* A problem's temperature, eigenstrain and residual stress in a checkpoint. A solved temperature is
 * kept whole, with its space, so it needs nothing of the problem of heat flow. */
#include "io/checkpoint/checkpoint.h"
#include "problem/eigenstrain.h"

/* Returns a new reference, or NULL after a failure. */
static const kerf_temperature *record_solved(record *file, const kerf_mesh *mesh,
                                             const kerf_temperature *saved)
{
    const kerf_space *space = kerf_record_space(file, mesh, saved ? saved->space : NULL);
    kerf_temperature *made = NULL, copy;
    if (space && !saved &&
        kerf_record_expect(file, (size_t)space->mode_count <= file->left / REAL_SIZE))
        kerf_record_note(file, (made = kerf_temperature_blank(space, file->error)) != NULL);
    if (space && !file->failed && (saved || made)) {
        kerf_temperature *field = made;
        if (saved)
            *(field = &copy) = *saved;
        field->axisymmetric = kerf_record_integer(file, field->axisymmetric, 0, 1);
        kerf_record_reals(file, &field->error, 1);
        for (int cell = 0; !file->failed && cell < space->cell_count; cell++)
            kerf_record_cell_field(file, space, cell, field->coefficients);
    }
    if (made && !file->failed)
        kerf_record_note(file, kerf_temperature_expand(made, file->error));
    kerf_release(space);
    return saved ? kerf_retain(saved) : made;
}

void kerf_checkpoint_thermal(checkpoint *point, kerf_problem_statement *statement, double *dilation)
{
    record *file = &point->file;
    kerf_function_role role = {KERF_OF_BODY, 0, NULL, "temperature", 2, 1};
    const kerf_temperature *saved = statement->solved_temperature;
    statement->solved_temperature = NULL;
    if (point->version < 2)
        return;
    if (kerf_record_integer(file, saved != NULL, 0, 1))
        statement->solved_temperature = record_solved(file, statement->mesh, saved);
    else
        kerf_checkpoint_field(point, &role, &statement->temperature);
    role.outputs = kerf_tensor_outputs(point->kinematics);
    role.key = "eigenstrain";
    kerf_checkpoint_function(point, &role, &statement->eigenstrain);
    role.key = "residual_stress";
    kerf_checkpoint_function(point, &role, &statement->residual_stress);
    kerf_record_reals(file, dilation, 1);
}
