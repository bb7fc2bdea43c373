/* Finding equal keys in linear time. */
#ifndef KERF_MESH_BUILD_MATCH_H
#define KERF_MESH_BUILD_MATCH_H

#include "base/pool.h"

/* A key is `width` numbers from 0 to `limit`. Returns, in `pool`, for each of `count` keys the
 * place of the first key that equals it; or NULL, with the pool marked as failed. */
int *kerf_match_keys(kerf_pool *pool, const int *keys, int width, int count, int limit);

#endif
