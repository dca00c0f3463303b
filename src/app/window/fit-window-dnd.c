#include "app/window/fit-window-private.h"

#include "app/fit-application.h"

static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, FitWindow *self)
{
  FitApplication *application = FIT_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));
  g_autoptr (GSList) files = gdk_file_list_get_files (g_value_get_boxed (value));

  for (GSList *link = files; link != NULL; link = link->next)
    fit_application_open_file (application, link->data, NULL);
  return files != NULL;
}

void
fit_window_accept_drops (FitWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  /* Or an entry under the pointer would take the file's address as text. */
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (target), GTK_PHASE_CAPTURE);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}
