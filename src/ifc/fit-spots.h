/* Finds which of many points lie at one spot, in time proportional to their number. */

#pragma once

#include "ifc/fit-vector.h"

G_BEGIN_DECLS

/* For each of the FitVector @points, the index of the first point of its spot, from which it is at
 * most @reach away. */
guint *fit_spots_find (const GArray *points, double reach);

G_END_DECLS
