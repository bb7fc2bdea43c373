/* All of Kerf's C API. */
#ifndef KERF_KERF_H
#define KERF_KERF_H

#include "kerf/base.h"
#include "kerf/checkpoint.h"
#include "kerf/damage.h"
#include "kerf/draft.h"
#include "kerf/faces.h"
#include "kerf/fracture.h"
#include "kerf/heat.h"
#include "kerf/history.h"
#include "kerf/map.h"
#include "kerf/material.h"
#include "kerf/mesh.h"
#include "kerf/newton.h"
#include "kerf/problem.h"
#include "kerf/solution.h"
#include "kerf/space.h"
#include "kerf/strategy.h"
#include "kerf/vtu.h"

#endif
