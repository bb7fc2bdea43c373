/* What other bindings need of the Space userdata. */
#ifndef KERF_BIND_OBJECTS_SPACE_H
#define KERF_BIND_OBJECTS_SPACE_H

#include "bind/bind.h"
#include "kerf/space.h"

/* bind_new and bind_adopt for a refinement of `old`, which the userdata at `owner` holds. A
 * refinement that changed nothing gives `old` itself, so that a script can tell. */
int bind_new_space(lua_State *L, int owner, const kerf_space *old);
int bind_adopt_space(lua_State *L, int index, const kerf_space *old, const kerf_space *refined,
                     const kerf_error *error);

/* Pushes the table that a rule sees of a cell. */
void bind_push_cell(lua_State *L, const kerf_space *space, int cell);

/* Sets a field of the table on top to a rule's word for a change. */
void bind_set_change(lua_State *L, const char *key, kerf_change change);

#endif
