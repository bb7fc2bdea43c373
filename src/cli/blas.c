/* As it is loaded, OpenBLAS starts a thread for each core, and each maps 128 MB. Kerf never uses
 * them, and under a limit on the address space they retry for ever. No call can come early enough
 * to stop that, so the process shows the loader one core, and takes the rest back before main.
 *
 * If OpenMP is asked to bind its threads, it must see all cores to list its places. OpenBLAS is
 * then told through the environment, which cannot grow so early: one entry is borrowed. */
#define _GNU_SOURCE
#include <sched.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

#ifdef __linux__
static cpu_set_t all_cores;
static char **borrowed, *borrowed_text;

/* getenv does not work yet. */
static char **find_entry(char **environment, const char *start)
{
    for (char **entry = environment; *entry; entry++)
        if (strncmp(*entry, start, strlen(start)) == 0)
            return entry;
    return NULL;
}

static bool binds_threads(char **environment)
{
    char **policy = find_entry(environment, "OMP_PROC_BIND=");
    if (policy)
        return strcasecmp(*policy, "OMP_PROC_BIND=false") != 0;
    return find_entry(environment, "OMP_PLACES=") || find_entry(environment, "GOMP_CPU_AFFINITY=");
}

static void borrow_entry(char **environment)
{
    static char one_thread[] = "OPENBLAS_NUM_THREADS=1";
    static const char *const spare[] = {"OPENBLAS_NUM_THREADS=", "_=", "PWD=", "PATH=", "HOME="};
    for (size_t i = 0; !borrowed && i < sizeof spare / sizeof *spare; i++)
        borrowed = find_entry(environment, spare[i]);
    if (borrowed) {
        borrowed_text = *borrowed;
        *borrowed = one_thread;
    }
}

static void show_one_core(void)
{
    const int current = sched_getcpu();
    if (current < 0)
        return;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)current, &one);
    sched_setaffinity(0, sizeof one, &one);
}

static void hide_cores(int argc, char **argv, char **environment)
{
    (void)argc, (void)argv;
    if (sched_getaffinity(0, sizeof all_cores, &all_cores) != 0)
        return;
    if (binds_threads(environment))
        borrow_entry(environment);
    else
        show_one_core();
}

__attribute__((section(".preinit_array"),
               used)) static void (*before_libraries)(int, char **, char **) = hide_cores;

/* This also frees the main thread from OpenMP's first place, which every process would share. */
__attribute__((constructor)) static void take_cores_back(void)
{
    if (borrowed)
        *borrowed = borrowed_text;
    if (CPU_COUNT(&all_cores) > 0)
        sched_setaffinity(0, sizeof all_cores, &all_cores);
}
#endif
