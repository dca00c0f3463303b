/* Finds the room of each terminal that the file puts in none, from where it stands: among the rooms
 * of its storey, and then among those of the linked models. The result is
 * FitTerminal.inferred_space, and is never written to the file. */

#pragma once

#include "base/fit-job.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Each looks only for the terminals that await a room: see fit-document-links.h. */
void fit_room_finder_run (FitDocument *document, GCancellable *cancellable);
/* Likewise for these FitTerminal, which may be other objects. */
void fit_room_finder_run_for (FitDocument *document, const GPtrArray *terminals,
                              GCancellable *cancellable);
/* Only if the document has links, for output that otherwise gives what the file says. */
void fit_room_finder_run_if_linked (FitDocument *document, GCancellable *cancellable);
/* As a job, which must not outlive the document. That emits "rooms-inferred" if any has changed. */
void fit_room_finder_start (FitDocument *document, FitJob **slot);
/* Likewise for these FitTerminal. The signal leaves out other objects, so @done follows it. */
void fit_room_finder_start_for (FitDocument *document, const GPtrArray *terminals, FitJob **slot,
                                GSourceOnceFunc done, gpointer owner);

G_END_DECLS
