/* Finds the room of each terminal that the file puts in a storey but in no room, from where it
 * stands. The result is FitTerminal.inferred_space, and is never written to the file. */

#pragma once

#include "base/fit-job.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

void fit_room_finder_run (FitDocument *document, GCancellable *cancellable);
/* As a job, which must not outlive the document. That emits "rooms-inferred" if any was found. */
void fit_room_finder_start (FitDocument *document, FitJob **slot);

G_END_DECLS
