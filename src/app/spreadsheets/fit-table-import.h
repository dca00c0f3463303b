/* Leads from a table's file to the preview of its changes, by way of the dialog for its columns
 * where it is somebody else's. */

#pragma once

#include "session/fit-session.h"
#include "tables/incoming/fit-table-file.h"
#include "tables/mapping/fit-mapper.h"

G_BEGIN_DECLS

/* One dialog or task has it at a time. */
typedef struct
{
  char *path;
  char *name;
  FitTableFile *file;
  FitMapper *mapper; /* these two are NULL while it is read by its GlobalIds and headings */
  FitMapping *mapping;
  gboolean is_remembered; /* the user has not seen the mapping this time */
} FitTableImport;

void fit_table_import_start (FitSession *session, const char *path);
void fit_table_import_choose_columns (FitTableImport *self, FitSession *session);
/* Remembers the mapping, too. */
void fit_table_import_preview (FitTableImport *self, FitSession *session);

FitTableImport *fit_table_import_ref (FitTableImport *self);
void fit_table_import_unref (FitTableImport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitTableImport, fit_table_import_unref)

G_END_DECLS
