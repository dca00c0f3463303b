/* The ledger keeps, in the user's state folder, all the edits that were saved to each model, so
 * that they outlive the file. docs/next-export.md describes it. Any thread may use it. */

#pragma once

#include "base/fit-file-lock.h"
#include "base/fit-file.h"
#include "model/document/fit-change-set.h"

G_BEGIN_DECLS

typedef struct
{
  char *path;   /* of the entry, which is a change set too */
  char *source; /* the model's path, for people */
  GDateTime *saved;
  char *stamp; /* tells the very file that was written */
  FitChangeSet *changes;
} FitLedgerEntry;

typedef struct
{
  const char *project;
  const char *path;
  const char *stamp; /* of the file that was written */
  const FitChangeSet *changes;
  const char *continued;          /* the stamp of the entry that these go on from, or NULL */
  const FitChangeSet *superseded; /* what that had and these have not */
} FitLedgerSave;

/* The paths of entries, newest first: those of a model at @path or of the IfcProject @project, or
 * all if @path is NULL. @project may be NULL, here and below. */
GPtrArray *fit_ledger_list (const char *project, const char *path);
/* Likewise, those that hold only the changes which a later save to the same file replaced or took
 * back. A backup copy may still have them. */
GPtrArray *fit_ledger_list_superseded (const char *project, const char *path);
/* Where the entry of the last save to @path is, if there is one. */
char *fit_ledger_locate (const char *project, const char *path);
/* The error's message names the file. */
FitLedgerEntry *fit_ledger_entry_load (const char *entry_path, GError **error);
/* Without loading it. */
gboolean fit_ledger_entry_has_stamp (const char *entry_path, const char *stamp);
/* When it was saved, for the user. */
char *fit_ledger_entry_format_time (const FitLedgerEntry *self);
void fit_ledger_entry_free (FitLedgerEntry *self);
char *fit_ledger_format_stamp (const FitFileStamp *stamp);

/* Those of @changes that @from does not have with the same new value. */
FitChangeSet *fit_ledger_select_missing (const FitChangeSet *changes, const FitChangeSet *from);
/* Whether @changes has each of @other so. */
gboolean fit_ledger_covers (const FitChangeSet *changes, const FitChangeSet *other);

/* Keeps other programs from the entry of @path. Without @creates, a ledger that is not there stays
 * so. NULL if another is stuck; work may go on, since each entry is written atomically. */
FitFileLock *fit_ledger_lock (const char *project, const char *path, gboolean creates);
/* Notes what a file now holds. No change that its entry had is forgotten. */
gboolean fit_ledger_write (const FitLedgerSave *save, GError **error);
/* Of FitLedgerEntry, for a model that may be gone: the latest, and then those that it does not
 * cover. */
GPtrArray *fit_ledger_load_of_path (const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitLedgerEntry, fit_ledger_entry_free)

G_END_DECLS
