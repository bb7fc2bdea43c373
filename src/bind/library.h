/* The files of lua/kerf, built into the program by lua/embed.lua. */
#ifndef KERF_BIND_LIBRARY_H
#define KERF_BIND_LIBRARY_H

#include <stddef.h>

/* How the name of each of its chunks begins. */
#define LIBRARY_CHUNK "=[kerf]"

typedef struct {
    const char *module; /* "kerf.adapt" */
    const unsigned char *source, *compiled;
    size_t size, compiled_size;
} library_file;

/* Ends with a NULL module. */
extern const library_file kerf_library[];

#endif
