/* What properties refer to: dates, materials, organisations, documents and enumerations. These are
 * found or added, and never edited. */

#pragma once

#include "ifc/fit-records.h"
#include "schema/fit-value.h"

G_BEGIN_DECLS

/* The record as a date or a name; empty if it is missing. */
FitScalar fit_resource_read (FitRecords *records, guint64 id);
/* A record that reads as @item. FIT_STEP_NO_ID if there can be none in this version. */
guint64 fit_resource_obtain (FitRecords *records, const FitScalar *item);
/* The IfcPropertyEnumeration of this name, with the texts of @choices if it is new. A name is
 * unique in a file, so this is FIT_STEP_NO_ID where the file's own lacks some of @value. */
guint64 fit_resource_obtain_enumeration (FitRecords *records, const char *name,
                                         const FitValue *choices, const FitValue *value);
/* In the very data type, too. @choices may be NULL. */
gboolean fit_resource_choices_cover (const FitValue *choices, const FitValue *value);
/* After records have come other than by these functions, as by an undo or from a clone. */
void fit_resources_forget (FitRecords *records);
GStrv fit_resource_list_names (FitRecords *records, const FitDataType *type);
/* From texts, which it takes, to ids. The caller fills a new one, and it lasts until they are
 * forgotten. Records that were added and are gone again stay in it, but no id is ever used twice.
 */
GHashTable *fit_resources_obtain_table (FitRecords *records, const char *name, gboolean *is_new);

G_END_DECLS
