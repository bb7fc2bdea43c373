/* Reads the parts of a problem's statement from Lua. Each function reads the value at an absolute
 * index, lets the userdata at `self` keep what the problem will refer to, and leaves on the stack
 * the memory that `statement` points to. */
#ifndef KERF_BIND_OBJECTS_STATEMENT_H
#define KERF_BIND_OBJECTS_STATEMENT_H

#include "bind/bind.h"
#include "kerf/problem.h"

/* The statement's mesh must be set, and then its materials. */
void statement_read_materials(lua_State *L, int self, int given, kerf_problem_statement *statement);
void statement_read_boundary(lua_State *L, int self, int table, kerf_problem_statement *statement);
void statement_read_body_force(lua_State *L, int self, int given,
                               kerf_problem_statement *statement);

#endif
