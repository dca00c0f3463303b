/* One storey seen from above: its rooms, its walls and where its terminals stand, in metres and in
 * the model's coordinates. A plan holds nothing of the document, and once read it never changes. */

#pragma once

#include "geometry/shapes/fit-shape-reader.h"

G_BEGIN_DECLS

typedef struct
{
  guint64 record; /* FIT_STEP_NO_ID for what is in no storey */
  char *name;
  char *title; /* "" if it has none */
  double elevation;
  guint n_terminals; /* installed ones */
} FitStorey;

typedef struct
{
  guint64 record;
  char *name; /* this and the next may be NULL */
  char *description;
  FitMesh *contour;
  double floor, ceiling;
  FitVector middle; /* for its name */
  double width;     /* of the room there */
} FitPlanRoom;

/* Also a part of one, a column, or a window. */
typedef struct
{
  FitMesh *contour;
  FitMesh *openings; /* each loop is a gap in it; may be empty */
} FitPlanWall;

typedef struct
{
  guint64 record;
  FitVector position; /* the middle of its shape, or without one its placement */
  FitVector footprint[4];
  /* Seen from above, several may be at one spot. These three are set only in a plan. */
  FitVector spot;
  guint n_at_spot, rank_at_spot;
} FitPlanMarker;

typedef struct
{
  guint64 storey;
  double floor;
  GArray *rooms;    /* FitPlanRoom */
  GArray *walls;    /* FitPlanWall */
  GArray *markers;  /* FitPlanMarker */
  guint n_unplaced; /* terminals that have no position */
  FitBounds extent; /* of all but what has strayed far from the rest; may be empty */
  GPtrArray *parts; /* the FitPlan that own its rooms and walls, if some are of linked models */
} FitPlan;

/* Of FitStorey, the lowest first. If terminals are in no storey, one for them comes last. */
GPtrArray *fit_storeys_list (FitDocument *document);
/* The title, or a translated stand-in. */
const char *fit_storey_get_title (const FitStorey *self);
/* The index of the one with the most terminals. There must be one. */
guint fit_storeys_find_fullest (const GPtrArray *storeys);
/* By its name or title, or the fullest if @wanted is NULL. */
const FitStorey *fit_storeys_find (const GPtrArray *storeys, const char *wanted, GError **error);
guint64 fit_storey_record_of (const FitTerminal *terminal);

/* The guint64 records of the storey's installed terminals. */
GArray *fit_plan_list_terminals (FitDocument *document, guint64 storey);
/* With what the linked models have at that height. In the reader's thread. It reports its progress
 * to the reader's cancellable, and stops short if that is cancelled. */
FitPlan *fit_plan_read (FitShapeReader *reader, guint64 storey, const GArray *terminals);
FitPlan *fit_plan_ref (FitPlan *self);
void fit_plan_unref (FitPlan *self);

/* The parts of that, for the model of any reader: arrays of FitPlanRoom, and of FitPlanWall for a
 * @floor at that height. The last gives FALSE for a terminal that has no position. */
GArray *fit_plan_read_rooms (FitShapeReader *reader, guint64 storey);
GArray *fit_plan_read_walls (FitShapeReader *reader, guint64 storey, double floor);
gboolean fit_plan_read_marker (FitShapeReader *reader, guint64 terminal, FitPlanMarker *marker);

#define FIT_MARKER_AT(plan, i) (&g_array_index ((plan)->markers, FitPlanMarker, i))

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitPlan, fit_plan_unref)

G_END_DECLS
