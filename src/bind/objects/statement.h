/* Reads the parts of a problem's statement from Lua. Each function reads the value at an absolute
 * index, lets the userdata at `self` keep what the problem will refer to, and leaves on the stack
 * the memory that `statement` points to. */
#ifndef KERF_BIND_OBJECTS_STATEMENT_H
#define KERF_BIND_OBJECTS_STATEMENT_H

#include "bind/bind.h"
#include "kerf/problem.h"

/* A key of a table of regions or of boundary entries. */
typedef struct {
    const char *name;
    lua_Integer number;
    bool numbered;
} entry_key;

/* Lists a table's keys in a fixed order, so that results do not depend on Lua's hashing. */
entry_key *statement_sorted_keys(lua_State *L, int self, int table, const char *what, int *count);

/* Pushes the value of such a key, and returns its index. */
int statement_push_entry(lua_State *L, int table, const entry_key *key);

/* The region that a key names; NULL for `default`, unless the mesh has a region of that name. */
const char *statement_region(const kerf_mesh *mesh, const entry_key *key);

/* The statement's mesh must be set, and then its materials. */
void statement_read_materials(lua_State *L, int self, int given, kerf_problem_statement *statement);
void statement_read_boundary(lua_State *L, int self, int table, kerf_problem_statement *statement);
void statement_read_body_force(lua_State *L, int self, int given,
                               kerf_problem_statement *statement);

#endif
