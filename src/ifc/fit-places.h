/* Finds the storey and the room in which an element stands. */

#pragma once

#include "ifc/fit-records.h"

G_BEGIN_DECLS

/* A storey or a room. */
typedef struct
{
  guint64 record;
  char *global_id; /* these four may be NULL */
  char *name;      /* "1.04" */
  char *long_name; /* "Women" */
  /* The long name, or else a room's description, unless it is a filler or repeats the name. */
  char *description;
  char *title; /* the name and the description together; "" if there is neither */
  double elevation;
} FitPlace;

/* One that no FitPlaces keeps. */
FitPlace *fit_place_read (FitRecords *records, guint64 id);
/* Its name, or else its long name. NULL if it has neither, or @self is NULL. */
const char *fit_place_get_name (const FitPlace *self);
/* To keep one beyond its FitPlaces. */
FitPlace *fit_place_ref (const FitPlace *self);
void fit_place_unref (FitPlace *self);

typedef struct FitPlaces FitPlaces;

/* Either may be NULL. */
typedef struct
{
  const FitPlace *storey;
  const FitPlace *space;
} FitLocation;

FitPlaces *fit_places_new (FitRecords *records);
void fit_places_free (FitPlaces *self);
/* It lasts as long as @self. */
const FitPlace *fit_places_get (FitPlaces *self, guint64 id);
/* It lasts until the next edit. */
const FitLocation *fit_places_locate (FitPlaces *self, guint64 element);
/* What contains @id, or else what it is a part of, or else FIT_STEP_NO_ID. */
guint64 fit_places_find_parent (FitPlaces *self, guint64 id);
/* The ids of what is aggregated or nested in @whole, and goes where that goes. */
GArray *fit_places_list_parts (FitPlaces *self, guint64 whole);

G_END_DECLS
