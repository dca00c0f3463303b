/* Keeps a window's size for the next one. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Takes the size that was last stored, and stores each new one. */
void fit_remembered_size_restore (GtkWindow *window);
void fit_remembered_size_store (GtkWindow *window);

G_END_DECLS
