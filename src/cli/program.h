/* The kerf program, apart from main so that another launcher can wrap it. */
#ifndef KERF_CLI_PROGRAM_H
#define KERF_CLI_PROGRAM_H

/* Returns the exit status. */
int program_run(int argc, char **argv);

#endif
