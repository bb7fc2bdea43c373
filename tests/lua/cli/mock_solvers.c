/* Preloaded in front of METIS and MUMPS, to make them misbehave as $KERF_MOCK says. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <dmumps_c.h>
#include <metis.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void *gk_malloc(size_t bytes, char *purpose);

static bool asked(const char *fault)
{
    const char *chosen = getenv("KERF_MOCK");
    return chosen && strcmp(chosen, fault) == 0;
}

/* The Lua module's libraries are not in the global scope, so they are opened by name. */
static void find(void *function, const char *library, const char *name)
{
    void *found = dlsym(dlopen(library, RTLD_LAZY), name);
    memcpy(function, &found, sizeof found);
}

/* METIS calls this while its traps are set. */
void *gk_malloc(size_t bytes, char *purpose)
{
    static int calls;
    void *(*real)(size_t, char *);
    find(&real, "libmetis.so", "gk_malloc");
    if (++calls == 3 && (asked("SIGTERM") || asked("SIGABRT"))) {
        poll(NULL, 0, 100); /* until the thread that started METIS is waiting for signals */
        kill(getpid(), asked("SIGTERM") ? SIGTERM : SIGABRT);
        poll(NULL, 0, 100);
    }
    if (calls == 3 && asked("early SIGABRT")) /* which no other thread is ready to take */
        raise(SIGABRT);
    return real(calls == 3 && asked("no memory") ? PTRDIFF_MAX : bytes, purpose);
}

int METIS_SetDefaultOptions(idx_t *options)
{
    for (int i = 0; i < METIS_NOPTIONS; i++)
        options[i] = -1;
    if (asked("bad option"))
        options[METIS_OPTION_CTYPE] = 99;
    return METIS_OK;
}

static void open_parallel_regions(void)
{
    static int visits;
#pragma omp parallel
#pragma omp atomic
    visits++;
#pragma omp parallel num_threads(2)
#pragma omp atomic
    visits++;
}

void dmumps_c(DMUMPS_STRUC_C *dmumps_par)
{
    void (*real)(DMUMPS_STRUC_C *), (*real_abort)(void);
    find(&real, "libdmumps_seq.so", "dmumps_c");
    find(&real_abort, "libdmumps_seq.so", "mumps_abort_");
    if (asked("abort") && dmumps_par->job == 2)
        real_abort();
    if (asked("OpenMP"))
        open_parallel_regions();
    real(dmumps_par);
}
