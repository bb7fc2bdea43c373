#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

const char options_usage[] =
    "Usage: kerf [options] [script.lua [arguments]]\n"
    "Finite elements for cracks in two dimensions, driven by Lua.\n"
    "\n"
    "  -e CODE        run this Lua code, before the script if there is one\n"
    "  -i             open the prompt afterwards\n"
    "  --threads N    share the loops over cells among N threads (default 1)\n"
    "  -              read the script from standard input\n"
    "  --             end the options\n"
    "  -h, --help     print this text\n"
    "  -v, --version  print the version\n"
    "\n"
    "With no script and no -e, kerf opens its prompt. Type help() there for the list of calls.\n";

static bool is(const char *word, const char *name)
{
    return strcmp(word, name) == 0;
}

static bool read_threads(const char *text, options *chosen, kerf_error *error)
{
    char *end;
    const long count = strtol(text, &end, 10);
    if (*end || count < 1 || count > KERF_MAX_THREADS)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "--threads needs a whole number from 1 to %d, not \"%s\"",
                         KERF_MAX_THREADS, text);
    chosen->threads = (int)count;
    return true;
}

/* Reads the option at `*place`, and moves past it and its value. */
static bool read_option(int *place, options *chosen, kerf_error *error)
{
    static const char threads_with_value[] = "--threads=";
    const char *word = chosen->argv[(*place)++];
    if ((is(word, "-e") || is(word, "--threads")) && *place == chosen->argc)
        return kerf_fail(error, KERF_BAD_INPUT, "%s needs a value", word);
    if (is(word, "--threads"))
        return read_threads(chosen->argv[(*place)++], chosen, error);
    if (strncmp(word, threads_with_value, sizeof threads_with_value - 1) == 0)
        return read_threads(word + sizeof threads_with_value - 1, chosen, error);
    if (is(word, "-e"))
        chosen->statements[chosen->statement_count++] = chosen->argv[(*place)++];
    else if (is(word, "-i"))
        chosen->interactive = true;
    else if (is(word, "-h") || is(word, "--help"))
        chosen->help = true;
    else if (is(word, "-v") || is(word, "--version"))
        chosen->version = true;
    else
        return kerf_fail(error, KERF_BAD_INPUT, "unknown option \"%s\"", word);
    return true;
}

bool options_read(int argc, char **argv, kerf_pool *pool, options *chosen, kerf_error *error)
{
    *chosen = (options){.argc = argc, .argv = argv, .threads = 1};
    chosen->statements = KERF_ARRAY(pool, const char *, argc + 1);
    if (!kerf_pool_ok(pool, error))
        return false;
    int place = argc > 0;
    while (place < argc && argv[place][0] == '-' && !is(argv[place], "-") && !is(argv[place], "--"))
        if (!read_option(&place, chosen, error))
            return false;
    chosen->script = place + (place < argc && is(argv[place], "--"));
    return true;
}
