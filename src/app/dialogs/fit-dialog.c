#include "app/dialogs/fit-dialog.h"

#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"

/* Without a compositor, a window has a frame within its width. */
#define FRAME_ROOM_PX 24
#define PARENT_KEY "fit-dialog-parent"

GtkWindow *
fit_dialog_get_parent (FitSession *session)
{
  return g_object_get_data (G_OBJECT (session), PARENT_KEY);
}

static void
forget_parent (FitSession *session)
{
  g_object_set_data (G_OBJECT (session), PARENT_KEY, NULL);
}

void
fit_dialog_set_parent (FitSession *session, GtkWindow *parent)
{
  g_object_set_data (G_OBJECT (session), PARENT_KEY, parent);
  g_signal_connect_object (parent, "destroy", G_CALLBACK (forget_parent), session,
                           G_CONNECT_SWAPPED);
}

static void
keep_title_whole (GtkWindow *dialog, int width)
{
  GtkWidget *content = adw_window_get_content (ADW_WINDOW (dialog));
  GtkWidget *bar = gtk_widget_get_first_child (content);
  g_autoptr (GtkBuilder) builder = NULL;
  GtkWidget *own_title = adw_header_bar_get_title_widget (ADW_HEADER_BAR (bar));
  int needed;

  gtk_widget_measure (bar, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &needed, NULL, NULL);
  if (needed + FRAME_ROOM_PX <= width)
    return;
  builder = fit_ui_file_load ("dialogs/dialog-title");
  g_object_bind_property (dialog, "title", fit_ui_file_get (builder, "title"), "label",
                          G_BINDING_SYNC_CREATE);
  if (ADW_IS_WINDOW_TITLE (own_title))
    fit_plain_text_show (fit_ui_file_get (builder, "subtitle"),
                         adw_window_title_get_subtitle (ADW_WINDOW_TITLE (own_title)));
  adw_header_bar_set_title_widget (ADW_HEADER_BAR (bar), adw_bin_new ());
  gtk_box_insert_child_after (GTK_BOX (content), fit_ui_file_get (builder, "titles"), bar);
}

void
fit_dialog_present (GtkWindow *dialog, gpointer parent)
{
  int width, height;

  gtk_window_get_default_size (dialog, &width, &height);
  width = MIN (width, gtk_widget_get_width (parent));
  gtk_window_set_default_size (dialog, width, MIN (height, gtk_widget_get_height (parent)));
  /* First, since it decides which buttons the header bar has. */
  gtk_window_set_transient_for (dialog, parent);
  keep_title_whole (dialog, width);
  gtk_window_present (dialog);
}

void
fit_dialog_present_message (AdwMessageDialog *dialog, gpointer parent)
{
  gtk_window_set_transient_for (GTK_WINDOW (dialog), parent);
  gtk_window_present (GTK_WINDOW (dialog));
}

AdwMessageDialog *
fit_dialog_ask (FitSession *session, const char *name, const char *heading, const char *body)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load (name);
  AdwMessageDialog *dialog = fit_ui_file_get (builder, "dialog");

  if (heading != NULL)
    adw_message_dialog_set_heading (dialog, heading);
  if (body != NULL)
    adw_message_dialog_set_body (dialog, body);
  fit_dialog_present_message (dialog, fit_dialog_get_parent (session));
  return dialog;
}
