/* Writes a value into one property record, in the file's units and version. Private to model/. */

#pragma once

#include "ifc/fit-records.h"
#include "model/form/fit-field.h"

G_BEGIN_DECLS

typedef struct
{
  const FitField *field;
  const FitValue *value; /* its own kind and data types are written; NULL clears */
  gboolean is_restoring; /* the value came from this file, so all its digits count */
  /* A whole property that holds the value, or NULL. It is written as it is where there is no
   * property to update, or if it is to replace that. */
  const char *record;
  gboolean replaces_record;
  /* It ends up as the only copy, under the field's own names, in the first set of that name. */
  gboolean is_sole;
  guint64 *written; /* private to fit-set-writer.c */
} FitPropertyEdit;

guint64 fit_property_add (FitRecords *records, const FitPropertyEdit *edit);
/* @id is a property that describes nothing else. What is not edited survives. */
void fit_property_update (FitRecords *records, guint64 id, const FitPropertyEdit *edit);

G_END_DECLS
