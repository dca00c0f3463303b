/* The insides of a document, for the files of model/ that make it up. */

#pragma once

#include "base/fit-file.h"
#include "ifc/fit-container.h"
#include "model/document/fit-document-requirements.h"
#include "model/document/fit-document.h"
#include "model/document/fit-roster.h"
#include "step/fit-step-writer.h"

G_BEGIN_DECLS

/* The document's file, as it was when last read or written. */
typedef struct
{
  char *path;
  FitFileStamp stamp;
  gboolean is_zipped;
  FitStepWriter *text;
} FitDiskState;

/* What the ledger says of the document's file. */
typedef struct
{
  FitChangeSet *saved; /* NULL until it is looked up */
  char *project;
  char *continued;     /* the stamp of the entry whose changes are all among those saved, or NULL */
  char *original_path; /* in a clone, which has no file of its own */
  gboolean lacks_changes;
  char *warning;
} FitLedgerState;

/* One user action: as records, to undo it exactly, and by its meaning. */
typedef struct
{
  guint serial;
  FitStepPatch *patch;
  GPtrArray *changes;
} FitHistoryStep;

struct _FitDocument
{
  GObject parent_instance;

  FitContainer container;
  FitRecords *records;
  FitRoster *roster; /* NULL in a clone until it is needed */
  FitDiskState disk;
  FitLedgerState ledger;
  FitRequirements *requirements;
  GHashTable *suggestions;   /* a type → FitSuggestion, which each of its occurrences asks for */
  guint64 suggestions_as_of; /* the store's count of changes */

  GPtrArray *links;
  GHashTable *sought;         /* the FitTerminal whose room has been looked for */
  GHashTable *inferred_rooms; /* each linked FitPlace that a terminal has had */

  GPtrArray *steps; /* of the history */
  guint n_done;
  guint last_serial;
  guint saved_serial; /* of the step that the file reflects; 0 for none */
  FitChangeSet *unsaved;
  FitChangeSet *since_snapshot; /* while a save runs; else NULL */

  GArray *marks;      /* one for each open begin */
  GPtrArray *changes; /* FitChange, of the open transaction */

  /* Of a clone for editing: its document, only to compare, and the count of changes to that store
   */
  gconstpointer origin;
  guint64 origin_changes;
};

FitRoster *fit_document_get_roster (FitDocument *self);
/* Takes a change that an edit has made, within a transaction. An edit of types tells the roster
 * itself. */
void fit_document_record (FitDocument *self, FitChange *change);
/* Takes each FitChange of @changes, which were made elsewhere, and brings the roster up to date. */
void fit_document_record_all (FitDocument *self, const GPtrArray *changes);
/* Finds the room and storey of @moved anew, and those of its parts. */
void fit_document_follow_move (FitDocument *self, const FitTerminal *moved);

guint fit_document_get_serial (FitDocument *self);
/* Takes @since_snapshot as what is unsaved, now that the step @serial is on disk. */
void fit_document_mark_saved (FitDocument *self, guint serial);
void fit_disk_state_clear (FitDiskState *self);
/* Absolute. Links stay in it, so that the user sees the name that they gave. */
char *fit_disk_state_make_path (const char *path);
void fit_ledger_state_clear (FitLedgerState *self);

G_END_DECLS
