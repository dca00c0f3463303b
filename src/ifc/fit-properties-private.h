/* What reading an object's sets needs of the file that reads one property. */

#pragma once

#include "ifc/fit-properties.h"

G_BEGIN_DECLS

/* See fit_property_read(). */
FitStoredProperty *fit_property_read_record (FitRecords *records, const FitStepRecord *record);

/* Properties that were read a moment ago, until the next edit. Exporters give one property to many
 * objects, and one enumeration to many properties. */
typedef struct FitRecentProperties FitRecentProperties;

/* @records keeps one for each @name. */
FitRecentProperties *fit_recent_properties_obtain (FitRecords *records, const char *name);
/* NULL if it is not kept. */
const FitStoredProperty *fit_recent_properties_find (const FitRecentProperties *self, guint64 id);
/* Notes that @id was read, and says whether it was lately too: most are read only once, and not
 * worth keeping. */
gboolean fit_recent_properties_note (FitRecentProperties *self, guint64 id);
/* Takes @property, which lasts until the next one is kept. */
const FitStoredProperty *fit_recent_properties_keep (FitRecentProperties *self,
                                                     FitStoredProperty *property);

G_END_DECLS
