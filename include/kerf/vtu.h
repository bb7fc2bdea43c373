/* Output for ParaView and other readers of VTK's XML format. docs/vtu.md describes the file. */
#ifndef KERF_VTU_H
#define KERF_VTU_H

#include "kerf/solution.h"

/* Writes all fields on Lagrange cells, with each cell's degree, level and error. An earlier file is
 * replaced only once the new one is complete. */
bool kerf_solution_write(const kerf_solution *solution, const char *path, kerf_error *error);

#endif
