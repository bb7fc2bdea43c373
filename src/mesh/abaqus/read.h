/* The reader of Abaqus input decks. */
#ifndef KERF_MESH_ABAQUS_READ_H
#define KERF_MESH_ABAQUS_READ_H

#include "kerf/mesh.h"

/* As kerf_mesh_read. */
kerf_mesh *kerf_deck_read(const char *path, const kerf_read_options *options, kerf_error *error);

#endif
