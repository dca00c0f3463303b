/* The details of a property (see FitChange): all that tells it from one that Fitout would write
 * afresh for the same value. */

#pragma once

#include "ifc/fit-records.h"
#include "model/document/fit-document.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* Of the property @id, in the set @set_name. NULL if it has none. @definition may be NULL. */
GStrv fit_property_details_read (FitRecords *records, guint64 id,
                                 const FitPropertyTemplate *definition, const char *set_name);
/* If the property @id holds no value, adds to its @details that it is there all the same. */
void fit_property_details_note_empty (FitRecords *records, guint64 id, GStrv *details);
/* Whether they say so, and then of which @kind it is. */
gboolean fit_property_details_are_of_empty (const char *const *details, FitValueKind *kind);
/* Whether they are the same, but for what is only true under one file's record numbers. */
gboolean fit_property_details_agree (const char *const *a, const char *const *b);
/* Whether they say that it has other names than the standard's. */
gboolean fit_property_details_keep_names (const char *const *details);
/* Puts a property with @details, as far as they hold in this model, in the place of @field. It is
 * for a value such as @value, but has one only if that is among them. @index is a
 * fit_portable_index_new(). */
gboolean fit_property_details_write (FitDocument *document, FitTerminal *terminal,
                                     const FitField *field, const FitValue *value,
                                     const char *const *details, GHashTable *index, GError **error);

G_END_DECLS
