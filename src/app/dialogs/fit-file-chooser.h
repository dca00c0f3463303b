/* Asks for a model to open, or for where to save one. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @file is NULL if the user cancelled. */
typedef void (*FitFileChosen) (GtkWindow *parent, GFile *file);

void fit_file_chooser_open (GtkWindow *parent, FitFileChosen callback);
/* @path is where the model is now, or NULL to suggest @name. */
void fit_file_chooser_save (GtkWindow *parent, const char *path, const char *name,
                            FitFileChosen callback);

G_END_DECLS
