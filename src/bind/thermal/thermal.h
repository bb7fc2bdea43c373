/* Reads the parts of a statement that concern heat, as bind/objects/statement.h does the others. */
#ifndef KERF_BIND_THERMAL_THERMAL_H
#define KERF_BIND_THERMAL_THERMAL_H

#include "bind/bind.h"
#include "kerf/problem.h"

/* Reads the temperature, eigenstrain and residual stress among the options, after the materials.
 * Those that are left out come from the problem at index 1, unless `old`, its statement, is NULL.
 */
void thermal_read_strains(lua_State *L, int self, int options, const kerf_problem_statement *old,
                          kerf_problem_statement *statement);

/* Replaces a solved temperature, if there is one, by a multiple, which the stack then holds. */
void thermal_scale_solved(lua_State *L, double factor, kerf_problem_statement *statement);

/* Makes the materials of heat flow from a conductivity, or a table of one for each region. */
void thermal_read_conductors(lua_State *L, int self, int given, kerf_plane plane,
                             kerf_problem_statement *statement);

/* The plane of heat flow that the options name. */
kerf_plane thermal_read_plane(lua_State *L, int options);

/* Gives the userdata at `self` a new material, with an expansion from thermal_read_expansion.
 * Raises `error` if the material is NULL. */
int thermal_adopt_material(lua_State *L, int self, kerf_material *material, kerf_field expansion,
                           kerf_error *error);

/* Raises if the options have `alpha` and `keys` do not. That letter for the expansion is too unlike
 * the word to be suggested by its spelling. */
void thermal_refuse_alpha(lua_State *L, int options, const char *const *keys);

/* The expansion among a material's options; its value is NaN if there is none. */
kerf_field thermal_read_expansion(lua_State *L, int self, int options);

#endif
