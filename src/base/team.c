#include "base/team.h"

#include <string.h>

enum { MUMPS_DEFAULT_COMMUNICATOR = -987654 };

static const kerf_team alone = {.size = 1, .communicator = MUMPS_DEFAULT_COMMUNICATOR};
static const kerf_team *current = &alone;

const kerf_team *kerf_current_team(void)
{
    return current;
}

void kerf_set_team(const kerf_team *team)
{
    current = team;
}

void kerf_team_clear(double *values, size_t count)
{
    if (current->size > 1)
        memset(values, 0, count * sizeof *values);
}

bool kerf_team_gather(bool ok, double *values, size_t count, kerf_error *error)
{
    if (current->size == 1)
        return ok;
    current->share_failure(&ok, error);
    if (ok)
        current->sum(values, count);
    return ok;
}
