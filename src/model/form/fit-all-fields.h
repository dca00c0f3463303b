/* The columns of a table that has a row for each of some terminals. */

#pragma once

#include <gio/gio.h>

#include "model/form/fit-form.h"

G_BEGIN_DECLS

/* Every field that any of the FitTerminal @terminals has, as FitField whose values mean nothing:
 * the attributes, the standard sets in the order of a form, and then the others, each set together.
 * NULL if it is cancelled. */
GPtrArray *fit_all_fields_list (FitDocument *document, const GPtrArray *terminals,
                                GCancellable *cancellable, GError **error);
/* Likewise with each place of a fact on its own. */
GPtrArray *fit_all_fields_list_stored (FitDocument *document, const GPtrArray *terminals,
                                       GCancellable *cancellable, GError **error);

G_END_DECLS
