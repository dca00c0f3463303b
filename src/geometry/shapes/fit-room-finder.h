/* Finds the room of each terminal that the file puts in a storey but in no room, from where it
 * stands. The result is FitTerminal.inferred_space, and is never written to the file. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

void fit_infer_rooms (FitDocument *document, GCancellable *cancellable);
/* In a thread. The document emits "rooms-inferred" if any was found. */
void fit_infer_rooms_soon (FitDocument *document, GCancellable *cancellable);

G_END_DECLS
