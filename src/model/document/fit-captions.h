/* What a list's row says of each terminal, so that no two look alike, even where a narrow list cuts
 * them short: a title in its middle, a type's subtitle at its end, and any other at its start. Rows
 * that would look alike get a mark at the end that stays in sight: the part in which they differ,
 * their tag, or a number. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

/* What the rows stand under, and so need not say. */
typedef enum
{
  FIT_BY_KIND, /* and an occurrence under its type */
  FIT_BY_LOCATION,
  FIT_BY_SYSTEM,
} FitArrangement;

typedef struct FitCaptions FitCaptions;

/* It does not keep @document alive. Make another for a new language, or newly inferred rooms. */
FitCaptions *fit_captions_new (FitDocument *document, FitArrangement arrangement);
void fit_captions_free (FitCaptions *self);
/* After an edit. */
void fit_captions_follow (FitCaptions *self, const GPtrArray *changed, gboolean restructured);
/* Compares ahead until @deadline, on the monotonic clock. TRUE once all are compared. */
gboolean fit_captions_prepare (FitCaptions *self, gint64 deadline);

/* Gives the title, which lasts until the next edit, and fills the empty @subtitle. */
const char *fit_captions_get (FitCaptions *self, const FitTerminal *terminal, GString *subtitle);

G_END_DECLS
