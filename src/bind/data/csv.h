#ifndef KERF_BIND_DATA_CSV_H
#define KERF_BIND_DATA_CSV_H

#include "bind/bind.h"
#include "kerf/map.h"

/* Reads the options separator, decimal, encoding and skip, and leaves their values on the stack. */
kerf_csv_format bind_csv_format(lua_State *L, int options);

#endif
