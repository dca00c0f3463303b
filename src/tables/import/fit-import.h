/* Works out what a table changes in a model, and what is wrong with it. docs/spreadsheets.md has
 * the rules. */

#pragma once

#include "model/document/fit-document.h"
#include "schema/fit-quantity.h"

G_BEGIN_DECLS

/* In the order in which they are listed. */
typedef enum
{
  FIT_IMPORT_REJECTED,
  FIT_IMPORT_CONFLICT, /* the model has changed there too since the export */
  FIT_IMPORT_NOTE,     /* something was passed over */
  FIT_IMPORT_CHANGE,
  FIT_IMPORT_N_KINDS,
} FitImportKind;

/* All its texts are plain, and any may be NULL. */
typedef struct
{
  FitImportKind kind;
  char *address; /* "C12", or "Sinks!C12" */
  char *terminal;
  char *label;
  char *message;  /* of a rejected cell or a note */
  char *old_text; /* these three of a change or a conflict; "" for not set */
  char *new_text;
  GPtrArray *changes; /* FitChange: one for each place of the field that changes */
  gboolean is_taken;  /* TRUE for a change; for a conflict, the user sets it */
} FitImportEntry;

typedef struct
{
  GPtrArray *entries;               /* FitImportEntry, by kind */
  guint counts[FIT_IMPORT_N_KINDS]; /* with the notes and rejected cells that are only summed up */
  gboolean is_made_by_hand;         /* it has GlobalIds, but not the fingerprints of an export */
  gboolean has_fields;              /* some heading names a field */
} FitImport;

typedef struct FitImporter FitImporter;

/* Gives @importer the rows of those of the FitSheet @sheets that have GlobalIds. */
gboolean fit_import_sheets (FitImporter *importer, const GPtrArray *sheets,
                            GCancellable *cancellable, GError **error);
void fit_import_free (FitImport *self);
/* Those of the entries that are taken. */
FitChangeSet *fit_import_collect_changes (const FitImport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitImport, fit_import_free)

G_END_DECLS
