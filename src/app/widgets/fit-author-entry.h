/* An entry for the name under new comments and verdicts. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Shows the name in @editable, and takes what is typed there. It may be called again. */
void fit_author_entry_bind (GtkEditable *editable);

G_END_DECLS
