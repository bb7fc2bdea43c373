/* Reads a problem's damage, as bind/objects/statement.h does the other parts. */
#ifndef KERF_BIND_DAMAGE_STATEMENT_H
#define KERF_BIND_DAMAGE_STATEMENT_H

#include "bind/bind.h"
#include "kerf/problem.h"

/* If the options leave it out it comes from `old`, unless that is NULL. */
void damage_read(lua_State *L, int self, int options, const kerf_problem_statement *old,
                 kerf_problem_statement *statement);

#endif
