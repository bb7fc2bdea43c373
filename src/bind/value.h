/* Strict readers of Lua values. `what` names the value in errors. Tables are read raw, and nothing
 * is converted: "1" is no number. */
#ifndef KERF_BIND_VALUE_H
#define KERF_BIND_VALUE_H

#include "bind/bind.h"

/* Pushes and returns words for a value, such as `a table` or `the string "x"`. */
const char *value_describe(lua_State *L, int index);

double value_number(lua_State *L, int index, const char *what); /* finite */
double value_positive(lua_State *L, int index, const char *what);
int value_integer(lua_State *L, int index, const char *what, int least, int most);
bool value_boolean(lua_State *L, int index, const char *what);
const char *value_string(lua_State *L, int index, const char *what); /* with no zero byte */
kerf_vec2 value_vec2(lua_State *L, int index, const char *what);     /* {1, 2} or {x =, y =} */
int value_list(lua_State *L, int index, const char *what);           /* returns its length */
void value_function(lua_State *L, int index, const char *what);

/* The name of a side, region or point. A whole number stands for a group that has only a number,
 * and is replaced by its digits. */
const char *value_name(lua_State *L, int index, const char *what);

/* A list of strings, of which `each` names one in errors. The array ends with NULL, and is scratch
 * memory that stays on the stack. */
const char **value_strings(lua_State *L, int index, const char *what, const char *each, int *count);

/* The place of a string among `choices`, which end with NULL. */
int value_choice(lua_State *L, int index, const char *what, const char *const *choices);

/* Requires a table with no key but `keys`, which end with NULL. */
void value_options(lua_State *L, int index, const char *what, const char *const *keys);

/* The same for an argument that may be left out: nil is replaced by an empty table. */
void value_optional_options(lua_State *L, int index, const char *const *keys);

/* Pushes table[key], nil too, and says whether it is there. The value is left on the stack, which
 * keeps a string alive: `if (option(L, 1, "E")) E = value_number(L, -1, "E");` */
bool option(lua_State *L, int table, const char *key);

/* Pushes table[key], which must be there, and returns its index. */
int required_option(lua_State *L, int table, const char *key);

#endif
