/* What kerf.load needs to know of the objects that bring it functions. */
#ifndef KERF_BIND_OBJECTS_STORAGE_H
#define KERF_BIND_OBJECTS_STORAGE_H

#include "bind/bind.h"

/* values_of(material) gives its numbers and functions by key. values_of(problem) gives `material`
 * and `boundary`, as lists of such tables with a `name`, and `body_force` if it is a function.
 * A function that a checkpoint still lacks is a string. */
int storage_values_of(lua_State *L);

#endif
