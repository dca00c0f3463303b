/* The ledger keeps, in the user's state folder, all the edits that were saved to each model, so
 * that they outlive the file. docs/next-export.md describes it. Any thread may use it. */

#pragma once

#include "base/fit-file-reader.h"
#include "model/fit-change-set.h"

G_BEGIN_DECLS

typedef struct
{
  char *path;   /* of the entry, which is a change set too */
  char *source; /* the model's path, for people */
  GDateTime *saved;
  char *stamp; /* tells the very file that was written */
  FitChangeSet *changes;
} FitLedgerEntry;

/* The paths of entries, newest first: those of a model at @path or of the IfcProject @project, or
 * all if @path is NULL. @project may be NULL, here and below. */
GPtrArray *fit_ledger_list (const char *project, const char *path);
/* Where the entry of the last save to @path is, if there is one. */
char *fit_ledger_locate (const char *project, const char *path);
/* The error's message names the file. */
FitLedgerEntry *fit_ledger_entry_load (const char *entry_path, GError **error);
void fit_ledger_entry_free (FitLedgerEntry *self);
char *fit_ledger_format_stamp (const FitFileStamp *stamp);

/* Keeps other programs out of the ledger, waiting a few seconds at most. Without @creates, a ledger
 * that is not there stays so. Work goes on without a lock, since each entry is written atomically.
 */
int fit_ledger_lock (gboolean creates);
void fit_ledger_unlock (int lock);

/* Notes that the file at @path now holds @changes. The entry that it had is kept as an earlier one,
 * unless its stamp is @continued. */
gboolean fit_ledger_write (const char *project, const char *path, const FitFileStamp *stamp,
                           const FitChangeSet *changes, const char *continued, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitLedgerEntry, fit_ledger_entry_free)

G_END_DECLS
