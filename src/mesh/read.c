/* Gives a mesh file to the reader of its format. */
#include "mesh/gmsh/read.h"

kerf_mesh *kerf_mesh_read(const char *path, const kerf_read_options *options, kerf_error *error)
{
    return kerf_msh_read(path, options, error);
}
