/* Where a model lies on the map, and so how the coordinates of two models are related. */

#pragma once

#include "ifc/fit-records.h"
#include "ifc/fit-vector.h"

G_BEGIN_DECLS

#define FIT_MAX_FRAMES 2

/* The ways in which the coordinates of @other may lead to those of @host, in metres, the likeliest
 * first. Gives their number, which is at least 1. */
guint fit_georeference_list_frames (FitRecords *host, FitRecords *other,
                                    FitTransform frames[FIT_MAX_FRAMES]);

G_END_DECLS
