/* The program's command line. */
#ifndef KERF_CLI_OPTIONS_H
#define KERF_CLI_OPTIONS_H

#include "base/pool.h"

typedef struct {
    int argc;
    char **argv;
    int script; /* its place in argv, or argc if there is none */
    const char **statements;
    int statement_count;
    int threads;
    bool interactive, help, version;
} options;

extern const char options_usage[];

bool options_read(int argc, char **argv, kerf_pool *pool, options *chosen, kerf_error *error);

#endif
