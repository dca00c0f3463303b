/* Builds widgets from the .ui files in the current language. GTK prepares a class's template once
 * and translates it through the process's locale, so neither would follow a change of language. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

/* Builds ui/@name.ui. */
GtkBuilder *fit_ui_file_load (const char *name);
/* Applies the template in ui/@name.ui to @widget, which is of @type. */
GtkBuilder *fit_ui_file_apply (gpointer widget, GType type, const char *name);
/* The object that has @id, which must exist. */
gpointer fit_ui_file_get (GtkBuilder *builder, const char *id);
/* Has a signal of that object call @callback, with @target first. @target must outlast it. */
void fit_ui_file_connect (GtkBuilder *builder, const char *id, const char *signal,
                          GCallback callback, gpointer target);

/* Points a member at the object of the same name. */
#define FIT_UI_FILE_BIND(builder, self, member)                                                    \
  ((self)->member = fit_ui_file_get (builder, #member))

G_END_DECLS
