/* kerf-mpi: the kerf program on several ranks. */
#include "base/text.h"
#include "cli/mpi/messages.h"
#include "cli/mpi/ranks.h"
#include "cli/program.h"
#include "cli/script.h"

/* Held back until it is known whether other ranks have the same to say. */
static char failure[8192];

static void keep_failure(const char *message)
{
    kerf_format(failure, sizeof failure, "%s", message);
}

static void prepare(lua_State *L)
{
    script_push_module(L, "kerf.mpi");
    messages_push(L);
    lua_call(L, 1, 0);
}

int main(int argc, char **argv)
{
    ranks_start(&argc, &argv);
    const program_host host = {.prepare = prepare, .report = keep_failure, .lacks_input = true};
    const int status = program_run(argc, argv, &host);
    ranks_finish(status, failure);
    return status;
}
