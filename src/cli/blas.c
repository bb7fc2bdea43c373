/* As it is loaded, OpenBLAS starts a thread for each core, and each maps 128 MB. Kerf never uses
 * them, and under a limit on the address space they retry for ever. No call can come early enough
 * to stop that, so the process shows the loader one core, and takes the rest back before main. */
#define _GNU_SOURCE
#include <sched.h>

#ifdef __linux__
static cpu_set_t all_cores;

static void show_one_core(void)
{
    const int current = sched_getcpu();
    if (current < 0 || sched_getaffinity(0, sizeof all_cores, &all_cores) != 0)
        return;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)current, &one);
    sched_setaffinity(0, sizeof one, &one);
}

__attribute__((section(".preinit_array"),
               used)) static void (*before_libraries)(void) = show_one_core;

__attribute__((constructor)) static void take_cores_back(void)
{
    if (CPU_COUNT(&all_cores) > 0)
        sched_setaffinity(0, sizeof all_cores, &all_cores);
}
#endif
