/* The kerf program, apart from main so that an MPI build can wrap it. */
#ifndef KERF_CLI_PROGRAM_H
#define KERF_CLI_PROGRAM_H

#include <lua.h>
#include <stdbool.h>

/* What a wrapper does differently. A zeroed host changes nothing. */
typedef struct {
    void (*prepare)(lua_State *L);       /* runs protected, once "kerf" is loaded */
    void (*report)(const char *message); /* takes the place of printing a script's error */
    bool lacks_input;                    /* so there is no prompt, and no script from it */
} program_host;

/* Returns the exit status. */
int program_run(int argc, char **argv, const program_host *host);

#endif
