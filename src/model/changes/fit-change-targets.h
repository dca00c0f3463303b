/* Settles which terminals a change set means, where GlobalIds are missing or repeated. A record's
 * number may be another terminal's in the next export, so it never counts against the name. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef struct
{
  const FitChangeSet *changes; /* with the document's own keys */
  /* From each key in them that must reach no terminal to a sentence on why, or to NULL if it is
   * just gone. */
  GHashTable *unsettled;
  FitChangeSet *copy; /* backs the changes, if any key differs */
} FitChangeTargets;

/* Before any of the changes is made, as they may rename. @changes must outlast the result. */
FitChangeTargets fit_change_targets_find (FitDocument *document, const FitChangeSet *changes);
void fit_change_targets_clear (FitChangeTargets *self);
/* NULL if @key, which may be NULL, is unsettled or gone. */
FitTerminal *fit_change_targets_get (const FitChangeTargets *self, FitDocument *document,
                                     const char *key);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitChangeTargets, fit_change_targets_clear)

G_END_DECLS
