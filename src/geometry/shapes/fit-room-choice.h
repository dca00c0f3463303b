/* Judges which room a terminal is in, from where it stands. */

#pragma once

#include "geometry/shapes/fit-plan.h"

G_BEGIN_DECLS

/* In metres. Floors that are closer than this are parts of one storey. */
#define FIT_LEAST_STOREY_HEIGHT 2.0

/* What the search needs of a terminal. It holds nothing of the document. */
typedef struct
{
  guint64 record;
  guint64 storey;
  gboolean may_hang; /* in the void above a ceiling, as air terminals do */
} FitSought;

typedef struct
{
  FitPlanMarker marker;
  double storey_height; /* of the storey that its own file puts it in; INFINITY for none */
  gboolean may_hang;
  FitVector offset; /* on the level, from the marker to its placement if that is close by */
} FitStanding;

FitSought fit_sought_of (const FitTerminal *terminal);
/* FALSE if it has no position. */
gboolean fit_standing_read (FitStanding *self, FitShapeReader *reader, const FitSought *terminal);

/* Among the FitPlanRoom of the terminal's own storey. NULL if it is in none, here and below. */
const FitPlanRoom *fit_room_choice_on_storey (const GArray *rooms, FitVector position);
/* Among the rooms of the FitPlan @plans, which are storeys of other files, so that only their
 * heights tell which is the terminal's. @index gets that of the room's plan. */
const FitPlanRoom *fit_room_choice_in_building (const GPtrArray *plans, const FitStanding *terminal,
                                                guint *index);
/* The highest of @plans that lies under and around @position, and not far below; or -1. */
int fit_room_choice_find_storey (const GPtrArray *plans, FitVector position);

G_END_DECLS
