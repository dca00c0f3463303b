#include "app/dialogs/fit-app-dialogs.h"

#include "app/dialogs/fit-dialog.h"
#include "app/dialogs/fit-shortcut-list.h"
#include "app/widgets/fit-author-entry.h"
#include "app/widgets/fit-ui-file.h"

/* The toolkit has dialogs for these jobs, but they keep the desktop's language, have controls
 * without a name, and do not fit 360 px. */
static void
present (GtkBuilder *builder, GtkWindow *parent)
{
  GtkWindow *dialog = fit_ui_file_get (builder, "dialog");

  gtk_widget_insert_action_group (GTK_WIDGET (dialog), "app",
                                  G_ACTION_GROUP (g_application_get_default ()));
  if (parent != NULL)
    fit_dialog_present (dialog, parent);
  else
    gtk_window_present (dialog);
}

void
fit_app_dialogs_show_preferences (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("dialogs/preferences");

  fit_author_entry_bind (fit_ui_file_get (builder, "author"));
  present (builder, parent);
}

void
fit_app_dialogs_show_shortcuts (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("dialogs/shortcuts");
  g_autoptr (GVariant) view =
      G_IS_ACTION_GROUP (parent) ? g_action_group_get_action_state (G_ACTION_GROUP (parent), "view")
                                 : NULL;

  fit_shortcut_list_fill (fit_ui_file_get (builder, "page"),
                          view != NULL ? g_variant_get_string (view, NULL) : NULL);
  present (builder, parent);
}

void
fit_app_dialogs_show_about (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("dialogs/about");

  gtk_label_set_text (fit_ui_file_get (builder, "version"), FIT_VERSION);
  present (builder, parent);
}
