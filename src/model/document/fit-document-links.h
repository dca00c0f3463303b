/* The other models of the building that a document is linked with, and the rooms that its terminals
 * are found in. The document only carries these; geometry/shapes/ gives them meaning. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* Takes a reference to @links, of FitLinkedModel, which must not change any more. Clones have the
 * same. Every terminal then awaits its room again. */
void fit_document_set_links (FitDocument *self, GPtrArray *links);
/* NULL if there are none. */
GPtrArray *fit_document_get_links (FitDocument *self);

/* Whether it is installed, the file puts it in no room, and none has been looked for. */
gboolean fit_document_awaits_room (FitDocument *self, const FitTerminal *terminal);
/* @rooms leads from a terminal's record to its FitPlace, or to NULL where none was found. A clone
 * does not inherit them. */
void fit_document_set_inferred_rooms (FitDocument *self, GHashTable *rooms);

G_END_DECLS
