/* Keeps a document's unsaved edits in the user's state folder, so that they outlive a crash. It
 * writes within a second of each edit, if the main loop runs, and does not make that wait for the
 * disk.
 *
 * Signal: failed (const char *message), once, when the journal cannot be written, and after each
 * save that the ledger missed. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

#define FIT_TYPE_JOURNAL (fit_journal_get_type ())
G_DECLARE_FINAL_TYPE (FitJournal, fit_journal, FIT, JOURNAL, GObject)

/* Follows @document through edits and saves. Dropping the journal leaves its file for recovery. */
FitJournal *fit_journal_new (FitDocument *document);
/* The edits that wait for this document's file: those that a program which no longer runs left
 * unsaved, in which case @has_crashed, and those of fit_journal_keep_waiting(). NULL, without an
 * error, if there are none. They stay on disk until one of the next two is called. */
FitChangeSet *fit_journal_recover (FitJournal *self, gboolean *has_crashed, GError **error);
/* After the user has taken all that was recovered back (see fit-replay.h), or declined it. */
void fit_journal_forget_recovered (FitJournal *self);
/* Stores @changes, which are not in the document, in place of all that was recovered or kept for
 * its path. No save and no discarding touches them. Returns whether they, and the document's own
 * unsaved edits, are on disk. */
gboolean fit_journal_keep_waiting (FitJournal *self, const FitChangeSet *changes);
/* Writes what is due now. */
void fit_journal_flush (FitJournal *self);
/* When the user gives up the unsaved edits. The journal writes nothing after this. */
void fit_journal_discard (FitJournal *self);

/* A journal can keep other unsaved work on a document in the same way. */
typedef struct
{
  const char *folder;
  /* What to write, or NULL if nothing is unsaved. */
  GBytes *(*describe) (GObject *source);
  /* Adds what the file at @path holds to @recovered. */
  gboolean (*read) (const char *path, gpointer recovered, GError **error);
  char *(*explain_unwritable) (const char *cause);
  char *(*explain_unreadable) (const char *path, const char *cause);
} FitJournalKind;

FitJournal *fit_journal_new_of_kind (const FitJournalKind *kind, FitDocument *document,
                                     GObject *source);
/* Says that the source has changed. */
void fit_journal_schedule (FitJournal *self);
/* Reads every abandoned journal that it can, oldest first. @error is about the first that it
 * cannot. */
void fit_journal_read_abandoned (FitJournal *self, gpointer recovered, GError **error);

G_END_DECLS
