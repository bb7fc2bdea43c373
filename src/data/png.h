#ifndef KERF_DATA_PNG_H
#define KERF_DATA_PNG_H

#include "data/input.h"
#include "kerf/map.h"

kerf_map *kerf_map_from_png(input_bytes file, const kerf_map_options *options, kerf_error *error);

#endif
