/* Reads what one boundary entry prescribes. Its keys are those of the problem's kinematics. */
#ifndef KERF_BIND_OBJECTS_CONDITION_H
#define KERF_BIND_OBJECTS_CONDITION_H

#include "bind/bind.h"
#include "kinematics/kinematics.h"

typedef struct {
    lua_State *L;
    int self, table; /* the problem's userdata, which keeps the functions, and the entry */
    const char *label;
    const kinematics *plane;
} entry_reader;

/* Also refuses unknown keys. It leaves `where`, `at` and `name` to the caller. */
void condition_read_values(const entry_reader *entry, kerf_condition *condition);
void condition_read_faces(const entry_reader *entry, kerf_face_law *law);

#endif
