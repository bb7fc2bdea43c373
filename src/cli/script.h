/* Loading the user's code, and reporting its errors. */
#ifndef KERF_CLI_SCRIPT_H
#define KERF_CLI_SCRIPT_H

#include <lua.h>
#include <stdbool.h>

/* Pushes the compiled script, or raises. The path "-" is standard input. */
void script_load(lua_State *L, const char *path);

/* Pushes compiled code, or raises a syntax error that names any stray character. */
void script_compile(lua_State *L, const char *code, const char *name);

/* Pushes a module of the built-in library, whatever a script has done to `require`. */
void script_push_module(lua_State *L, const char *name);

/* A message handler: turns any error into text, followed by the user's lines that led to it. */
int script_explain(lua_State *L);

#endif
