/* Finds the storey and the room in which an element stands. Private to model/ and geometry/. */

#pragma once

#include "model/fit-model.h"
#include "model/fit-terminal.h"

G_BEGIN_DECLS

typedef struct FitPlaces FitPlaces;

/* Either may be NULL. */
typedef struct
{
  const FitPlace *storey;
  const FitPlace *space;
} FitLocation;

FitPlaces *fit_places_new (FitModel *model);
void fit_places_free (FitPlaces *self);
/* These last as long as @self. */
const FitPlace *fit_places_get (FitPlaces *self, guint64 id);
const FitLocation *fit_places_locate (FitPlaces *self, guint64 element);

G_END_DECLS
