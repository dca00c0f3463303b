/* Asks for a model to open, or for where to save one. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @file is NULL if the user cancelled. */
typedef void (*FitFileChosen) (GtkWindow *parent, GFile *file);

typedef struct
{
  const char *name;
  const char *suffixes[5];
} FitFileFilter;

/* For other files than models. @filters ends in one without a name. With a @suggested_name it asks
 * where to save, and otherwise what to open. */
void fit_file_chooser_ask (GtkWindow *parent, const char *title, const FitFileFilter *filters,
                           const char *suggested_name, FitFileChosen callback);
/* Asks where to save, and suggests @path, which may be only a name. */
void fit_file_chooser_ask_at (GtkWindow *parent, const char *title, const FitFileFilter *filters,
                              const char *path, FitFileChosen callback);
/* Activates the window's @action with the path of @file, unless that is NULL. */
void fit_file_chooser_pass_on (GtkWindow *window, const char *action, GFile *file);
void fit_file_chooser_open (GtkWindow *parent, FitFileChosen callback);
/* @path is where the model is now, or NULL to suggest @name. */
void fit_file_chooser_save (GtkWindow *parent, const char *path, const char *name,
                            FitFileChosen callback);

G_END_DECLS
