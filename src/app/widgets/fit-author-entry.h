/* The name under new comments and verdicts. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

char *fit_author_get (void);
void fit_author_set (const char *name);
/* Shows the name in @editable, and takes what is typed there. It may be called again. */
void fit_author_bind (GtkEditable *editable);

G_END_DECLS
