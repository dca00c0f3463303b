/* Makes the edits of a change set in a document, which may be another export of the model, in other
 * units or another version of IFC. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_CONFLICT_CHANGED, /* the document has a third value; the change can be forced */
  FIT_CONFLICT_TERMINAL_GONE,
  FIT_CONFLICT_REFUSED, /* this version lacks the property or kind, or the value is invalid */
} FitConflictKind;

typedef struct
{
  FitConflictKind kind;
  FitChange *change;
  char *ours;    /* what the change wants, formatted, or "Not set" */
  char *theirs;  /* what the document has, likewise */
  char *message; /* a sentence on why, naming neither the terminal nor the field */
} FitConflict;

/* Makes every change that it can as one step to undo, and returns the rest as FitConflict. With
 * @force, a change wins over a third value. Changes that are already there count as made. */
GPtrArray *fit_replay (FitDocument *document, const FitChangeSet *changes, FitUnitSystem units,
                       gboolean force);
/* A sentence on the value that was wanted, and on the file's if there is a choice between them.
 * @abridges cuts long values short. */
char *fit_conflict_describe_values (const FitConflict *self, gboolean abridges);
/* Borrows those of @conflicts that leave no choice, and all that were @refused once it was made. */
GPtrArray *fit_conflicts_list_losses (const GPtrArray *conflicts, const GPtrArray *refused);
/* Those of @changes that the document's file has already, whatever its unsaved edits are. */
FitChangeSet *fit_replay_select_saved (FitDocument *document, const FitChangeSet *changes);

G_END_DECLS
